package org.meshbasis.job;

/** A job's line to its runner. */
@FunctionalInterface
public interface Progress {

    /** Tells what share is done. Call it often: it throws when the job has to stop. */
    void report(double fraction);

    /** @deprecated call {@link #report} */
    @Deprecated
    default Runnable at(double fraction) {
        return () -> report(fraction);
    }
}
