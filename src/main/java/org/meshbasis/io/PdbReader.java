package org.meshbasis.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;

/** PDB, and PQR, which has a charge and a radius in place of the occupancy and the temperature factor. In Å. */
final class PdbReader {

    private static final Pattern RECORD =
            Pattern.compile("\\s*(ATOM|HETATM|CRYST1|HEADER|TITLE|REMARK|COMPND|MODEL)(?!\\p{Alpha})");
    private static final Pattern ATOM = Pattern.compile("\\s*(ATOM|HETATM)(?!\\p{Alpha})");
    private static final Pattern PQR_TAIL = Pattern.compile("\\.\\d{3,}\\s+\\d+\\.\\d+(\\s+\\p{Alpha}{1,2})?\\s*$");
    private static final Pattern RUN_TOGETHER = Pattern.compile("(?<=\\d)-");
    private static final int COORDINATES = 30;
    private static final int AFTER_COORDINATES = 54;
    private static final int ALTERNATE_PLACE = 16;

    private final Lines lines;
    private final Frame frame;
    private @Nullable StructureFormat format;
    private char keptAlternate = ' ';
    private int droppedAlternates;

    /** @param format PDB, PQR, or null to tell by the first atom */
    PdbReader(Lines lines, @Nullable StructureFormat format) {
        this.lines = lines;
        this.format = format;
        frame = new Frame(lines);
    }

    static boolean recognises(List<String> head) {
        return head.stream().anyMatch(line -> RECORD.matcher(line).lookingAt());
    }

    StructureFormat format() {
        return format == null ? StructureFormat.PDB : format;
    }

    Frame read() {
        frame.whyNoCharges = "A PDB file has no charges.";
        boolean ended = false;
        for (String line = lines.next(); line != null; line = lines.next()) {
            String record = line.strip();
            if (ATOM.matcher(line).lookingAt()) {
                if (ended) {
                    frame.moreFrames();
                    break;
                }
                readAtom(record);
            } else if (record.startsWith("CRYST1") && !ended) {
                readCell(record);
            } else if (record.equals("END") || record.startsWith("ENDMDL")) {
                ended = frame.size() > 0;
            }
        }
        if (droppedAlternates > 0) {
            frame.warnings.add(
                    droppedAlternates + " atoms in alternate locations other than " + keptAlternate + " are left out.");
        }
        if (format == StructureFormat.PQR
                && frame.size() > 1
                && IntStream.range(0, frame.size()).allMatch(atom -> frame.charge(atom) == 1)) {
            throw UnreadableFileException.because(
                    "Every charge is 1, as a PDB file's occupancies are. If it is one, add format=pdb and charges=.");
        }
        return frame;
    }

    private void readCell(String line) {
        boolean inColumns = line.length() >= AFTER_COORDINATES
                && line.startsWith(".", 11)
                && line.startsWith(".", 20)
                && line.startsWith(".", 51);
        List<String> fields =
                inColumns ? columns(line, 6, 15, 24, 33, 40, 47, 54) : Lines.fields(line.substring("CRYST1".length()));
        if (fields.size() < 6) {
            throw lines.error("CRYST1 needs three lengths and three angles.");
        }
        double[] six = lines.decimals(fields, 0, 6, "the CRYST1 entry");
        // A unit cube is the format's way to say that there is no cell.
        frame.cell = six[0] == six[1] && six[1] == six[2] && (six[0] == 0 || six[0] == 1)
                ? null
                : Cell.fromLengthsAndAngles(six);
    }

    private void readAtom(String line) {
        boolean inColumns = line.length() >= AFTER_COORDINATES
                && line.charAt(COORDINATES - 1) == ' '
                && Stream.of(34, 42, 50).allMatch(point -> line.charAt(point) == '.')
                && !(line.length() > AFTER_COORDINATES
                        && Character.isDigit(line.charAt(AFTER_COORDINATES))
                        && format != StructureFormat.PDB
                        && isPqr(line));
        if (format == null) {
            format = isPqr(line) ? StructureFormat.PQR : StructureFormat.PDB;
        }
        if (format == StructureFormat.PQR) {
            readPqrAtom(line, inColumns);
        } else if (line.length() < AFTER_COORDINATES
                || line.indexOf('\t') >= 0
                || !Stream.of(34, 42, 50)
                        .allMatch(point -> line.startsWith(".", point) || line.startsWith(".", point + 1))) {
            throw lines.error("a PDB atom has its coordinates in columns 31 to 54, each with a decimal point.");
        } else if (isKept(line.charAt(ALTERNATE_PLACE))) {
            frame.add(
                    line.substring(17, 21),
                    line.substring(12, 16),
                    lines.decimals(columns(line, 30, 38, 46, 54), 0, 3, "the coordinate"),
                    Double.NaN);
        }
    }

    /** A PQR line ends in five decimals, of which the charge has three places or more; an occupancy has two. */
    private static boolean isPqr(String line) {
        long points = line.chars().filter(c -> c == '.').count();
        boolean hasOccupancy = line.startsWith(".", 57) && line.startsWith(".", 63);
        return points == 5 && (PQR_TAIL.matcher(line).find() || (!hasOccupancy && !line.startsWith(".", 34)));
    }

    private void readPqrAtom(String line, boolean inColumns) {
        List<String> fields = Lines.fields(RUN_TOGETHER.matcher(line).replaceAll(" -"));
        int names = fields.get(0).length() > "HETATM".length() ? 1 : 2;
        List<String> numbers = new ArrayList<>();
        if (inColumns) {
            numbers.addAll(columns(line, 30, 38, 46, 54));
            numbers.addAll(Lines.fields(line.substring(AFTER_COORDINATES)));
        } else {
            fields.stream()
                    .skip(names + 2L)
                    .dropWhile(field -> !field.contains("."))
                    .forEach(numbers::add);
        }
        boolean hasElement =
                numbers.size() == 6 && Character.isLetter(numbers.get(5).charAt(0));
        if ((numbers.size() != 5 && !hasElement) || fields.size() < names + 2) {
            throw lines.error(
                    "a PQR atom has its names, then x, y, z, a charge and a radius, each with a decimal point.");
        }
        double[] values = lines.decimals(numbers, 0, 5, "the field");
        frame.add(fields.get(names + 1), fields.get(names), values, values[3]);
    }

    private boolean isKept(char alternate) {
        keptAlternate = keptAlternate == ' ' ? alternate : keptAlternate;
        boolean kept = alternate == ' ' || alternate == keptAlternate;
        droppedAlternates += kept ? 0 : 1;
        return kept;
    }

    private static List<String> columns(String line, int... edges) {
        return IntStream.range(1, edges.length)
                .mapToObj(i -> line.substring(edges[i - 1], edges[i]))
                .toList();
    }
}
