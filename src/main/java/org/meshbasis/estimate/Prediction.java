package org.meshbasis.estimate;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.Splitting;
import org.meshbasis.window.Spectrum;

/**
 * The RMS reciprocal force error of a given system on a given mesh, in kJ/mol/nm: the {@link ErrorFunctional} on the real
 * mesh with the real metric, and the {@link SelfForce}.
 */
public final class Prediction {
    /** In nm. A table of S in these units reaches 68 nm⁻¹ in steps of 0.016, which is all that is ever measured of it. */
    private static final double TABLE_UNIT = 0.25;

    /** Weak keys, compared by identity: a search makes hundreds of predictions, and a large molecule's S is slow. */
    private static final Map<StructureFactor, Correlation> TABLES = Collections.synchronizedMap(new WeakHashMap<>());

    private final Composition system;
    private final Splitting split;
    private final Scheme scheme;
    private final Deconvolution deconvolution;
    private final WaveGrid grid;
    private final Correlation correlation;

    /** For the Gaussian, plainly deconvolved. */
    public Prediction(Composition system, double beta, MeshSize mesh, Scheme scheme) {
        this(system, Gaussian.uncut(beta), mesh, scheme, Deconvolution.PLAIN);
    }

    public Prediction(Composition system, Splitting split, MeshSize mesh, Scheme scheme, Deconvolution deconvolution) {
        this.system = system;
        this.split = split;
        this.scheme = scheme;
        this.deconvolution = deconvolution;
        grid = WaveGrid.ofMesh(system.cell(), mesh, split.reach());
        StructureFactor factor = system.structureFactor();
        correlation = factor == null
                ? Correlation.NONE
                : TABLES.computeIfAbsent(factor, key -> Correlation.of(key, TABLE_UNIT));
    }

    /** Infinite for ad unless the window sums to a constant. */
    public double of(Spectrum spectrum) {
        if (scheme == Scheme.AD && !spectrum.sumsToConstant()) {
            return Double.POSITIVE_INFINITY;
        }
        SelfForce self = new SelfForce(grid, scheme);
        double pairs = new ErrorFunctional(grid, spectrum, scheme, deconvolution, correlation, TABLE_UNIT)
                .squared(split, self::add);
        return FastMath.hypot(
                system.forceScale(pairs),
                Configuration.COULOMB * Math.sqrt(self.meanSquare() * system.sumFourth() / system.atoms()));
    }
}
