package org.meshbasis.io.amber;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** AMBER's restart or inpcrd in text: a title, a count, then in 6F12.7 the positions, perhaps velocities, perhaps the cell. In Å. */
public final class Rst7Reader {
    private static final int WIDTH = 12;
    private static final int PER_LINE = 6;

    /** No cell that MD codes take has a sharper angle, and no atom is that fast in AMBER's units. */
    private static final double LEAST_ANGLE = 30;

    private Rst7Reader() {}

    public static boolean recognises(Input input) {
        return countLine(input.head()) >= 0;
    }

    /** The title may be blank, missing or a number, so the count is known by the numbers that follow it. */
    private static int countLine(List<String> head) {
        List<Integer> filled = IntStream.range(0, head.size())
                .filter(i -> !head.get(i).isBlank())
                .limit(5)
                .boxed()
                .toList();
        for (int k = 0; k < Math.min(3, filled.size() - 1); k++) {
            List<String> count = Lines.fields(head.get(filled.get(k)));
            boolean isCount = !count.isEmpty() && count.size() <= 4 && Numbers.isWhole(count.get(0));
            if (isCount
                    && areDecimals(head.get(filled.get(k + 1)), count.get(0).equals("1") ? 3 : PER_LINE)
                    && (k + 2 >= filled.size() || areDecimals(head.get(filled.get(k + 2)), 3))) {
                return filled.get(k);
            }
        }
        return -1;
    }

    private static boolean areDecimals(String line, int least) {
        List<String> fields = Lines.fixedFields(line, WIDTH);
        return fields.size() >= least
                && fields.size() <= PER_LINE
                && fields.stream()
                        .allMatch(field -> field.startsWith("***")
                                || (field.contains(".") && !Double.isNaN(Numbers.decimal(field))));
    }

    public static Frame read(Lines lines) {
        Frame frame = new Frame(lines::number);
        frame.whyNoCharges = "An AMBER restart has no charges or names. Send its prmtop file with it.";
        int countLine = countLine(lines.peek(PER_LINE * 2));
        for (int i = 0; i < (countLine < 0 ? 1 : countLine); i++) {
            lines.next();
        }
        int count = frame.announced(Lines.fields(lines.require(() -> "the number of atoms")).stream()
                .findFirst()
                .orElse(""));
        while (frame.size() < count) {
            double[] values = numbers(lines.require(() -> "atom " + (frame.size() + 1) + " of " + count), lines);
            if (values.length != Math.min(PER_LINE, 3 * (count - frame.size()))) {
                throw lines.error("the line has " + values.length + " numbers, which does not fit the " + count
                        + " atoms that the file announces.");
            }
            for (int from = 0; from < values.length; from += 3) {
                frame.add(Frame.Label.NONE, Arrays.copyOfRange(values, from, from + 3), Double.NaN);
            }
        }
        frame.cell = cell(lines, count);
        return frame;
    }

    private static double[] numbers(String line, Lines lines) {
        List<String> fields = Lines.fixedFields(line, WIDTH);
        double[] values = lines.decimals(fields, 0, fields.size(), "the entry");
        if (fields.stream().anyMatch(field -> !field.contains("."))) {
            throw lines.error("each number needs a decimal point. Is the file cut short?");
        }
        return values;
    }

    private static @Nullable Cell cell(Lines lines, int atoms) {
        long rest = 0;
        double[] last = {};
        for (String line = lines.nextNonBlank(); line != null; line = lines.nextNonBlank()) {
            last = numbers(line, lines);
            rest += last.length;
        }
        boolean looksLikeCell =
                last.length == PER_LINE && Arrays.stream(last, 3, PER_LINE).allMatch(angle -> angle >= LEAST_ANGLE);
        if (rest == 0 || (rest == 3L * atoms && !(atoms == 2 && looksLikeCell))) {
            return null;
        }
        if ((rest != last.length && rest != 3L * atoms + last.length)
                || !(looksLikeCell || last.length == 3)
                || Arrays.stream(last).anyMatch(entry -> entry <= 0)) {
            throw lines.error("the " + rest + " numbers after the positions are not the velocities of " + atoms
                    + " atoms, a cell, or both.");
        }
        return looksLikeCell ? Cell.fromLengthsAndAngles(last) : Cell.box(last[0], last[1], last[2]);
    }
}
