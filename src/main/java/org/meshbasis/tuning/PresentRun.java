package org.meshbasis.tuning;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.request.Parameters;
import org.meshbasis.split.Gaussian;
import org.meshbasis.system.Setup;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;

/**
 * The settings that a code runs with today. Lengths are in nm, and β is in nm⁻¹.
 *
 * @param mesh that of the code's plain build
 * @param otherMesh that of its faster builds, which some codes round in another way
 * @param hardware the builds that the advice is for
 * @param link the parameters that were given
 */
record PresentRun(
        MdCode code,
        double cutoff,
        int order,
        double tolerance,
        double beta,
        MeshSize mesh,
        MeshSize otherMesh,
        Hardware hardware,
        Link link) {
    /** They all need {@code match}. */
    static final List<String> PARAMETERS =
            List.of("tolerance", "spacing", "currentOrder", "currentMesh", "currentBeta", "hardware");

    private static final int MOST_ORDER = 12;
    private static final int MAX_SIZE = 4096;

    static PresentRun read(MdCode code, Parameters query, Composition system, double cutoff) {
        int order = query.integer("currentOrder", 3, MOST_ORDER, code.defaultOrder);
        if (!code.takes(order, Hardware.CPU)) {
            throw query.refuse(
                    "currentOrder",
                    "is not an order that " + code.title + " has",
                    IntStream.rangeClosed(3, MOST_ORDER)
                            .filter(each -> code.takes(each, Hardware.CPU))
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(", ")));
        }
        Double givenTolerance = query.has("tolerance") ? Double.valueOf(query.number("tolerance", 1e-12, 0.01)) : null;
        Double spacing = query.has("spacing")
                ? Double.valueOf(
                        query.length("spacing", BasisSpec.MIN_SPACING, BasisSpec.USUAL_SPACING, BasisSpec.MAX_SPACING))
                : null;
        Double givenBeta = query.has("currentBeta") ? Double.valueOf(givenBeta(query, cutoff)) : null;
        MeshSize given = !query.has("currentMesh")
                ? MeshSize.cubic(0)
                : query.mesh(
                        "currentMesh",
                        size -> size == 0 || (size >= order && size <= MAX_SIZE),
                        "K or K1,K2,K3: whole numbers from the order to " + MAX_SIZE + ", or 0 where the code chooses");
        Hardware hardware = query.choice("hardware", Hardware.ANY);

        double tolerance = givenTolerance == null ? code.defaultTolerance : givenTolerance;
        PppmRules pppm = code == MdCode.LAMMPS ? new PppmRules(system, cutoff, tolerance, order) : null;
        double[] points = pppm != null && spacing == null
                ? pppm.mesh(givenBeta).sizes().stream()
                        .mapToDouble(size -> size)
                        .toArray()
                : points(
                        code,
                        system.cell(),
                        spacing,
                        givenBeta == null ? code.beta(tolerance, cutoff) : givenBeta,
                        tolerance);
        MeshSize mesh = mesh(code, given, points, order, false);
        double beta = givenBeta != null ? givenBeta : pppm != null ? pppm.beta(mesh) : code.beta(tolerance, cutoff);
        return new PresentRun(
                code,
                cutoff,
                order,
                givenBeta == null || code == MdCode.LAMMPS ? tolerance : code.tolerance(beta, cutoff),
                beta,
                mesh,
                mesh(code, given, points, order, hardware == Hardware.ANY || code == MdCode.OPENMM),
                hardware,
                Link.to("")
                        .with("match", code)
                        .with("tolerance", givenTolerance)
                        .with("spacing", spacing)
                        .with("currentOrder", query.has("currentOrder") ? Integer.valueOf(order) : null)
                        .with("currentMesh", query.has("currentMesh") ? given.joined(",") : null)
                        .with("currentBeta", givenBeta)
                        .with("hardware", hardware == Hardware.ANY ? null : hardware));
    }

    /** A β in the wrong unit is ten times off, and so falls outside of any that a run could have. */
    private static double givenBeta(Parameters query, double cutoff) {
        double beta = query.inverseLength("currentBeta", 0.01, 200);
        if (beta * cutoff < 1 || beta * cutoff > 8) {
            throw query.refuse(
                    "currentBeta",
                    "does not fit the cutoff",
                    "1 to 8 over the cutoff, per nm unless lengthUnit=angstrom");
        }
        return beta;
    }

    /** The points that the code wants along each edge, before it rounds them. */
    private static double[] points(MdCode code, Cell cell, @Nullable Double spacing, double beta, double tolerance) {
        double[][] upright = PppmRules.upright(cell);
        return IntStream.range(0, 3)
                .mapToDouble(axis -> code == MdCode.OPENMM && spacing == null
                        ? 2 * beta * upright[axis][axis] / (3 * Math.pow(tolerance, 0.2))
                        : cell.length(axis) / (spacing == null ? code.defaultSpacing : spacing))
                .toArray();
    }

    private static MeshSize mesh(MdCode code, MeshSize given, double[] points, int order, boolean inOtherBuild) {
        IntUnaryOperator size = axis -> given.along(axis) > 0 && !code.roundsGivenSizes()
                ? given.along(axis)
                : code.size(given.along(axis) > 0 ? given.along(axis) : points[axis], axis, order, inOtherBuild);
        return new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
    }

    /** The B-spline of some order with this run's β. */
    Setup setup(int otherOrder, MeshSize otherMesh) {
        return new Setup(
                new Gaussian(beta, cutoff),
                PolynomialWindow.bspline(otherOrder),
                code.deconvolution(),
                otherMesh,
                code.scheme);
    }

    /** The sizes that can be advised at that order. */
    MeshCandidates.Sizes sizes(int otherOrder) {
        return (size, axis) -> code.takesSize(size, axis, otherOrder, hardware);
    }
}
