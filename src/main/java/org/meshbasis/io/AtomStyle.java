package org.meshbasis.io;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.reading.Lines;

/**
 * The columns of the Atoms section of a LAMMPS data file, as LAMMPS's page on {@code read_data} lists them.
 *
 * @param columns without the image flags
 */
public record AtomStyle(String name, List<String> columns) {
    private static final String MOLECULAR = "id molecule type x y z";

    private static final Map<String, String> COLUMNS = new TreeMap<>(Map.ofEntries(
            Map.entry("amoeba", "id molecule type q x y z"),
            Map.entry("angle", MOLECULAR),
            Map.entry("atomic", "id type x y z"),
            Map.entry("body", "id type body mass x y z"),
            Map.entry("bond", MOLECULAR),
            Map.entry("bpm/sphere", "id molecule type diameter mass x y z"),
            Map.entry("charge", "id type q x y z"),
            Map.entry("dipole", "id type q x y z mux muy muz"),
            Map.entry("dpd", "id type theta x y z"),
            Map.entry("edpd", "id type temperature capacity x y z"),
            Map.entry("ellipsoid", "id type ellipsoid mass x y z"),
            Map.entry("full", "id molecule type q x y z"),
            Map.entry("line", "id molecule type line mass x y z"),
            Map.entry("mdpd", "id type rho x y z"),
            Map.entry("molecular", MOLECULAR),
            Map.entry("peri", "id type volume mass x y z"),
            Map.entry("sph", "id type rho energy heat x y z"),
            Map.entry("sphere", "id type diameter mass x y z"),
            Map.entry("spin", "id type x y z spx spy spz sp"),
            Map.entry("tri", "id molecule type triangle mass x y z")));

    /** Their charges are not plain point charges, or their columns depend on more than the name. */
    private static final Set<String> UNREAD = Set.of(
            "dielectric", "electron", "mesont", "meso", "oxdna", "rheo", "smd", "tdpd", "template", "wavepacket");

    /** Takes the words after {@code atom_style}, and throws an {@link IllegalArgumentException} with the cause. */
    public static AtomStyle parse(String text) {
        List<String> words = words(text);
        boolean isHybrid = words.size() > 1 && words.get(0).equals("hybrid");
        if (!isHybrid && (words.size() != 1 || words.get(0).equals("hybrid"))) {
            throw new IllegalArgumentException("it should be one style, or hybrid and its sub-styles in their order");
        }
        // A hybrid style has each further column once, where a sub-style first asks for it.
        Set<String> columns = new LinkedHashSet<>(isHybrid ? List.of("id", "type", "x", "y", "z") : List.of());
        for (String word : words.subList(isHybrid ? 1 : 0, words.size())) {
            String own = COLUMNS.get(word);
            if (own == null) {
                throw new IllegalArgumentException(Lines.quoted(word) + " is not a style that can be read");
            }
            columns.addAll(Lines.fields(own));
        }
        return new AtomStyle(String.join(" ", words), List.copyOf(columns));
    }

    public static Set<String> names() {
        return Collections.unmodifiableSet(COLUMNS.keySet());
    }

    /** The style that the comment after "Atoms" names; null if it is about something else. */
    public static @Nullable AtomStyle inComment(String comment, Lines lines) {
        List<String> words = words(comment);
        String first = words.isEmpty() ? "" : words.get(0);
        if (UNREAD.contains(first)) {
            throw lines.error("atom style " + first + " cannot be read. Send a dump with the columns id type q x y z.");
        }
        if (first.equals("hybrid")) {
            if (words.size() > 1 && words.stream().skip(1).allMatch(COLUMNS::containsKey)) {
                return parse(comment);
            }
            throw lines.error(
                    "the columns of a hybrid style depend on its sub-styles. Name them as your input does, such as style=hybrid charge molecular.");
        }
        AtomStyle style = COLUMNS.containsKey(first) ? parse(first) : null;
        if (style != null && style.columns.contains("mass")) {
            throw lines.error("atom style " + first + " has no charges. To read it all the same, add style=" + first
                    + " and charges=.");
        }
        return style;
    }

    private static List<String> words(String text) {
        return Lines.fields(text.toLowerCase(Locale.ROOT).replace("/kk", "").replaceAll("[,+]", " "));
    }

    public int width() {
        return columns.size();
    }

    /** −1 if there is none. */
    public int column(String column) {
        return columns.indexOf(column);
    }
}
