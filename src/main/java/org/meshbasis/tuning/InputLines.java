package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.web.Link;

/** Settings for erfc in the words and units of a run's code. The service, the command line and the page all show these. */
record InputLines(PresentRun run) {
    /** What any LAMMPS user can do with an unchanged input. */
    static final String LAMMPS_FLAG =
            "export LAMMPS_PLUGIN_PATH=/path/to/meshbasis/target/plugin\nlmp -sf meshbasis -in your.in";

    private static final double ANGSTROM = LengthUnit.ANGSTROM.nanometres();

    /** NAMD stops if a spacing is above PMEGridSpacing, and a barostat may enlarge the cell before a restart. */
    private static final double ROOM_TO_GROW = 1.1;

    /**
     * The run's own order and mesh with this β; empty if the run has something that we do not model. Where AMBER's builds
     * choose unlike meshes, none is named, since each would refuse or change the other's.
     */
    String onPresentMesh(double beta, Cell cell) {
        if (!run.unmodelled().isEmpty()) {
            return "";
        }
        return run.code() == MdCode.AMBER && run.differentMeshes().size() > 1
                ? amber(run.order(), beta, "", run.cutoff())
                : lines(run.order(), run.code().scheme, beta, run.mesh(), run.cutoff(), cell);
    }

    /**
     * Null if the code has no such order or scheme, or the run has something that we do not model. Lines that an unchanged code must not get begin with a comment.
     *
     * @param isBSpline whether they are for the code's own window
     */
    @Nullable
    String of(Family family, MeshSearch.Setting setting, double cutoff, boolean isBSpline, Cell cell) {
        MdCode code = run.code();
        if (!run.unmodelled().isEmpty()
                || !code.takes(family.order(), Hardware.CPU)
                || (family.scheme() != code.scheme && code != MdCode.LAMMPS)) {
            return null;
        }
        List<String> needs = new ArrayList<>();
        if (!isBSpline) {
            needs.add("the optimal window");
        }
        if (!code.canMoveCutoff(run.cutoff(), cutoff)) {
            needs.add("a Coulomb cutoff apart from that of Lennard-Jones");
        }
        String lines = lines(family.order(), family.scheme(), setting.beta(), setting.mesh(), cutoff, cell);
        if (!needs.isEmpty()) {
            return comment("Only for a changed " + code.title + " that has " + String.join(" and ", needs)
                            + (code == MdCode.LAMMPS ? ", as pppm/meshbasis does" : "")
                            + ". Do not give this to a stock one.")
                    + "\n" + lines;
        }
        return code.takes(family.order(), run.hardware())
                ? lines
                : lines + "\n" + comment("A GPU cannot run the mesh at this order.");
    }

    private String comment(String text) {
        return (run.code() == MdCode.GROMACS ? "; " : run.code() == MdCode.AMBER ? "! " : "# ") + text;
    }

    /** Only GROMACS is told its cutoff. In the others that keyword would cut Lennard-Jones too, so a comment names it. */
    String lines(int order, Scheme scheme, double beta, MeshSize mesh, double cutoff, Cell cell) {
        String tolerance = String.format(Locale.ROOT, "%.3e", run.code().tolerance(beta, cutoff));
        return switch (run.code()) {
            case GROMACS ->
                String.join(
                        "\n",
                        "rcoulomb = " + Link.plain(cutoff),
                        "ewald-rtol = " + tolerance,
                        "pme-order = " + order,
                        "fourier-nx = " + mesh.a(),
                        "fourier-ny = " + mesh.b(),
                        "fourier-nz = " + mesh.c());
            case OPENMM ->
                String.format(
                                Locale.ROOT,
                                "force.setPMEParameters(%.4f, %d, %d, %d)",
                                beta,
                                mesh.a(),
                                mesh.b(),
                                mesh.c())
                        + "\n" + comment("for a Coulomb cutoff of " + Link.plain(cutoff) + " nm");
            case AMBER ->
                amber(order, beta, " nfft1=" + mesh.a() + ", nfft2=" + mesh.b() + ", nfft3=" + mesh.c() + ",", cutoff);
            case NAMD ->
                String.join(
                        "\n",
                        "PMETolerance " + tolerance,
                        "PMEInterpOrder " + order,
                        "PMEGridSpacing " + widestSpacing(mesh, cell),
                        "PMEGridSizeX " + mesh.a(),
                        "PMEGridSizeY " + mesh.b(),
                        "PMEGridSizeZ " + mesh.c(),
                        remark(cutoff));
            case LAMMPS ->
                "kspace_modify diff " + Link.word(scheme) + " order " + order + " gewald " + perAngstrom(beta)
                        + " mesh " + mesh.joined(" ") + "\n" + remark(cutoff);
        };
    }

    private String amber(int order, double beta, String sizes, double cutoff) {
        return "&ewald " + (cutoff == run.cutoff() ? comment("for cut=" + angstroms(cutoff)) : remark(cutoff))
                + "\n order=" + order + ", ew_coeff=" + perAngstrom(beta) + "," + sizes + "\n/";
    }

    private String remark(double cutoff) {
        return comment("for a Coulomb cutoff of " + angstroms(cutoff) + " Angstrom");
    }

    private static String angstroms(double length) {
        return Link.plain(Ladder.rounded(length / ANGSTROM));
    }

    private static String perAngstrom(double beta) {
        return String.format(Locale.ROOT, "%.5f", beta * ANGSTROM);
    }

    /** In Å. */
    private static String widestSpacing(MeshSize mesh, Cell cell) {
        double widest = IntStream.range(0, 3)
                .mapToDouble(axis -> mesh.spacing(cell, axis))
                .max()
                .orElseThrow();
        return Link.plain(Math.ceil(100 * ROOM_TO_GROW * widest / ANGSTROM) / 100);
    }
}
