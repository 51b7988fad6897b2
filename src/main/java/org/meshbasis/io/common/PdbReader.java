package org.meshbasis.io.common;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/**
 * PDB, and PQR, which has a charge and a radius in place of the occupancy and the temperature factor. In Å. Serial and
 * residue numbers are never taken as numbers, so any way of overflowing them will do.
 */
public final class PdbReader {
    private static final Pattern RECORD =
            Pattern.compile("\\s*(HETATM|ATOM {1,2}\\w|(ATOM|CRYST1|HEADER|TITLE|REMARK|COMPND|MODEL)(?!\\p{Alpha}))");
    private static final Pattern NO_SYMMETRY = Pattern.compile("(?i)(P ?1)?( ?(?<!\\d)\\d+)?");

    /** Quotes or a terminal's colour codes before an atom, which unlike # or ! do not mean to remove it. */
    private static final Pattern HIDDEN_ATOM =
            Pattern.compile("([\"'\\P{Print}]|\\[[\\d;]{0,12}m){1,8}\\s*(ATOM|HETATM)");

    /** What {@code gmx editconf -mead} says of its output. */
    private static final String HOLDS_CHARGES = "hold atomic charges";

    private final Lines lines;
    private final Frame frame;

    /** The first alternate location of each residue that has any. */
    private final Map<String, Character> keptAlternates = new HashMap<>();

    private @Nullable Boolean isPqr;
    private boolean isSaidToBePqr;
    private boolean sawCell;
    private int droppedAlternates;
    private String firstAtom = "";

    /** The record that ended the frame, if any has. */
    private String end = "";

    private PdbReader(Input input, @Nullable FileFormat format) {
        lines = input.lines();
        frame = new Frame(lines::number);
        isPqr = format == null ? null : format == FileFormat.PQR;
        isSaidToBePqr = input.source.endsWith(".pqr");
    }

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> RECORD.matcher(line).lookingAt());
    }

    /** The format is PDB, PQR, or null to tell by the first atoms. */
    public static Frame read(Input input, @Nullable FileFormat format) {
        return new PdbReader(input, format).readFrame();
    }

    /** A serial of six digits can take the place of the keyword's last letters. */
    private static boolean isAtom(String record) {
        return record.regionMatches(true, 0, "ATOM", 0, 4) || record.regionMatches(true, 0, "HETAT", 0, 5);
    }

    private Frame readFrame() {
        frame.whyNoCharges =
                "A PDB file has no charges. Send its topology with it, or add format=pqr if they stand in the occupancy's place.";
        for (String line = lines.next(); line != null; line = lines.next()) {
            String record = line.strip();
            if (!isAtom(record)) {
                readOther(record);
            } else if (beginsNextFrame(record)) {
                frame.moreFrames();
                break;
            } else {
                readAtom(record);
            }
        }
        if (frame.size() == 0) {
            throw UnreadableFileException.because("The file has no ATOM or HETATM records.");
        }
        if (droppedAlternates > 0) {
            frame.warnings.add(
                    droppedAlternates + " atoms in alternate locations other than their residue's first are left out.");
        }
        if (frame.isPqr
                && frame.size() > 1
                && IntStream.range(0, frame.size()).allMatch(atom -> frame.charge(atom) == 1)) {
            throw UnreadableFileException.because(
                    "Every charge is 1, as a PDB file's occupancies are. If it is one, add format=pdb and charges=.");
        }
        return frame;
    }

    private void readOther(String record) {
        if (HIDDEN_ATOM.matcher(record).lookingAt()) {
            throw lines.error("stray characters stand before an atom's keyword.");
        }
        String keyword =
                record.substring(0, Math.min(6, record.length())).strip().toUpperCase(Locale.ROOT);
        boolean endsFrame = keyword.startsWith("MODEL")
                || keyword.equals("ENDMDL")
                || keyword.equals("END")
                || (keyword.equals("CRYST1") && sawCell);
        if (endsFrame && frame.size() > 0) {
            end = end.isEmpty() || keyword.startsWith("MODEL") ? keyword : end;
        } else if (keyword.equals("CRYST1") && end.isEmpty()) {
            readCell(record);
        }
        isSaidToBePqr |= keyword.equals("REMARK") && record.contains(HOLDS_CHARGES);
    }

    /** Only MODEL and ENDMDL are sure. Files that are joined end to end have the other two records between their parts. */
    private boolean beginsNextFrame(String record) {
        if (end.isEmpty()) {
            return false;
        }
        if ((!end.equals("END") && !end.equals("CRYST1"))
                || PdbAtom.identity(record).equals(firstAtom)) {
            return true;
        }
        throw lines.error("other atoms follow " + (end.equals("END") ? "END" : "a second CRYST1")
                + ". Delete that record if they belong to the system, and else delete them.");
    }

    private void readCell(String line) {
        boolean inColumns =
                line.length() >= 54 && line.startsWith(".", 11) && line.startsWith(".", 20) && line.startsWith(".", 51);
        List<String> fields = inColumns
                ? Stream.concat(
                                Lines.columns(line, 6, 15, 24, 33, 40, 47, 54).stream(),
                                Lines.fields(line.substring(54, Math.min(70, line.length()))).stream())
                        .toList()
                : Lines.fields(line.substring("CRYST1".length()));
        if (fields.size() < 6) {
            throw lines.error("CRYST1 needs three lengths and three angles.");
        }
        double[] six = lines.decimals(fields, 0, 6, "the CRYST1 entry");
        sawCell = true;
        // A unit cube is the format's way to say that there is no cell.
        frame.cell = six[0] == six[1] && six[1] == six[2] && (six[0] == 0 || six[0] == 1)
                ? null
                : Cell.fromLengthsAndAngles(six);
        String group = String.join(" ", fields.subList(6, fields.size()));
        if (frame.cell != null && !NO_SYMMETRY.matcher(group).matches()) {
            frame.warnings.add(
                    "CRYST1 names a space group other than P 1 (" + Lines.quoted(group)
                            + "), so the atoms may be an asymmetric unit alone. No symmetry is applied: send the whole simulation cell.");
        }
    }

    private void readAtom(String record) {
        if (isPqr == null) {
            isPqr = PdbAtom.isPqr(
                    record,
                    isSaidToBePqr,
                    () -> lines.peek(200).stream().map(String::strip).filter(PdbReader::isAtom));
        }
        frame.isPqr = isPqr;
        firstAtom = firstAtom.isEmpty() ? PdbAtom.identity(record) : firstAtom;
        PdbAtom atom = isPqr ? PdbAtom.ofPqr(record, lines) : PdbAtom.ofPdb(record, lines);
        if (atom.alternate == ' '
                || keptAlternates.computeIfAbsent(atom.place, first -> atom.alternate) == atom.alternate) {
            frame.add(atom.residue, atom.name, atom.numbers, isPqr ? atom.numbers[3] : Double.NaN);
        } else {
            droppedAlternates++;
        }
    }
}
