package org.meshbasis.io.amber;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** The Fortran namelists of an AMBER run, in Å, with the defaults of sander and pmemd. */
public final class MdinReader {
    private static final Pattern MARK = Pattern.compile("(?i)\\s*+[&$](cntrl|ewald)\\b");

    /** A quoted text, a comment, the start or end of a namelist, an equals sign, or a word. Commas and spaces part them. */
    private static final Pattern TOKEN = Pattern.compile("'[^']*+'|\"[^\"]*+\"|!.*|[&$]\\w*+|[/=]|[^\\s,'\"!&$/=]++");

    private MdinReader() {}

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> MARK.matcher(line).lookingAt());
    }

    public static RunFile read(Lines lines) {
        Keywords keywords = namelists(lines);
        boolean isImplicit = keywords.whole("igb", 0) != 0 || keywords.whole("ntb", 1) == 0;
        if (isImplicit
                || keywords.whole("use_pme", 1) == 0
                || keywords.whole("ew_type", 0) != 0
                || keywords.whole("ips", 0) != 0) {
            return RunFile.unused("by its ntb, igb, ips, use_pme or ew_type the mdin file does not use PME");
        }
        double cutoff =
                keywords.number("es_cutoff", 0) > 0 ? keywords.number("es_cutoff", 0) : keywords.number("cut", 0);
        double beta = keywords.number("ew_coeff", 0);
        return RunFile.of(
                RunSettings.of(
                        "amber",
                        Keywords.rounded((cutoff > 0 ? cutoff : 8) / 10),
                        keywords.whole("order", 4),
                        beta > 0 ? 0 : keywords.number("dsum_tol", 1e-5),
                        Keywords.rounded(0.1 / Math.max(1e-3, keywords.number("fft_grids_per_ang", 1))),
                        keywords.mesh("nfft1", "nfft2", "nfft3"),
                        Keywords.rounded(10 * beta)),
                List.of());
    }

    /** The values of the first cntrl and the first ewald namelist, which are the ones that AMBER reads. */
    private static Keywords namelists(Lines lines) {
        Keywords keywords = new Keywords();
        Set<String> unread = new HashSet<>(Set.of("cntrl", "ewald"));
        boolean isWithin = false;
        String name = "";
        String previous = "";
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!isWithin && !MARK.matcher(line).lookingAt()) {
                continue;
            }
            for (Matcher tokens = TOKEN.matcher(line);
                    tokens.find() && !tokens.group().startsWith("!"); ) {
                String token = tokens.group();
                if ("&$/".indexOf(token.charAt(0)) >= 0) {
                    isWithin = unread.remove(token.substring(1).toLowerCase(Locale.ROOT));
                } else if (token.equals("=")) {
                    name = previous;
                } else if (isWithin && previous.equals("=")) {
                    keywords.put(name, token, lines);
                }
                previous = token;
            }
        }
        return keywords;
    }
}
