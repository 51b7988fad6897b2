package org.meshbasis.job;

/** A job's line to its runner. */
@FunctionalInterface
public interface Progress {

    /** Tells what share is done. Call it often: it throws when the job has to stop. */
    void report(double fraction);

    /** A checkpoint for work that cannot tell how far it is. */
    default Runnable at(double fraction) {
        return () -> report(fraction);
    }
}
