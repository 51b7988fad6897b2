package org.meshbasis.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;

/** A structure file, read and checked. */
public record StructureFile(StructureFormat format, Configuration configuration, List<String> warnings) {

    public static final int MAX_ATOMS = 2_000_000;

    /** Both as sent and unzipped. */
    public static final long MAX_BYTES = 512L << 20;

    private static final int HEAD_LINES = 200;

    /** In atoms per nm³. Water has 100 and diamond 176. */
    private static final double LEAST_USUAL_DENSITY = 1;

    private static final double MOST_USUAL_DENSITY = 400;
    private static final double NEUTRAL = 0.01;

    /**
     * Reads the first frame of a plain or gzipped file.
     *
     * @param format null to detect it from the content
     * @param box in nm; it replaces the file's cell
     * @throws UnreadableFileException with the cause, and the line if there is one
     */
    public static StructureFile read(
            InputStream bytes, @Nullable StructureFormat format, ChargeRules charges, @Nullable Cell box) {
        Lines lines;
        try {
            lines = new Lines(Decoding.reader(bytes));
        } catch (IOException e) {
            throw damaged();
        }
        StructureFormat known = format == null ? detect(lines.peek(HEAD_LINES)) : format;
        PdbReader pdb = new PdbReader(lines, format);
        Frame frame = switch (known) {
            case XYZ -> XyzReader.read(lines);
            case LAMMPS -> LammpsReader.read(lines);
            case GRO -> GroReader.read(lines);
            case PDB, PQR -> pdb.read();
        };
        lines.finish();
        if (frame.size() == 0) {
            throw UnreadableFileException.because("The file has no ATOM or HETATM records.");
        }
        charges.apply(frame);
        Configuration configuration = frame.toConfiguration(cell(frame, box));
        checkPhysics(configuration, frame.warnings);
        return new StructureFile(
                known == StructureFormat.PDB ? pdb.format() : known, configuration, List.copyOf(frame.warnings));
    }

    /** PQR counts as PDB until its first atom is read. */
    private static StructureFormat detect(List<String> head) {
        if (LammpsReader.recognises(head)) {
            return StructureFormat.LAMMPS;
        }
        if (GroReader.recognises(head)) {
            return StructureFormat.GRO;
        }
        if (XyzReader.recognises(head)) {
            return StructureFormat.XYZ;
        }
        if (PdbReader.recognises(head) && head.stream().noneMatch(line -> line.startsWith("loop_"))) {
            return StructureFormat.PDB;
        }
        String first = head.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElseThrow(() -> UnreadableFileException.because("The file is empty."));
        throw UnreadableFileException.at(
                head.indexOf(first) + 1,
                Lines.quoted(first) + " does not begin an extended XYZ, LAMMPS data, PQR, GRO or PDB file."
                        + (head.size() == 1
                                ? " It is the only line: curl -d drops line ends, so use --data-binary."
                                : ""));
    }

    private static Cell cell(Frame frame, @Nullable Cell box) {
        Cell own = frame.cell == null ? null : frame.cell.scaled(frame.nanometresPerUnit);
        Cell cell = box == null ? own : box;
        if (cell == null) {
            throw UnreadableFileException.because(
                    "The file gives no periodic cell. Add box=, such as box=3.74,3.74,3.74 in nm.");
        }
        if (!cell.isUsable()) {
            throw UnreadableFileException.because("The cell is not usable. It needs " + Cell.USABLE + ".");
        }
        if (box != null && own != null) {
            frame.warnings.add("box= replaces the file's own cell.");
        }
        return cell;
    }

    private static void checkPhysics(Configuration configuration, List<String> warnings) {
        if (configuration.chargeMoment(2) < NEUTRAL * NEUTRAL * NEUTRAL * NEUTRAL) {
            throw UnreadableFileException.because(
                    "Every charge is zero. If they are set elsewhere, give them with charges=.");
        }
        double net = configuration.chargeMoment(1);
        if (Math.abs(net) > NEUTRAL) {
            warnings.add("The net charge is " + Decimals.rough(net)
                    + " e. A uniform background neutralises it; check that no atom or charge is missing.");
        }
        double density = configuration.atoms() / configuration.cell().volume();
        if (density < LEAST_USUAL_DENSITY || density > MOST_USUAL_DENSITY) {
            warnings.add("There are " + Decimals.rough(density)
                    + " atoms per nm^3, where water has 100. Check the length unit of the file and of the cell.");
        }
    }

    public static UnreadableFileException tooManyBytes() {
        return UnreadableFileException.tooLarge(
                "The file is larger than the limit of " + (MAX_BYTES >> 20) + " MB, as sent or unzipped.");
    }

    static UnreadableFileException damaged() {
        return UnreadableFileException.because("The upload or its gzip data is damaged or cut short.");
    }
}
