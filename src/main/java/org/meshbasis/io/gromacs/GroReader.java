package org.meshbasis.io.gromacs;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** GROMACS's format: a title, a count, atoms in fixed columns, and the cell. In nm, without charges. */
public final class GroReader {

    private static final int COORDINATES = 20;

    /** A coordinate has four characters before its point, whatever its precision. */
    private static final int FIRST_POINT = COORDINATES + 4;

    /** A residue number, then a name. */
    private static final Pattern ATOM_START = Pattern.compile("\\s{0,8}-?\\d{1,5}(\\S*\\p{Alpha}| {1,4}\\p{Alpha})");

    private static final Pattern FREE_RESIDUE = Pattern.compile("\\d+");
    private static final int HEAD = 8;

    private GroReader() {}

    public static boolean recognises(Input input) {
        return countLine(input.head()) >= 0;
    }

    /** The index of the line with the count: the one before the first atom, however the title was saved. */
    private static int countLine(List<String> head) {
        for (int i = 0; i < Math.min(HEAD, head.size()); i++) {
            String next = head.stream()
                    .skip(i + 1L)
                    .filter(line -> !line.isBlank())
                    .findFirst()
                    .orElse("");
            if (Numbers.isWhole(head.get(i))
                    && ATOM_START.matcher(next).lookingAt()
                    && next.chars().filter(c -> c == '.' || c == ',').count() >= 3
                    && !next.contains("=")) {
                return i;
            }
        }
        return -1;
    }

    public static Frame read(Lines lines) {
        Frame frame = new Frame(lines::number);
        frame.nanometresPerUnit = 1;
        frame.whyNoCharges = "A GRO file has no charges. Send its topology with it.";
        int countLine = countLine(lines.peek(2 * HEAD));
        for (int i = 0; i < (countLine < 0 ? 1 : countLine); i++) {
            lines.next();
        }
        int count = frame.announced(lines.require(() -> "the number of atoms"));
        while (frame.size() < count) {
            readAtom(lines, lines.require(() -> "atom " + (frame.size() + 1) + " of " + count), frame);
        }
        String box = lines.nextNonBlank();
        if (box != null) {
            frame.cell = cell(lines, Lines.fields(box), count);
            frame.endFrame(lines, next -> next.stream().anyMatch(Numbers::isWhole));
        }
        return frame;
    }

    private static void readAtom(Lines lines, String line, Frame frame) {
        int width = line.indexOf('.', FIRST_POINT + 1) - FIRST_POINT;
        if (width > 0
                && line.indexOf('.', COORDINATES) == FIRST_POINT
                && line.startsWith(".", FIRST_POINT + 2 * width)
                && line.length() >= COORDINATES + 3 * width) {
            List<String> fields = IntStream.range(0, 3)
                    .mapToObj(i -> line.substring(COORDINATES + i * width, COORDINATES + (i + 1) * width))
                    .toList();
            frame.add(
                    line.substring(5, 10),
                    line.substring(10, 15),
                    lines.decimals(fields, 0, 3, "the coordinate"),
                    Double.NaN);
            return;
        }
        // An editor has moved the columns. The fields still tell, as long as none have run together.
        List<String> fields = Lines.fields(line);
        if ((fields.size() != 6 && fields.size() != 9)
                || !ATOM_START.matcher(fields.get(0)).lookingAt()
                || !Numbers.isWhole(fields.get(2))) {
            throw lines.error("atom " + (frame.size() + 1)
                    + " should have three coordinates from column 21 on, but the line is " + Lines.quoted(line) + ".");
        }
        frame.add(
                FREE_RESIDUE.matcher(fields.get(0)).replaceFirst(""),
                fields.get(1),
                lines.decimals(fields, 3, 3, "the coordinate"),
                Double.NaN);
    }

    /** All zeros mean that there is no cell. */
    private static @Nullable Cell cell(Lines lines, List<String> fields, int atoms) {
        if ((fields.size() != 3 && fields.size() != 9)
                || ATOM_START.matcher(fields.get(0)).matches()) {
            throw lines.error(
                    "the box, of 3 or 9 numbers, should follow the " + atoms + " atoms that the file announces.");
        }
        double[] v = Arrays.copyOf(lines.decimals(fields, 0, fields.size(), "the box entry"), 9);
        return Arrays.stream(v).allMatch(entry -> entry == 0) ? null : Cell.ofDiagonalFirst(v);
    }
}
