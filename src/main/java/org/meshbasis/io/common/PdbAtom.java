package org.meshbasis.io.common;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** One ATOM or HETATM record. Columns count from 0 here, and from 1 in the wwPDB's format description. */
final class PdbAtom {
    private static final Pattern RUN_TOGETHER = Pattern.compile("(?<=\\d)-");
    private static final int ALTERNATE = 16;
    private static final int COORDINATES = 30;
    private static final int AFTER_COORDINATES = 54;
    private static final int SEGMENT = 72;
    private static final int[] POINTS = {34, 42, 50};

    /** How far numbers that are too wide for their fields may have pushed the coordinates. */
    private static final int MOST_SHIFT = 3;

    /** After a PQR atom's radius: a segment and an element. */
    private static final int MOST_TRAILING = 2;

    final String residue;
    final String name;

    /** x, y and z, and in PQR the charge and the radius. */
    final double[] numbers;

    /** A space if the atom has one location. */
    char alternate = ' ';

    /** Tells the residue from others, if there are alternate locations. */
    String place = "";

    private PdbAtom(String residue, String name, double[] numbers) {
        this.residue = residue;
        this.name = name;
        this.numbers = numbers;
    }

    /** What stays the same from frame to frame: the names and numbers before the coordinates. */
    static String identity(String record) {
        List<String> fields = Lines.fields(record.substring(0, Math.min(record.length(), COORDINATES - 3)));
        return String.join(
                " ",
                fields.stream()
                        .skip(namesFrom(fields))
                        .takeWhile(field -> !field.contains("."))
                        .toList());
    }

    private static int namesFrom(List<String> fields) {
        return fields.get(0).length() > "HETATM".length() ? 1 : 2;
    }

    static PdbAtom ofPdb(String line, Lines lines) {
        int shift = IntStream.rangeClosed(1, MOST_SHIFT)
                .filter(by -> hasColumns(line, by))
                .findFirst()
                .orElse(0);
        // A writer gives up decimals to fit a large coordinate, which moves its point to the right.
        boolean hasPoints = Arrays.stream(POINTS)
                .allMatch(point -> line.indexOf('.', point) >= 0 && line.indexOf('.', point) <= point + 2);
        if (shift == 0 && (line.length() < AFTER_COORDINATES || line.indexOf('\t') >= 0 || !hasPoints)) {
            throw lines.error("a PDB atom has its coordinates in columns 31 to 54, each with a decimal point.");
        }
        // As far as the serial has overflowed, the names have moved too.
        int moved = 0;
        while (moved < shift && line.charAt(11 + moved) != ' ') {
            moved++;
        }
        String named = line.substring(moved);
        PdbAtom atom = new PdbAtom(
                named.substring(17, 21),
                named.substring(12, ALTERNATE),
                lines.decimals(coordinates(line.substring(shift)), 0, 3, "the coordinate"));
        // Alternate locations may be of different residue types, so the type is no part of the place.
        atom.locate(named, 21);
        return atom;
    }

    private void locate(String line, int from) {
        alternate = line.charAt(ALTERNATE);
        if (alternate != ' ') {
            place = line.substring(from, 27)
                    + (line.length() > SEGMENT
                            ? line.substring(SEGMENT, Math.min(line.length(), SEGMENT + 4))
                                    .strip()
                            : "");
        }
    }

    private static boolean hasColumns(String line, int shift) {
        return line.length() >= AFTER_COORDINATES + shift
                && line.charAt(COORDINATES - 1 + shift) == ' '
                && Arrays.stream(POINTS)
                        .allMatch(point ->
                                line.charAt(point + shift) == '.' && Character.isDigit(line.charAt(point + shift + 3)));
    }

    private static List<String> coordinates(String line) {
        return Lines.columns(line, 30, 38, 46, 54);
    }

    /**
     * A PQR line has five decimals. Where its charge has the two places of an occupancy, it takes other signs to tell.
     *
     * @param isSaidToBe whether the file's name or a remark says so
     */
    static boolean isPqr(String line, boolean isSaidToBe, Supplier<Stream<String>> following) {
        List<String> numbers = pqrNumbers(line);
        if (!arePqr(numbers)) {
            return false;
        }
        String charge = numbers.get(3);
        boolean hasOccupancy = line.startsWith(".", 57) && line.startsWith(".", 63);
        boolean hasPdbPoint = line.startsWith(".", POINTS[0])
                || IntStream.rangeClosed(1, MOST_SHIFT).anyMatch(by -> hasColumns(line, by));
        return isSaidToBe
                || charge.length() - charge.indexOf('.') > 3
                || (!hasOccupancy
                        && (!hasPdbPoint
                                || Stream.concat(Stream.of(line), following.get())
                                        .map(PdbAtom::pqrNumbers)
                                        .anyMatch(each ->
                                                arePqr(each) && each.get(3).startsWith("-"))));
    }

    private static boolean arePqr(List<String> numbers) {
        return numbers.size() >= 5
                && numbers.size() <= 5 + MOST_TRAILING
                && numbers.stream().limit(5).allMatch(field -> field.contains("."))
                && numbers.stream()
                        .skip(5)
                        .noneMatch(field -> field.contains(".") && !Double.isNaN(Numbers.decimal(field)));
    }

    static PdbAtom ofPqr(String line, Lines lines) {
        List<String> numbers = pqrNumbers(line);
        List<String> fields = Lines.fields(line);
        int names = namesFrom(fields);
        boolean isBare = numbers.size() == 5
                || (numbers.size() == 6 && Character.isLetter(numbers.get(5).charAt(0)));
        if ((!isBare && !arePqr(numbers)) || fields.size() < names + 2) {
            throw lines.error(
                    "a PQR atom has its names, then x, y, z, a charge and a radius, each with a decimal point.");
        }
        PdbAtom atom =
                new PdbAtom(fields.get(names + 1), fields.get(names), lines.decimals(numbers, 0, 5, "the field"));
        // Names are free to move in PQR. The column holds an alternate location only between a name and a residue in
        // their own columns.
        if (hasColumns(line, 0)
                && line.charAt(11) == ' '
                && !line.substring(12, 14).isBlank()
                && !line.substring(17, 20).isBlank()
                && line.charAt(20) == ' '
                && line.charAt(ALTERNATE - 1) == ' ') {
            atom.locate(line, ALTERNATE + 1);
        }
        return atom;
    }

    /** The fields from x on. */
    private static List<String> pqrNumbers(String line) {
        boolean inColumns = hasColumns(line, 0)
                && !(line.length() > AFTER_COORDINATES && Character.isDigit(line.charAt(AFTER_COORDINATES)));
        List<String> fields = Lines.fields(RUN_TOGETHER
                .matcher(inColumns ? line.substring(AFTER_COORDINATES) : line)
                .replaceAll(" -"));
        return inColumns
                ? Stream.concat(coordinates(line).stream(), fields.stream()).toList()
                : fields.stream()
                        .skip(namesFrom(fields) + 2L)
                        .dropWhile(field -> !field.contains("."))
                        .toList();
    }
}
