package org.meshbasis.io.namd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;
import org.meshbasis.io.reading.OtherFiles;

/**
 * Follows as much of a Tcl script as is plain: variables, incr, the conditions 0 and 1, and the files that it sources.
 * A value that depends on anything else is not guessed.
 */
final class TclScript {
    /** Stands for a value that only running the script would give. */
    static final String UNKNOWN = "$";

    /** Gets each command that is not Tcl's own, with its arguments joined by spaces. */
    interface Listener {
        void command(String name, String value, Lines lines);
    }

    /** Whether the commands within a pair of braces are run. */
    private enum Block {
        RUN,
        SKIPPED,
        UNKNOWN
    }

    /** A comment, a bracketed or quoted text, numbers in braces, a brace, a semicolon, or a word with its variables. */
    private static final Pattern TOKEN =
            Pattern.compile("#.*|\\[.*]|\"[^\"]*+\"|\\{[\\s\\d.eE+-]++}|[{};]|(?:\\$\\{\\w++}|[^\\s{};=#])++");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w++)}|\\$(\\w++)");
    private static final Pattern BARE_NAME = Pattern.compile("(?<![\\w${])\\w++");

    /** Tcl's commands that leave NAMD's settings alone, whatever they do to variables. */
    private static final Set<String> PLAIN = Set.copyOf(Lines.fields(
            "if else elseif for foreach while proc return break continue catch puts print exec expr open close gets flush file"
                    + " append lappend lassign lset unset global scan regexp regsub package exit"));

    private static final int MAX_STATE = 10_000;
    private static final int LONGEST_VALUE = 4096;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_SOURCES = 100;

    /** The files that it sources and that are not there. */
    final Set<String> missing = new LinkedHashSet<>();

    private final OtherFiles files;
    private final Listener listener;
    private final Map<String, String> variables = new HashMap<>();
    private final Deque<Block> blocks = new ArrayDeque<>();
    private Block lastClosed = Block.UNKNOWN;
    private int depth;
    private int sources;

    TclScript(OtherFiles files, Listener listener) {
        this.files = files;
        this.listener = listener;
    }

    void read(Input input) {
        Lines lines = input.lines();
        List<String> words = new ArrayList<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            String bare = line.strip();
            boolean goesOn = bare.endsWith("\\");
            readLine(goesOn ? bare.substring(0, bare.length() - 1) : bare, words, input);
            if (!goesOn) {
                run(words, input);
            }
        }
    }

    private void readLine(String line, List<String> words, Input input) {
        for (Matcher tokens = TOKEN.matcher(line);
                tokens.find() && !tokens.group().startsWith("#"); ) {
            switch (tokens.group()) {
                case "{" -> {
                    Block block = opened(words);
                    // What the braces hold is an argument of the command before them.
                    words.add(UNKNOWN);
                    run(words, input);
                    blocks.push(block);
                }
                case "}" -> {
                    run(words, input);
                    lastClosed = blocks.isEmpty() ? Block.UNKNOWN : blocks.pop();
                }
                case ";" -> run(words, input);
                default ->
                    words.add(tokens.group()
                            .replaceFirst("(?s)^[{\"](.*)[}\"]$", "$1")
                            .strip());
            }
            if (blocks.size() + variables.size() + words.size() > MAX_STATE) {
                throw input.lines().error("the limit is " + MAX_STATE + " variables, open braces and words.");
            }
        }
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

    /** Runs the command, and empties the list. */
    private void run(List<String> words, Input input) {
        if (blocks.peek() != Block.SKIPPED) {
            words.stream()
                    .filter(word -> word.contains("["))
                    .flatMap(word -> BARE_NAME.matcher(word).results())
                    .forEach(name -> variables.replace(name.group(), UNKNOWN));
            if (words.size() > 1 && words.get(0).matches("\\w[\\w-]*+")) {
                act(words.get(0), words.subList(1, words.size()), input);
            }
        }
        words.clear();
    }

    private void act(String command, List<String> arguments, Input input) {
        String first = arguments.get(0);
        List<String> rest = arguments.subList(1, arguments.size());
        switch (command) {
            case "set" -> {
                if (!rest.isEmpty()) {
                    variables.put(first, value(rest));
                }
            }
            case "incr" -> {
                double sum = Numbers.decimal(variables.getOrDefault(first, UNKNOWN))
                        + Numbers.decimal(value(rest.isEmpty() ? List.of("1") : rest));
                variables.put(first, Double.isNaN(sum) ? UNKNOWN : Long.toString((long) sum));
            }
            case "source" -> source(arguments, input);
            default -> {
                // A command that gets a variable's name can write to it.
                arguments.forEach(name -> variables.replace(name, UNKNOWN));
                if (!PLAIN.contains(command)) {
                    listener.command(command, value(arguments), input.lines());
                }
            }
        }
    }

    private String value(List<String> words) {
        return blocks.peek() == Block.UNKNOWN ? UNKNOWN : substituted(words);
    }

    private String substituted(List<String> words) {
        String typed = String.join(" ", words);
        String text = typed.length() > LONGEST_VALUE
                ? UNKNOWN
                : VARIABLE.matcher(typed)
                        .replaceAll(match -> Matcher.quoteReplacement(variables.getOrDefault(
                                Objects.requireNonNullElse(match.group(1), match.group(2)), UNKNOWN)));
        return text.length() > LONGEST_VALUE || text.contains("$") || text.contains("[") ? UNKNOWN : text;
    }

    private void source(List<String> arguments, Input from) {
        if (++sources > MAX_SOURCES || depth == MAX_DEPTH) {
            throw from.lines()
                    .error("the limit is " + MAX_SOURCES + " sourced files, nested " + MAX_DEPTH
                            + " deep. Do they form a cycle?");
        }
        String path = substituted(arguments);
        depth++;
        if (path.equals(UNKNOWN) || !files.include(path, from.source, files.allowance(), this::read)) {
            missing.add(String.join(" ", arguments));
        }
        depth--;
    }
}
