package org.meshbasis.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.window.Spectrum;

/** The RMS reciprocal force error of a given system on a given mesh, in kJ/mol/nm, added up axis by axis. */
public final class Prediction {

    /** @param skew how much closer than the spacing the mesh planes are, which steepens the window's gradient in ad */
    private record Direction(int size, double spacing, double skew) {}

    private record Axis(Direction direction, long count, Estimator estimator, BandEdge edge, SelfForce selfForce) {}

    private final Composition system;
    private final double beta;
    private final List<Axis> axes = new ArrayList<>();

    public Prediction(Composition system, double beta, MeshSize mesh, Scheme scheme) {
        this.system = system;
        this.beta = beta;
        Cell cell = system.cell();
        StructureFactor factor = system.structureFactor();
        IntStream.range(0, 3)
                .mapToObj(axis -> new Direction(
                        mesh.along(axis),
                        mesh.spacing(cell, axis),
                        scheme == Scheme.AD ? cell.length(axis) / cell.width(axis) : 1))
                .collect(Collectors.groupingBy(direction -> direction, LinkedHashMap::new, Collectors.counting()))
                .forEach((direction, count) -> {
                    Conditions conditions = new Conditions(
                            beta * direction.spacing(),
                            scheme,
                            factor == null ? Correlation.NONE : Correlation.of(factor, direction.spacing()));
                    axes.add(new Axis(
                            direction,
                            count,
                            new Estimator(conditions, direction.size()),
                            new BandEdge(conditions, direction.size()),
                            new SelfForce(conditions)));
                });
    }

    /** Infinite where the estimate diverges. */
    public double of(Spectrum spectrum) {
        double squared = 0;
        for (Axis axis : axes) {
            double skew = axis.direction().skew();
            double pairs =
                    FastMath.pow(axis.estimator().total(skew * axis.estimator().aliasing(spectrum)), 2)
                            + axis.edge().correction(spectrum);
            double selfScale =
                    skew * Configuration.COULOMB / FastMath.pow(axis.direction().spacing(), 2);
            squared += axis.count() * FastMath.pow(system.forceScale(beta), 2) * Math.max(0, pairs) / 3;
            squared += axis.count()
                    * selfScale
                    * selfScale
                    * axis.selfForce().meanSquare(spectrum)
                    * system.sumFourth()
                    / system.atoms();
        }
        return Math.sqrt(squared);
    }
}
