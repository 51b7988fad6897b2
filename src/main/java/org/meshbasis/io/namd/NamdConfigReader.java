package org.meshbasis.io.namd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/**
 * The configuration of a NAMD run, in Å. It is a Tcl script, of which plain variables and the conditions 0 and 1 are
 * followed. A setting that depends on anything else is not guessed.
 */
public final class NamdConfigReader {
    /** Whether the commands within a pair of braces are run. */
    private enum Block {
        RUN,
        SKIPPED,
        UNKNOWN
    }

    private static final Pattern MARK = Pattern.compile(
            "(?i)\\s*+(structure|parmfile|paraTypeCharmm|cutoff|pairlistdist|PME\\w*+)[\\s=]++[^\\s;#]++\\s*+([;#].*)?");
    private static final Pattern SETTING =
            Pattern.compile("cutoff|pme(tolerance|interporder|gridspacing|gridsize[xyz])?");

    /** A comment, a bracketed or quoted text, a variable, a literal condition, a brace, a semicolon or a word. */
    private static final Pattern TOKEN =
            Pattern.compile("#.*|\\[.*]|\"[^\"]*+\"|\\$\\{\\w++}|\\{\\s*+[\\d.eE+-]++\\s*+}|[{};]|[^\\s{};=#]++");

    private static final Set<String> YES = Set.of("yes", "on", "true", "1");
    private static final int MAX_STATE = 10_000;

    private final Lines lines;
    private final Keywords keywords = new Keywords();
    private final Map<String, String> variables = new HashMap<>();
    private final Set<String> unknown = new TreeSet<>();
    private final Deque<Block> blocks = new ArrayDeque<>();
    private Block lastClosed = Block.UNKNOWN;
    private boolean hasSources;

    private NamdConfigReader(Lines lines) {
        this.lines = lines;
    }

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> MARK.matcher(line).matches());
    }

    public static RunFile read(Lines lines) {
        NamdConfigReader reader = new NamdConfigReader(lines);
        for (String line = lines.next(); line != null; line = lines.next()) {
            reader.readLine(line);
        }
        return reader.interpret();
    }

    private void readLine(String line) {
        List<String> words = new ArrayList<>();
        for (Matcher tokens = TOKEN.matcher(line);
                tokens.find() && !tokens.group().startsWith("#"); ) {
            switch (tokens.group()) {
                case "{" -> blocks.push(opened(words));
                case "}" -> {
                    run(words);
                    lastClosed = blocks.isEmpty() ? Block.UNKNOWN : blocks.pop();
                }
                case ";" -> run(words);
                default -> {
                    words.add(tokens.group().replaceAll("[\\s{}\"]", ""));
                    continue;
                }
            }
            words.clear();
            if (blocks.size() + variables.size() > MAX_STATE) {
                throw lines.error("the limit is " + MAX_STATE + " variables and open braces.");
            }
        }
        run(words);
    }

    private Block opened(List<String> words) {
        Block outer = blocks.isEmpty() ? Block.RUN : blocks.element();
        Block own = words.equals(List.of("if", "1")) || (words.equals(List.of("else")) && lastClosed == Block.SKIPPED)
                ? Block.RUN
                : words.equals(List.of("if", "0")) || (words.equals(List.of("else")) && lastClosed == Block.RUN)
                        ? Block.SKIPPED
                        : Block.UNKNOWN;
        return outer == Block.SKIPPED || own == Block.RUN ? outer : own;
    }

    private void run(List<String> words) {
        if (words.size() < 2 || blocks.peek() == Block.SKIPPED) {
            return;
        }
        String name = words.get(0).toLowerCase(Locale.ROOT);
        String last = words.get(words.size() - 1);
        String value = last.startsWith("$") ? variables.getOrDefault(last.substring(1), "$") : last;
        boolean isKnown = blocks.peek() != Block.UNKNOWN && !value.contains("$") && !value.contains("[");
        hasSources |= name.equals("source");
        if (name.equals("set") && variables.size() < MAX_STATE) {
            variables.put(words.get(1), isKnown ? value : "$");
        } else if (SETTING.matcher(name).matches()) {
            if (isKnown) {
                keywords.put(words.get(0), value, lines);
            } else {
                unknown.add(name);
            }
        }
    }

    private boolean isOn(String name) {
        return YES.contains(keywords.text(name, "no").toLowerCase(Locale.ROOT));
    }

    private RunFile interpret() {
        if (!unknown.isEmpty()) {
            return RunFile.unused("only running the NAMD configuration's Tcl would give " + Lines.some(unknown));
        }
        double cutoff = keywords.number("cutoff", 0);
        if (!isOn("PME") || cutoff == 0) {
            return RunFile.unused("the NAMD configuration does not itself set a cutoff and turn PME on");
        }
        return RunFile.of(
                RunSettings.of(
                        "namd",
                        Keywords.rounded(cutoff / 10),
                        keywords.whole("PMEInterpOrder", 4),
                        keywords.number("PMETolerance", 1e-6),
                        Keywords.rounded(keywords.number("PMEGridSpacing", 0) / 10),
                        keywords.mesh("PMEGridSizeX", "PMEGridSizeY", "PMEGridSizeZ"),
                        0),
                hasSources
                        ? List.of("The NAMD configuration sources other files. Any PME settings in those are not read.")
                        : List.of());
    }
}
