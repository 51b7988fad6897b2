package org.meshbasis.io.gromacs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.OtherFiles;

/** The C-like preprocessor of a GROMACS topology. */
final class TopPreprocessor {
    /** Gets the fields of each line that holds any, in the order of inclusion. */
    interface Listener {
        void line(List<String> fields, Lines lines);

        /** Whether a line with these fields, if it came now, could change an atom's charge. */
        boolean bearsOnCharges(List<String> fields);
    }

    private record Branch(String macro, boolean isDefined, boolean isTaken, boolean isElse) {}

    private static final int MAX_DEPTH = 16;
    private static final int MAX_INCLUDES = 2000;
    private static final int MAX_BRANCHES = 64;
    private static final int MAX_MACROS = 100_000;
    private static final int LONGEST_MACRO = 256;
    private static final int LONGEST_LINE = 1 << 16;
    private static final Pattern INCLUDE = Pattern.compile("[\"<]([^\">]+)[\">]");

    /** The includes that were not sent. */
    final Set<String> missing = new LinkedHashSet<>();

    private final Set<String> switches = new TreeSet<>();
    private final OtherFiles files;
    private final Input.Allowance allowance;
    private final Listener listener;
    private final Map<String, List<String>> macros;
    private int includes;

    TopPreprocessor(OtherFiles files, Input.Allowance allowance, Map<String, List<String>> macros, Listener listener) {
        this.files = files;
        this.allowance = allowance;
        this.macros = new HashMap<>(macros);
        this.listener = listener;
    }

    void run(Input input, int depth) {
        Lines lines = input.lines();
        Deque<Branch> branches = new ArrayDeque<>();
        for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
            if (line.startsWith("#")) {
                directive(line.substring(1).strip(), input, branches, depth);
            } else if (!line.isEmpty()) {
                List<String> fields = Lines.fields(line);
                if (!branches.isEmpty() && listener.bearsOnCharges(fields)) {
                    noteSwitches(branches);
                }
                if (isOpen(branches)) {
                    listener.line(expanded(fields), lines);
                }
            }
        }
        if (!branches.isEmpty()) {
            throw lines.error("the file ends before the #endif for "
                    + Lines.quoted(branches.element().macro()) + ".");
        }
    }

    /** The undefined macros that are tested around something that could change a charge. The guards of includes are left out. */
    List<String> switches() {
        return switches.stream()
                .filter(macro -> !List.of().equals(macros.get(macro)))
                .toList();
    }

    private static boolean isOpen(Deque<Branch> branches) {
        return branches.stream().allMatch(Branch::isTaken);
    }

    private void noteSwitches(Deque<Branch> branches) {
        branches.stream()
                .filter(branch -> !branch.isDefined() && switches.size() < MAX_MACROS)
                .map(Branch::macro)
                .forEach(switches::add);
    }

    /** Joined at backslashes and then cut at the comment, in that order, as grompp does it. */
    private static @Nullable String nextLine(Lines lines) {
        String line = lines.next();
        if (line == null) {
            return null;
        }
        StringBuilder joined = new StringBuilder(line.strip());
        while (!joined.isEmpty() && joined.charAt(joined.length() - 1) == '\\') {
            if (joined.length() > LONGEST_LINE) {
                throw lines.error("the continued line is longer than " + LONGEST_LINE + " characters.");
            }
            joined.setCharAt(joined.length() - 1, ' ');
            joined.append(Objects.requireNonNullElse(lines.next(), "").strip());
        }
        int comment = joined.indexOf(";");
        return (comment < 0 ? joined.toString() : joined.substring(0, comment)).strip();
    }

    private List<String> expanded(List<String> fields) {
        return macros.isEmpty()
                ? fields
                : fields.stream().flatMap(this::expansion).toList();
    }

    /** A sign may stand before a macro. One without a value is only there to be tested. */
    private Stream<String> expansion(String field) {
        String sign = field.startsWith("-") || field.startsWith("+") ? field.substring(0, 1) : "";
        List<String> value = macros.getOrDefault(field.substring(sign.length()), List.of());
        return value.isEmpty()
                ? Stream.of(field)
                : Stream.concat(Stream.of(sign + value.get(0)), value.stream().skip(1));
    }

    private void directive(String text, Input input, Deque<Branch> branches, int depth) {
        Lines lines = input.lines();
        List<String> words = Lines.fields(text.replaceFirst("^include", "include "));
        String name = words.isEmpty() ? "" : words.get(0);
        String macro = words.size() > 1 ? words.get(1) : "";
        switch (name) {
            case "ifdef", "ifndef" -> {
                if (macro.isEmpty() || branches.size() == MAX_BRANCHES) {
                    throw lines.error("#" + name + " needs a name, and may be nested " + MAX_BRANCHES + " deep.");
                }
                boolean isDefined = macros.containsKey(macro);
                branches.push(new Branch(macro, isDefined, isDefined == name.equals("ifdef"), false));
            }
            case "else", "endif" -> {
                if (branches.isEmpty()
                        || (name.equals("else") && branches.element().isElse())) {
                    throw lines.error("#" + name + " has no #ifdef of its own.");
                }
                Branch ended = branches.pop();
                if (name.equals("else")) {
                    branches.push(new Branch(ended.macro(), ended.isDefined(), !ended.isTaken(), true));
                }
            }
            case "define", "undef", "include", "error" -> {
                noteSwitches(branches);
                if (isOpen(branches)) {
                    act(words, text, input, depth);
                }
            }
            default -> throw lines.error(Lines.quoted("#" + name) + " is not a directive that GROMACS knows.");
        }
    }

    private void act(List<String> words, String text, Input input, int depth) {
        Lines lines = input.lines();
        if (words.size() < 2 || words.get(0).equals("error")) {
            throw lines.error("the topology stops at " + Lines.quoted("#" + text) + ".");
        }
        switch (words.get(0)) {
            case "define" -> {
                List<String> value = expanded(words.subList(2, words.size()));
                if (macros.size() == MAX_MACROS || text.length() > LONGEST_MACRO || value.size() > LONGEST_MACRO) {
                    throw lines.error("the limit is " + MAX_MACROS + " macros of " + LONGEST_MACRO + " characters.");
                }
                macros.put(words.get(1), value);
            }
            case "undef" -> macros.remove(words.get(1));
            default -> include(text, input, depth);
        }
    }

    private void include(String text, Input input, int depth) {
        Matcher path = INCLUDE.matcher(text.substring("include".length()).strip());
        if (!path.lookingAt()) {
            throw input.lines().error("#include needs a file name in quotes.");
        }
        if (depth == MAX_DEPTH) {
            throw input.lines()
                    .error("the includes form a cycle, or are nested more than " + MAX_DEPTH + " deep, at "
                            + Lines.quoted(path.group(1)) + ".");
        }
        if (++includes > MAX_INCLUDES) {
            throw input.lines().error("there are more than the limit of " + MAX_INCLUDES + " includes.");
        }
        if (!files.include(path.group(1), input.source, allowance, included -> run(included, depth + 1))) {
            missing.add(path.group(1));
        }
    }
}
