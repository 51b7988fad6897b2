package org.meshbasis.tuning;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.openmm.OpenMmMesh;
import org.meshbasis.request.Parameters;
import org.meshbasis.split.Gaussian;
import org.meshbasis.system.Setup;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;

/**
 * The settings that a code runs with today. Lengths are in nm, and β is in nm⁻¹.
 *
 * @param meshes that of each build which may run it
 * @param hardware the builds that the advice is for
 * @param unmodelled what else the run has, so that no lines may be given
 * @param link the parameters that were given
 */
record PresentRun(
        MdCode code,
        double cutoff,
        int order,
        double tolerance,
        double beta,
        Map<MdCode.Build, MeshSize> meshes,
        Hardware hardware,
        double dielectric,
        List<String> unmodelled,
        Link link) {
    /** They all need {@code match}. */
    static final List<String> PARAMETERS = List.of(
            "tolerance",
            "spacing",
            "currentOrder",
            "currentMesh",
            "currentBeta",
            "hardware",
            "dielectric",
            "unmodelled");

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
        double dielectric = query.has("dielectric") ? query.number("dielectric", 1e-3, 1e6) : 1;
        List<String> unmodelled = unmodelled(query);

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
        List<MdCode.Build> builds = code.builds(hardware, spacing != null && spacing != code.defaultSpacing);
        Map<MdCode.Build, MeshSize> meshes = new EnumMap<>(MdCode.Build.class);
        builds.forEach(build -> meshes.put(build, mesh(code, given, points, order, build)));
        MeshSize mesh = meshes.values().iterator().next();
        double beta = givenBeta != null ? givenBeta : pppm != null ? pppm.beta(mesh) : code.beta(tolerance, cutoff);
        return new PresentRun(
                code,
                cutoff,
                order,
                givenBeta == null || code == MdCode.LAMMPS ? tolerance : code.tolerance(beta, cutoff),
                beta,
                meshes,
                hardware,
                dielectric,
                unmodelled,
                Link.to("")
                        .with("match", code)
                        .with("tolerance", givenTolerance)
                        .with("spacing", spacing)
                        .with("currentOrder", query.has("currentOrder") ? Integer.valueOf(order) : null)
                        .with("currentMesh", query.has("currentMesh") ? given.joined(",") : null)
                        .with("currentBeta", givenBeta)
                        .with("hardware", hardware == Hardware.ANY ? null : hardware)
                        .with("dielectric", dielectric == 1 ? null : Double.valueOf(dielectric))
                        .with("unmodelled", unmodelled.isEmpty() ? null : String.join(",", unmodelled)));
    }

    /** The code's defaults at the same cutoff. */
    PresentRun defaults(Composition system) {
        return read(code, new Parameters(PARAMETERS), system, cutoff);
    }

    private static List<String> unmodelled(Parameters query) {
        String text = query.text("unmodelled");
        List<String> names = text == null ? List.of() : List.of(text.split(",", -1));
        if (names.size() > RunSettings.MOST_UNMODELLED
                || !names.stream()
                        .allMatch(name -> name.matches("\\P{Cc}{1," + RunSettings.LONGEST_UNMODELLED + "}"))) {
            throw query.refuse(
                    "unmodelled",
                    "is not such a list",
                    "up to " + RunSettings.MOST_UNMODELLED + " names of up to " + RunSettings.LONGEST_UNMODELLED
                            + " characters, with commas between them");
        }
        return names;
    }

    /** That of the build whose error is told. */
    MeshSize mesh() {
        return meshes.values().iterator().next();
    }

    /** The different meshes of its builds, beginning with that one. */
    List<MeshSize> differentMeshes() {
        return meshes.values().stream().distinct().toList();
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
        return IntStream.range(0, 3)
                .mapToDouble(axis -> code == MdCode.OPENMM && spacing == null
                        ? OpenMmMesh.sizes(cell, beta, tolerance).get(axis)
                        : cell.length(axis) / (spacing == null ? code.defaultSpacing : spacing))
                .toArray();
    }

    private static MeshSize mesh(MdCode code, MeshSize given, double[] points, int order, MdCode.Build build) {
        IntUnaryOperator size = axis -> given.along(axis) > 0 && !code.roundsGivenSizes()
                ? given.along(axis)
                : code.size(given.along(axis) > 0 ? given.along(axis) : points[axis], axis, order, build);
        return new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
    }

    /** What the code would run at this cutoff with other settings. */
    Setup setup(int otherOrder, MeshSize otherMesh, double otherBeta) {
        return new Setup(
                new Gaussian(otherBeta, cutoff),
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
