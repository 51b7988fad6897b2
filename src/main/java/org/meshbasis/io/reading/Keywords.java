package org.meshbasis.io.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.meshbasis.io.UnreadableFileException;

/** The named values of a settings file. Names ignore case, hyphens and underscores, and the last value of a name counts. */
public final class Keywords {
    private record Entry(String name, String value, int line) {}

    private static final int MAX_NAMES = 10_000;

    /** Enough for any setting, and it removes the last-bit error of a change of units. */
    private static final MathContext TYPED = new MathContext(12);

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    public static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    public static double rounded(double value) {
        return BigDecimal.valueOf(value).round(TYPED).doubleValue();
    }

    /** An empty value leaves the default. */
    public void put(String name, String value, Lines lines) {
        if (entries.size() == MAX_NAMES) {
            throw lines.error("the limit is " + MAX_NAMES + " settings.");
        }
        if (!value.isBlank()) {
            entries.put(plain(name.strip()), new Entry(name.strip(), value.strip(), lines.number()));
        }
    }

    public String text(String name, String fallback) {
        Entry entry = entries.get(plain(name));
        return entry == null ? fallback : entry.value();
    }

    /** A number from 0 to a million. */
    public double number(String name, double fallback) {
        Entry entry = entries.get(plain(name));
        if (entry == null) {
            return fallback;
        }
        double value = Numbers.decimal(entry.value());
        if (!(value >= 0 && value <= 1e6)) {
            throw refusal(
                    entry,
                    "a number from 0 to a million" + (entry.value().contains(",") ? ": use a decimal point" : ""));
        }
        return value;
    }

    public int whole(String name, int fallback) {
        double value = number(name, fallback);
        Entry entry = entries.get(plain(name));
        if (entry != null && value != Math.rint(value)) {
            throw refusal(entry, "a whole number");
        }
        return (int) value;
    }

    /** A size that is not given is 0. */
    public List<Integer> mesh(String... names) {
        return Arrays.stream(names).map(name -> whole(name, 0)).toList();
    }

    /** The settings that are not known to be harmless, as the file spells them. */
    public List<String> beyond(KnownSettings known) {
        return entries.values().stream()
                .filter(entry -> !known.covers(entry.name(), entry.value()))
                .map(entry -> entry.name() + " = " + entry.value())
                .toList();
    }

    private static UnreadableFileException refusal(Entry entry, String wanted) {
        return UnreadableFileException.at(
                entry.line(), entry.name() + " " + Lines.quoted(entry.value()) + " is not " + wanted + ".");
    }
}
