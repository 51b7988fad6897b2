package org.meshbasis.io.namd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** CHARMM's coordinate cards, plain or extended (CHARMM's io.doc). In Å, without a cell. */
public final class CrdReader {
    /** The edges of the residue's name, the atom's name, x, y and z, in (2I5,2(1X,A4),3F10.5) and (2I10,2(2X,A8),3F20.10). */
    private static final int[] PLAIN = {10, 15, 20, 30, 40, 50};

    private static final int[] EXTENDED = {20, 30, 40, 60, 80, 100};

    /** What CHARMM writes for a position that it does not know. */
    private static final double UNKNOWN = 9999;

    private CrdReader() {}

    public static boolean recognises(Input input) {
        List<List<String>> body = input.head().stream()
                .dropWhile(CrdReader::isTitle)
                .filter(line -> !line.isBlank())
                .limit(2)
                .map(Lines::fields)
                .toList();
        if (body.size() < 2
                || body.get(0).isEmpty()
                || body.get(0).size() > 2
                || !Numbers.isWhole(body.get(0).get(0))) {
            return false;
        }
        // A GRO file may have a star for its title too, but has its residue's name where the second number is here.
        List<String> atom = body.get(1);
        return input.head().stream()
                        .anyMatch(line ->
                                line.strip().startsWith("*") || line.strip().endsWith(" EXT"))
                && atom.size() >= 5
                && Numbers.isWhole(atom.get(0))
                && Numbers.isWhole(atom.get(1));
    }

    private static boolean isTitle(String line) {
        return line.isBlank() || line.strip().startsWith("*");
    }

    public static Frame read(Lines lines) {
        Frame frame = new Frame(lines::number);
        frame.whyNoCharges = "A CRD file has no charges. Send its PSF with it.";
        String heading;
        do {
            heading = lines.require(() -> "the number of atoms");
        } while (isTitle(heading));
        String announced = Lines.fields(heading).stream().findFirst().orElse("");
        // A count of 0 means all that follow.
        int count = announced.equals("0") ? 0 : frame.announced(announced);
        do {
            readAtom(lines.require(() -> "atom " + (frame.size() + 1)), lines, frame);
        } while (count == 0 ? lines.peek(4).stream().anyMatch(line -> !line.isBlank()) : frame.size() < count);
        frame.endFrame(lines, next -> isTitle(next.get(0)));
        return frame;
    }

    private static void readAtom(String line, Lines lines, Frame frame) {
        int[] edges = hasPoints(line, EXTENDED, 11) ? EXTENDED : PLAIN;
        boolean inColumns = hasPoints(line, edges, 11) || hasPoints(line, edges, 6);
        List<String> fields = inColumns
                ? Lines.columns(line, edges)
                : Lines.fields(line).stream().skip(2).toList();
        if (fields.size() < 5 || fields.subList(2, 5).stream().anyMatch(field -> !field.contains("."))) {
            throw lines.error("atom " + (frame.size() + 1)
                    + " should have two numbers, two names, and three coordinates with decimal points.");
        }
        if (!inColumns
                && fields.size() == 5
                && decimals(fields.get(4)) < Math.min(decimals(fields.get(2)), decimals(fields.get(3)))) {
            throw lines.error("the line ends within z. Is the file cut short?");
        }
        double[] position = lines.decimals(fields, 2, 3, "the coordinate");
        if (Arrays.stream(position).allMatch(x -> x == UNKNOWN)) {
            throw lines.error("the position is 9999, which CHARMM writes for an atom that it has not placed.");
        }
        frame.add(fields.get(0), fields.get(1), position, Double.NaN);
    }

    private static int decimals(String number) {
        return number.length() - number.indexOf('.');
    }

    private static boolean hasPoints(String line, int[] edges, int fromTheRight) {
        return line.length() >= edges[5]
                && IntStream.range(3, 6).allMatch(i -> line.charAt(edges[i] - fromTheRight) == '.');
    }
}
