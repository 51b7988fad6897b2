package org.meshbasis.system;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;

/** The part of the heap that all measurements of this process have between them. */
public final class HeapShare {
    /** The rest is for everything else that the process does. */
    static final long BYTES = (long) (0.6 * Runtime.getRuntime().maxMemory());

    private static final long CHECK_MILLISECONDS = 100;
    private static final Semaphore MEGABYTES = new Semaphore(megabytes(BYTES));

    private HeapShare() {}

    private static int megabytes(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, (Math.min(bytes, BYTES) >> 20) + 1);
    }

    /**
     * Runs a measurement on that mesh once the others have left room for it.
     *
     * @param checkpoint is run while it waits, and may throw
     */
    public static <T> T forMesh(
            Composition system, MeshSize mesh, Scheme scheme, Runnable checkpoint, Supplier<T> measurement) {
        return holding(Workload.bytes(system, true, mesh, scheme), checkpoint, measurement);
    }

    /** Whether such a measurement has room at all. */
    public static boolean fits(Composition system, MeshSize mesh, Scheme scheme) {
        return Workload.bytes(system, true, mesh, scheme) <= BYTES;
    }

    /** Work that may need more than the whole share runs alone. */
    static <T> T holding(long bytes, Runnable checkpoint, Supplier<T> work) {
        try {
            while (!MEGABYTES.tryAcquire(megabytes(bytes), CHECK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                checkpoint.run();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            return work.get();
        } finally {
            MEGABYTES.release(megabytes(bytes));
        }
    }
}
