package org.meshbasis.io.amber;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;

/** The Fortran namelists of an mdin file, line by line. AMBER reads the first cntrl and the first ewald. */
final class Namelists {
    private static final Pattern START = Pattern.compile("\\s*+[&$](\\w++)");

    /** A quoted text that may go on in the next line, a comment, a namelist's start or end, an equals sign, or a word. */
    private static final Pattern TOKEN = Pattern.compile("'[^']*+'?|\"[^\"]*+\"?|!.*|[&$]\\w*+|[/=]|[^\\s,!&$/=]++");

    private static final int MAX_NAMES = 1000;

    /** The values of cntrl and ewald. */
    final Keywords keywords = new Keywords();

    /** The names of all namelists, in lower case. */
    final Set<String> names = new LinkedHashSet<>();

    /** The type of each wt namelist, which changes some weight during the run. */
    final Set<String> weights = new LinkedHashSet<>();

    /** Empty between two namelists. */
    private String current = "";

    private boolean isRead;
    private String openQuote = "";
    private String name = "";
    private String previous = "";

    void readLine(String line, Lines lines) {
        if (!isWithin() && !START.matcher(line).lookingAt()) {
            return;
        }
        int from = openQuote.isEmpty() ? 0 : line.indexOf(openQuote) + 1;
        if (isInQuotes() && from == 0) {
            return;
        }
        closeQuotes();
        for (Matcher tokens = TOKEN.matcher(line).region(from, line.length());
                tokens.find() && !tokens.group().startsWith("!"); ) {
            String token = tokens.group();
            if (token.matches("(?i)/|[&$](end)?")) {
                current = "";
                return;
            }
            take(token, lines);
        }
    }

    private void take(String token, Lines lines) {
        String first = token.substring(0, 1);
        if (first.equals("&") || first.equals("$")) {
            current = token.substring(1).toLowerCase(Locale.ROOT);
            isRead = names.add(current) && Set.of("cntrl", "ewald").contains(current);
        } else if (token.equals("=")) {
            name = previous;
        } else if (previous.equals("=") && isRead) {
            keywords.put(name, token, lines);
        } else if (previous.equals("=") && current.equals("wt") && name.equalsIgnoreCase("type")) {
            weights.add(token.replaceAll("['\"\\s]", "").toUpperCase(Locale.ROOT));
        }
        if (names.size() + weights.size() > MAX_NAMES) {
            throw lines.error("the limit is " + MAX_NAMES + " kinds of namelist.");
        }
        if ("'\"".contains(first) && (token.length() == 1 || !token.endsWith(first))) {
            openQuote = first;
        }
        previous = token;
    }

    boolean isWithin() {
        return !current.isEmpty();
    }

    boolean isInQuotes() {
        return !openQuote.isEmpty();
    }

    void closeQuotes() {
        openQuote = "";
    }
}
