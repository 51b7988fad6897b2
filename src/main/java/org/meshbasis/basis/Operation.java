package org.meshbasis.basis;

import org.meshbasis.web.Link;

/** A request that has been checked, and whose answer is an A. Running it throws {@link org.meshbasis.request.Refused} if there is none. */
public interface Operation<A> {
    /** The request in its one canonical spelling. */
    Link link();

    A run(Entries entries);
}
