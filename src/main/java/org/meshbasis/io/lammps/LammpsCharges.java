package org.meshbasis.io.lammps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** The charges that a LAMMPS input gives with {@code set type}, as the files of moltemplate and others do. */
public final class LammpsCharges {
    /** A number or a label, or a range such as 3*5 or *. */
    private record Rule(String types, double charge) {
        boolean fits(String type) {
            Matcher range = RANGE.matcher(types);
            double number = Numbers.decimal(type);
            return range.matches()
                    ? number >= (range.group(1).isEmpty() ? 1 : Integer.parseInt(range.group(1)))
                            && (range.group(2).isEmpty() || number <= Integer.parseInt(range.group(2)))
                    : types.equals(type);
        }
    }

    private static final Pattern RANGE = Pattern.compile("(\\d{0,9})\\*(\\d{0,9})");
    private static final Set<String> SELECTORS = Set.of("type", "atom", "mol", "group", "region");
    private static final int MAX_RULES = 20_000;
    private static final double MAX_CHARGE = 1e3;

    private final List<Rule> rules = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();

    public static boolean recognises(Input input) {
        return input.head().stream().map(LammpsHeader::fields).anyMatch(LammpsCharges::setsCharge);
    }

    private static boolean setsCharge(List<String> fields) {
        return fields.size() >= 5
                && fields.get(0).equals("set")
                && SELECTORS.contains(fields.get(1))
                && fields.subList(3, fields.size() - 1).contains("charge");
    }

    public void read(Input input) {
        Lines lines = input.lines();
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> fields = LammpsHeader.fields(line);
            if (!setsCharge(fields)) {
                continue;
            }
            if (rules.size() + unread.size() == MAX_RULES) {
                throw lines.error("the limit is " + MAX_RULES + " commands that set charges.");
            }
            double charge = Numbers.decimal(fields.get(Math.min(fields.size() - 1, fields.lastIndexOf("charge") + 1)));
            if (fields.get(1).equals("type") && !fields.get(2).contains("$") && Math.abs(charge) <= MAX_CHARGE) {
                rules.add(new Rule(fields.get(2), charge));
            } else {
                unread.add(String.join(" ", fields));
            }
        }
    }

    /** The atoms must be named by their types. The last command for a type counts. */
    public void apply(Frame frame) {
        Map<String, Double> byType = new HashMap<>();
        for (int atom = 0; atom < frame.size(); atom++) {
            double charge = byType.computeIfAbsent(
                    frame.label(atom).name(),
                    type -> rules.stream()
                            .filter(rule -> rule.fits(type))
                            .mapToDouble(Rule::charge)
                            .reduce(Double.NaN, (earlier, later) -> later));
            if (!Double.isNaN(charge)) {
                frame.setCharge(atom, charge);
            }
        }
        rules.stream()
                .filter(rule -> !RANGE.matcher(rule.types()).matches()
                        && !Numbers.isWhole(rule.types())
                        && !byType.containsKey(rule.types()))
                .forEach(rule -> unread.add("set type " + rule.types()));
        if (!unread.isEmpty()) {
            frame.warnings.add(
                    "Only 'set type' with the data file's own types and a plain number is followed, so these charges are not used: "
                            + Lines.some(unread) + ". Send a data file from write_data, or give them with charges=.");
        }
        frame.mayLackCharges &=
                unchargedTypes(frame).stream().anyMatch(type -> rules.stream().noneMatch(rule -> rule.fits(type)));
    }

    /** The types in which every atom has a charge of 0. */
    public static Set<String> unchargedTypes(Frame frame) {
        Set<String> charged = new HashSet<>();
        Set<String> types = new TreeSet<>();
        for (int atom = 0; atom < frame.size(); atom++) {
            (frame.charge(atom) == 0 ? types : charged).add(frame.label(atom).name());
        }
        types.removeAll(charged);
        return types;
    }

    /** Warns of those of these types that have still no charge. */
    public static void warnOfPlaceholders(Set<String> uncharged, Frame frame) {
        List<String> types =
                unchargedTypes(frame).stream().filter(uncharged::contains).toList();
        if (!types.isEmpty()) {
            frame.warnings.add(
                    "The atoms of the types " + Lines.some(types)
                            + " have no charge in the data file. If your input gives them one with 'set type', send that file too, or use charges=.");
        }
    }
}
