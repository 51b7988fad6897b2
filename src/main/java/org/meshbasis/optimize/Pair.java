package org.meshbasis.optimize;

import java.util.Arrays;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.window.Basis;

/** A split and the window that goes with it. The split's lengths are in mesh cells, so its cutoff is R. */
public record Pair(LegendreSplit split, Basis window) {
    /** The linear interpolation of every coefficient from this pair to another, for a cutoff of that many cells. */
    public Pair towards(Pair other, double weight, double cells) {
        double[] legendre = split.legendre();
        double[] target = other.split.legendre();
        Arrays.setAll(legendre, k -> legendre[k] + weight * (target[k] - legendre[k]));
        return new Pair(new LegendreSplit(cells, legendre), window.towards(other.window, weight));
    }
}
