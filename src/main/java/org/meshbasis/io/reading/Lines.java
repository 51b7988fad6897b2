package org.meshbasis.io.reading;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.UnreadableFileException;

/** A text file, line by line, with errors that say where. */
public final class Lines {

    private static final int LONGEST_LINE = 1 << 16;
    private static final int LONGEST_QUOTE = 40;
    private static final int MOST_NAMED = 12;

    private final Reader reader;
    private final char[] buffer = new char[1 << 15];
    private final StringBuilder pending = new StringBuilder();
    private final Deque<String> ahead = new ArrayDeque<>();
    private int position;
    private int filled;
    private boolean afterReturn;
    private int number;

    Lines(Reader reader) {
        this.reader = reader;
    }

    /** The next lines, without using them up. */
    public List<String> peek(int count) {
        while (ahead.size() < count) {
            String line = read();
            if (line == null) {
                break;
            }
            ahead.add(line);
        }
        return ahead.stream().limit(count).toList();
    }

    /** Null at the end of the file. */
    public @Nullable String next() {
        String line = ahead.isEmpty() ? read() : ahead.remove();
        number += line == null ? 0 : 1;
        return line;
    }

    public @Nullable String nextNonBlank() {
        String line = next();
        while (line != null && line.isBlank()) {
            line = next();
        }
        return line;
    }

    /** The next line that is not blank. The supplier names what is missing if the file ends here. */
    public String require(Supplier<String> expected) {
        String line = nextNonBlank();
        if (line == null) {
            throw error("the file ends before " + expected.get() + ".");
        }
        return line;
    }

    /** Of the line that {@link #next} gave last. */
    public int number() {
        return number;
    }

    public UnreadableFileException error(String cause) {
        return UnreadableFileException.at(number, cause);
    }

    public static String quoted(String text) {
        String bare = text.strip().replaceAll("\\p{Cc}", " ");
        return "'" + (bare.length() > LONGEST_QUOTE ? bare.substring(0, LONGEST_QUOTE) + "…" : bare) + "'";
    }

    /** The first few, quoted, for a message. */
    public static String some(Collection<String> names) {
        return listed(names.stream().map(Lines::quoted).toList());
    }

    public static String listed(List<String> items) {
        return items.size() <= MOST_NAMED
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, MOST_NAMED)) + " and " + (items.size() - MOST_NAMED) + " more";
    }

    /** A whole number from 0, as a count or an id is. */
    public long whole(String text, String what) {
        double value = decimal(text, what);
        if (value < 0 || value != Math.rint(value)) {
            throw error(what + " " + quoted(text) + " is not a whole number from 0.");
        }
        return (long) value;
    }

    /** Fortran's numbers of that width, which may run together; split at spaces if an editor has moved the columns. */
    public static List<String> fixedFields(String line, int width) {
        String bare = line.stripTrailing();
        List<String> fields = new ArrayList<>();
        for (int from = 0; from < bare.length(); from += width) {
            String field =
                    bare.substring(from, Math.min(bare.length(), from + width)).stripLeading();
            if (bare.length() % width != 0 || field.isEmpty() || field.indexOf(' ') >= 0 || field.indexOf('\t') >= 0) {
                return fields(bare);
            }
            fields.add(field);
        }
        return fields;
    }

    /** The text between each two neighbouring edges. */
    public static List<String> columns(String line, int... edges) {
        return IntStream.range(1, edges.length)
                .mapToObj(i -> line.substring(edges[i - 1], edges[i]))
                .toList();
    }

    /** A finite decimal number, with an exponent in e or in Fortran's d. */
    public double decimal(String text, String what) {
        double value = Numbers.decimal(text.strip());
        if (Double.isNaN(value)) {
            throw error(what + " " + quoted(text) + " is not a number"
                    + (text.contains(",") ? ": use a decimal point, and spaces between the fields." : "."));
        }
        return value;
    }

    /** That many numbers, from that field on. */
    public double[] decimals(List<String> fields, int from, int count, String what) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = decimal(fields.get(from + i), what);
        }
        return values;
    }

    public static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= line.length(); i++) {
            boolean isGap = i == line.length() || line.charAt(i) <= ' ';
            if (isGap && start >= 0) {
                fields.add(line.substring(start, i));
            }
            start = isGap ? -1 : start < 0 ? i : start;
        }
        return fields;
    }

    private @Nullable String read() {
        pending.setLength(0);
        while (fill()) {
            char c = buffer[position++];
            boolean completesReturn = c == '\n' && afterReturn;
            afterReturn = c == '\r';
            if (c != '\r' && c != '\n') {
                append(c);
            } else if (!completesReturn) {
                return pending.length() == 0 ? "" : pending.toString();
            }
        }
        return pending.length() == 0 ? null : pending.toString();
    }

    /** Undoes what editors and word processors leave behind. */
    private void append(char c) {
        if (c == 0 || pending.length() == LONGEST_LINE) {
            throw UnreadableFileException.at(
                    number + ahead.size() + 1,
                    c == 0 ? "the file is not text." : "the line is longer than " + LONGEST_LINE + " characters.");
        }
        if (c != '\ufeff' && c != '\u200b' && c != '\u001a') {
            pending.append(untypeset(c));
        }
    }

    public static char untypeset(char c) {
        return switch (c) {
            case '\u00a0', '\u202f' -> ' ';
            case '\u2212' -> '-';
            case '\u201c', '\u201d' -> '"';
            default -> c;
        };
    }

    private boolean fill() {
        try {
            if (position == filled) {
                position = 0;
                filled = Math.max(0, reader.read(buffer));
            }
            return position < filled;
        } catch (IOException damaged) {
            throw UnreadableFileException.damaged();
        }
    }
}
