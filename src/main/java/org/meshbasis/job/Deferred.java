package org.meshbasis.job;

import java.util.List;
import java.util.function.BooleanSupplier;

/** An answer that may need work first. */
public interface Deferred {

    /** The job whose result is this answer. */
    JobOrder order();

    /** Whether all that the answer needs is stored. */
    boolean isReady();

    /** Refuses at once if the store has no room for the result. */
    void requireRoom();

    static Deferred of(JobOrder order, BooleanSupplier isReady, Runnable requireRoom) {
        return new Deferred() {
            @Override
            public JobOrder order() {
                return order;
            }

            @Override
            public boolean isReady() {
                return isReady.getAsBoolean();
            }

            @Override
            public void requireRoom() {
                requireRoom.run();
            }
        };
    }

    /** What to call when the answer is served again from memory. */
    default Runnable onUse() {
        return () -> {};
    }

    /** Pieces that other requests may need too, and that are therefore queued on their own. */
    default List<? extends Deferred> parts() {
        return List.of(this);
    }
}
