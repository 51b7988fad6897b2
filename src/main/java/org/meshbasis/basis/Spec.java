package org.meshbasis.basis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.ContentIds;
import org.meshbasis.web.Link;

/** All that determines the coefficients of a basis or of a pair, whose solution is an S. */
public interface Spec<S extends Spec.Solved> {
    /** What a solve gives. */
    interface Solved {
        boolean converged();
    }

    Family family();

    /** The request that gives it. */
    Link link();

    /** The entries of the store that it is made from: itself, or the two rungs around it. */
    List<? extends Spec<S>> entries();

    /** Whether it is an entry that is not one of the bounded number of rungs. */
    boolean isCustom();

    @Nullable
    String modelId();

    /** For an entry. The checkpoint is run every few milliseconds, and may throw to stop the solve. */
    S solve(Runnable checkpoint);

    /** Checks the type of what a store holds for this entry. */
    S cast(Solved solution);

    /** Names its split in a request that can be for either. */
    default Link withSplit(Link request) {
        return request;
    }

    /** The entry's id in the store. */
    default String id() {
        return ContentIds.of(Optimizer.VERSION + " " + link().url());
    }
}
