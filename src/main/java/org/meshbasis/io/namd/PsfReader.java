package org.meshbasis.io.namd;

import java.util.List;
import java.util.stream.IntStream;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/**
 * The topology of CHARMM, X-PLOR and NAMD. Its variants differ in the widths of the fields and in what follows the mass,
 * and always leave a space between two fields.
 */
public final class PsfReader {
    private static final int CHARGE = 6;

    private PsfReader() {}

    public static boolean recognises(Input input) {
        List<String> fields = Lines.fields(input.firstLine());
        return !fields.isEmpty()
                && fields.get(0).equals("PSF")
                && input.head().stream().anyMatch(line -> line.contains("!NTITLE") || line.contains("!NATOM"));
    }

    public static Frame read(Lines lines) {
        Frame frame = new Frame(lines::number);
        List<String> heading;
        do {
            heading = Lines.fields(lines.require(() -> "the line with !NATOM"));
        } while (heading.size() < 2 || !heading.get(1).startsWith("!NATOM"));
        int count = frame.announced(heading.get(0));
        while (frame.size() < count) {
            readAtom(Lines.fields(lines.require(() -> "atom " + (frame.size() + 1) + " of " + count)), lines, frame);
        }
        String next = lines.nextNonBlank();
        if (next != null && !next.contains("!")) {
            throw lines.error(Lines.quoted(next) + " follows the " + count
                    + " atoms that the file announces. Is that number right?");
        }
        return frame;
    }

    /** The fields are a serial, a segment, a residue's number and name, the atom's name and type, its charge and its mass. The segment and the residue's name may be blank. */
    private static void readAtom(List<String> fields, Lines lines, Frame frame) {
        int charge = IntStream.range(CHARGE - 2, CHARGE)
                .filter(i -> i + 1 < fields.size() && isDecimal(fields.get(i)) && isDecimal(fields.get(i + 1)))
                .findFirst()
                .orElse(CHARGE);
        if (fields.size() < charge + 2 || !isDecimal(fields.get(charge + 1))) {
            throw lines.error(
                    "atom " + (frame.size() + 1)
                            + " should have a serial, a segment, a residue's number and name, a name, a type, then a charge and a mass with decimal points.");
        }
        frame.add(
                new Frame.Label(charge == CHARGE - 2 ? "" : fields.get(charge - 3), fields.get(charge - 2), ""),
                lines.decimal(fields.get(charge), "the charge"));
    }

    private static boolean isDecimal(String field) {
        return field.contains(".") && !Double.isNaN(Numbers.decimal(field));
    }
}
