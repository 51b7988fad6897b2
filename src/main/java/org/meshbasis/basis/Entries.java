package org.meshbasis.basis;

import java.util.List;

/** Where an operation gets its bases and pairs, and tells how far it is. */
public interface Entries {
    /** The solutions of the spec's entries. */
    <S extends Spec.Solved> List<S> of(Spec<S> spec);

    /** Takes the share of the work that is done, and throws if the work is no longer wanted. */
    void report(double share);

    default Blended either(Spec<?> spec) {
        return spec instanceof PairSpec pair ? blend(pair) : blend((BasisSpec) spec);
    }

    default Blend blend(BasisSpec spec) {
        return new Blend(spec, of(spec));
    }

    default PairBlend blend(PairSpec spec) {
        return new PairBlend(spec, of(spec));
    }
}
