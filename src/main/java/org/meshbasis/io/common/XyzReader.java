package org.meshbasis.io.common;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** Extended XYZ: a count, a line of key=value pairs that gives the cell and names the columns, then the atoms. In Å. */
public final class XyzReader {

    /** In order of preference. */
    private static final List<String> CHARGE_COLUMNS =
            List.of("charge", "charges", "q", "partial_charge", "partial_charges", "initial_charge", "initial_charges");

    private static final String VALUE = "\\s*=\\s*(\"[^\"]*\"|'[^']*'|\\{[^}]*}|\\[[-+.,\\s\\d\\[\\]eE]*]|\\S+)";

    private final Lines lines;
    private final Frame frame;

    /** Where each property's first column is. */
    private final Map<String, Integer> columns = new HashMap<>(Map.of("species", 0, "pos", 1));

    /** 0 when no Properties say. */
    private int width;

    private XyzReader(Lines lines) {
        this.lines = lines;
        frame = new Frame(lines::number);
    }

    public static boolean recognises(Input input) {
        return input.head().stream()
                .filter(line -> !isComment(line))
                .findFirst()
                .filter(Numbers::isWhole)
                .isPresent();
    }

    private static boolean isComment(String line) {
        return line.isBlank() || line.strip().startsWith("#");
    }

    public static Frame read(Lines lines) {
        return new XyzReader(lines).readFrame();
    }

    private Frame readFrame() {
        String first;
        do {
            first = lines.require(() -> "the number of atoms");
        } while (isComment(first));
        int count = frame.announced(first);
        String comment = Objects.requireNonNullElse(lines.next(), "");
        // Doubled line ends put a blank line before the real comment.
        readComment(
                comment.isBlank() && lines.peek(1).toString().contains("=")
                        ? lines.require(() -> "the atoms")
                        : comment);
        List<String> charged =
                CHARGE_COLUMNS.stream().filter(columns::containsKey).toList();
        if (charged.size() > 1) {
            frame.warnings.add(
                    "The file has the charge columns " + String.join(" and ", charged) + ". The first is used.");
        }
        frame.whyNoCharges =
                "The XYZ file's second line names no charge column, as Properties=species:S:1:pos:R:3:charge:R:1 would.";
        while (frame.size() < count) {
            readAtom(
                    lines.require(() -> "atom " + (frame.size() + 1) + " of " + count),
                    charged.isEmpty() ? null : columns.get(charged.get(0)));
        }
        frame.endFrame(lines, next -> Numbers.isWhole(next.get(0)));
        return frame;
    }

    private void readComment(String comment) {
        String lattice = value(comment, "Lattice");
        if (lattice != null) {
            List<String> numbers = Lines.fields(lattice.replaceAll("[,\\[\\]]", " "));
            if (numbers.size() != 9) {
                throw lines.error(
                        "Lattice needs nine numbers with decimal points, in quotes, and has " + numbers.size() + ".");
            }
            frame.cell = Cell.ofComponents(lines.decimals(numbers, 0, 9, "the Lattice entry"));
        }
        String properties = value(comment, "Properties");
        if (properties != null) {
            readProperties(properties.strip().toLowerCase(Locale.ROOT).split(":", -1));
        }
        String periodic = value(comment, "pbc");
        if (periodic != null && periodic.matches("(?i).*[f0].*")) {
            frame.notPeriodic();
        }
    }

    private void readProperties(String[] parts) {
        columns.clear();
        for (int i = 0; i < parts.length; i += 3) {
            if (i + 2 >= parts.length || !parts[i + 2].matches("[1-9]\\d{0,3}")) {
                throw lines.error("Properties must be a list of name:type:columns, and " + Lines.quoted(parts[i])
                        + " does not start one.");
            }
            String name = parts[i].equals("positions") ? "pos" : parts[i];
            int expected = name.equals("pos") ? 3 : CHARGE_COLUMNS.contains(name) ? 1 : Integer.parseInt(parts[i + 2]);
            if (Integer.parseInt(parts[i + 2]) != expected) {
                throw lines.error("the property " + name + " must have " + expected + " column(s).");
            }
            columns.put(name, width);
            width += expected;
        }
        if (!columns.containsKey("pos")) {
            throw lines.error("Properties names no pos columns.");
        }
    }

    private static @Nullable String value(String comment, String key) {
        Matcher matcher = Pattern.compile("(?i)(?<!\\S)" + key + VALUE).matcher(comment);
        return matcher.find() ? matcher.group(1).replaceAll("[\"'{}]", "") : null;
    }

    private void readAtom(String line, @Nullable Integer chargeColumn) {
        List<String> fields = Lines.fields(line);
        if (width == 0 ? fields.size() < 4 : fields.size() != width) {
            throw lines.error("atom " + (frame.size() + 1) + " has " + fields.size() + " fields where "
                    + (width == 0 ? 4 : width) + " are expected.");
        }
        Integer species = columns.get("species");
        frame.add(
                "",
                species == null ? "X" : fields.get(species),
                lines.decimals(fields, requireNonNull(columns.get("pos")), 3, "the coordinate"),
                chargeColumn == null ? Double.NaN : lines.decimal(fields.get(chargeColumn), "the charge"));
    }
}
