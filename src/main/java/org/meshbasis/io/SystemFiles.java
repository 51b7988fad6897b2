package org.meshbasis.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;

/**
 * A system, read from a user's files and checked.
 *
 * @param format that of the coordinates
 */
public record SystemFiles(FileFormat format, Configuration configuration, List<String> warnings) {
    public static final int MAX_FILES = 256;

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
     * Reads the first frame of one coordinate file, with at most one topology, its includes and one cell file, in any order.
     *
     * @throws UnreadableFileException with the cause, and the file and the line if one is at fault
     */
    public static SystemFiles read(List<Source> sources, Options options) {
        if (sources.size() > MAX_FILES) {
            throw UnreadableFileException.tooLarge("There are more than the limit of " + MAX_FILES + " files.");
        }
        FileSet files = new FileSet(sources, options);
        Frame frame = files.read();

        Cell cell = cell(frame, options.box());
        options.charges().apply(frame, cell.scaled(1 / frame.nanometresPerUnit));
        Configuration configuration = frame.toConfiguration(cell);
        frame.warnings.addAll(Plausibility.warnings(configuration, frame));
        return new SystemFiles(files.coordinateFormat(), configuration, List.copyOf(frame.warnings));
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
        }
        return cell;
    }
}
