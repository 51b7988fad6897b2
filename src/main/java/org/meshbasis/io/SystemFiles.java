package org.meshbasis.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.lammps.LammpsCharges;
import org.meshbasis.io.openmm.OpenMmMesh;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.RunFile;

/**
 * A system, read from a user's files and checked.
 *
 * @param format that of the coordinates
 * @param run the run's own settings, if they are among the files
 */
public record SystemFiles(
        FileFormat format,
        Configuration configuration,
        List<String> warnings,
        @Nullable RunSettings run) {
    public static final int MAX_FILES = 256;

    private static final double RIGHT_ANGLED = 1e-6;

    /** @deprecated pass the run's settings too, or null */
    @Deprecated
    public SystemFiles(FileFormat format, Configuration configuration, List<String> warnings) {
        this(format, configuration, warnings, null);
    }

    /**
     * What the user says beside the files.
     *
     * @param format that of the coordinates; null to detect it from the content
     * @param box in nm; it replaces the files' cell
     * @param style that of a LAMMPS data file; null to go by the file
     */
    public record Options(
            @Nullable FileFormat format,
            ChargeRules charges,
            @Nullable Cell box,
            @Nullable AtomStyle style) {
        public static final Options NONE = new Options(null, ChargeRules.NONE, null, null);
    }

    /**
     * Reads the first frame of one coordinate file, with at most one topology, its includes, one cell file and the run's settings, in any order.
     *
     * @throws UnreadableFileException with the cause, and the file and the line if one is at fault
     */
    public static SystemFiles read(List<Source> sources, Options options) {
        if (sources.size() > MAX_FILES) {
            throw UnreadableFileException.tooLarge("There are more than the limit of " + MAX_FILES + " files.");
        }
        FileSet files = new FileSet(sources, options);
        Frame frame = files.read();

        Optional<RunFile> run = Runs.agreed(frame);
        Cell cell = heightened(
                cell(frame, options.box()), run.map(file -> file.height).orElse(1.0), frame);
        Set<String> uncharged = frame.mayLackCharges ? LammpsCharges.unchargedTypes(frame) : Set.of();
        options.charges().apply(frame, cell.scaled(1 / frame.nanometresPerUnit));
        Configuration configuration = frame.toConfiguration(cell);
        frame.warnings.addAll(Plausibility.warnings(configuration, frame));
        if (!uncharged.isEmpty()) {
            LammpsCharges.warnOfPlaceholders(uncharged, frame);
        }
        Optional<RunSettings> settings = run.map(file -> file.settings)
                .map(own -> withFirstMesh(own, frame.topologyCell, cell).withUnmodelled(Runs.unmodelled(frame)));
        settings.map(RunSettings::warnings).ifPresent(frame.warnings::addAll);
        return new SystemFiles(
                files.coordinateFormat(), configuration, List.copyOf(frame.warnings), settings.orElse(null));
    }

    /** Between two walls GROMACS gives its mesh a taller cell, whose rest is vacuum. */
    private static Cell heightened(Cell cell, double height, Frame frame) {
        if (height == 1) {
            return cell;
        }
        Cell taller = new Cell(cell.a(), cell.b(), cell.c().scalarMultiply(height));
        if (!taller.isUsable()) {
            throw UnreadableFileException.because(
                    "With wall-ewald-zfac the cell is not usable. It needs " + Cell.USABLE + ".");
        }
        frame.warnings.add("The run has two walls, so the cell is taken to be " + Decimals.rough(height)
                + " times as tall, as wall-ewald-zfac makes it for the mesh.");
        return taller;
    }

    /** OpenMM sizes its mesh for the System's default box, and keeps it when a barostat or a State changes the box. */
    private static RunSettings withFirstMesh(RunSettings run, @Nullable Cell first, Cell present) {
        if (!run.code().equals("openmm") || run.mesh() != null || run.tolerance() == null || first == null) {
            return run;
        }
        double beta = OpenMmMesh.beta(run.tolerance(), run.cutoff());
        List<Integer> sizes = OpenMmMesh.sizes(first, beta, run.tolerance());
        return sizes.equals(OpenMmMesh.sizes(present, beta, run.tolerance())) ? run : run.withMesh(sizes);
    }

    private static Cell cell(Frame frame, @Nullable Cell box) {
        Cell own = frame.cellInNanometres();
        Cell cell = box != null ? box : own != null ? own : frame.topologyCell;
        if (cell == null) {
            throw UnreadableFileException.because(
                    "The file gives no periodic cell. Add box=, such as box=3.74,3.74,3.74 in nm, or NAMD's xsc file.");
        }
        if (!cell.isUsable()) {
            throw UnreadableFileException.because("The cell is not usable. It needs " + Cell.USABLE + ".");
        }
        if (box != null && own != null) {
            frame.warnings.add("box= replaces the file's own cell.");
        } else if (box == null && own == null) {
            frame.warnings.add(
                    "The coordinates have no cell, so the topology's is used. If a barostat has changed it since, give box=.");
        } else if (box == null && frame.hasBarostat && frame.format == FileFormat.PDB) {
            frame.warnings.add(
                    "The System has a barostat, and OpenMM writes the run's first cell into a PDB file, not the present one. Send the XML of simulation.saveState in its place, or give box=.");
        }
        if (box != null && own == null && (frame.format == FileFormat.CRD || frame.topologyFormat == FileFormat.PSF)) {
            warnOfOrientation(box, frame);
        }
        return cell;
    }

    /** CHARMM holds a cell as the symmetric square root of its metric, which lengths and angles alone do not suggest. */
    private static void warnOfOrientation(Cell box, Frame frame) {
        double[][] e = box.edges();
        boolean isUpright = e[0][1] == 0 && e[0][2] == 0 && e[1][2] == 0;
        if (isUpright && Math.abs(e[1][0]) + Math.abs(e[2][0]) + Math.abs(e[2][1]) > RIGHT_ANGLED * e[0][0]) {
            RealMatrix edges = MatrixUtils.createRealMatrix(e);
            String symmetric = Arrays.stream(new EigenDecomposition(edges.multiply(edges.transpose()))
                            .getSquareRoot()
                            .getData())
                    .flatMapToDouble(Arrays::stream)
                    .mapToObj(entry -> String.format(Locale.ROOT, "%.6f", entry))
                    .collect(Collectors.joining(","));
            frame.warnings.add(
                    "This cell has its first edge along x, but CHARMM orients an oblique cell as a symmetric matrix. If CHARMM wrote the coordinates, every result is wrong unless you give, in nm, box="
                            + symmetric + ".");
        }
    }
}
