package org.meshbasis.io;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** Charges for atoms by name: a list of {@code name:charge}, {@code residue:name:charge} and at most one water model. */
public final class ChargeRules {

    public static final ChargeRules NONE = new ChargeRules();

    private static final Pattern WATER_RESIDUE = Pattern.compile("SOL|HOH|WAT|H2O|OH2|TIP.*|T[345][PE].?|SPC.*|OPC.*");

    /** By the site's index in {@link WaterModel#sites()}. */
    private static final Map<Integer, Pattern> WATER_ATOMS = Map.of(
            0,
            Pattern.compile("O|OW|OH2|O1"),
            1,
            Pattern.compile("\\d?HW?\\d?"),
            3,
            Pattern.compile("MW?\\d?|OM|EPW?\\d?|LP\\d?"));

    private static final double MAX_CHARGE = 1e3;

    /** Above the rounding of a charge in AMBER's units. */
    private static final double SAME_CHARGE = 1e-7;

    private final Map<String, Double> byName = new LinkedHashMap<>();
    private @Nullable WaterModel water;

    private ChargeRules() {}

    /** Throws an {@link IllegalArgumentException} with the cause if the list is malformed. */
    public static ChargeRules parse(String list) {
        ChargeRules rules = new ChargeRules();
        for (String item : list.split("[,;]", -1)) {
            int split = item.lastIndexOf(':');
            if (split < 0 && rules.water == null) {
                rules.water = WaterModel.named(item)
                        .orElseThrow(() -> new IllegalArgumentException(
                                Lines.quoted(item) + " is neither a water model nor name:charge"));
                continue;
            }
            double charge = Numbers.decimal(item.substring(split + 1).strip());
            if (split < 1
                    || !(Math.abs(charge) <= MAX_CHARGE)
                    || rules.byName.put(item.substring(0, split).stripLeading().toUpperCase(Locale.ROOT), charge)
                            != null) {
                throw new IllegalArgumentException(Lines.quoted(item) + " is not name:charge, or repeats a name");
            }
        }
        return rules;
    }

    /**
     * Gives each atom the charge of the most specific rule that fits it, and refuses a frame with any left without.
     *
     * @param cell in the frame's unit
     */
    void apply(Frame frame, Cell cell) {
        ChargeRules spelt = speltFor(frame);
        WaterModel model = water;
        if (model != null && model.sites().size() == 4) {
            Map<Frame.Label, Match> matches = new HashMap<>();
            FourSiteWater stored = new FourSiteWater(frame, cell, atom -> {
                double named = matches.computeIfAbsent(frame.label(atom), label -> spelt.match(label, new HashSet<>()))
                        .charge();
                return Double.isNaN(named) ? frame.charge(atom) : named;
            });
            int[] oxygens = stored.oxygens(model);
            if (oxygens.length > 0) {
                spelt.assign(frame);
                stored.place(model, oxygens);
                return;
            }
        }
        spelt.water = model;
        spelt.assign(frame);
    }

    /** The rules by name alone. In a URL Na+ arrives as "Na ", so a space is a plus wherever the frame has such a name. */
    private ChargeRules speltFor(Frame frame) {
        Set<String> names = frame.labels().stream()
                .flatMap(label -> Stream.of(label.name(), label.toString(), label.element()))
                .map(name -> name.toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
        ChargeRules spelt = new ChargeRules();
        byName.forEach((key, charge) -> {
            String withPlus = key.replace(' ', '+');
            boolean isPlus = names.contains(withPlus) || byName.containsKey(key.strip());
            spelt.byName.put(isPlus ? withPlus : key.strip(), charge);
        });
        return spelt;
    }

    private void assign(Frame frame) {
        Set<String> unused = new LinkedHashSet<>(byName.keySet());
        Map<Frame.Label, Match> matches = new HashMap<>();
        int[] waterSites = new int[4];
        Map<String, Integer> overridden = new LinkedHashMap<>();
        for (int atom = 0; atom < frame.size(); atom++) {
            Match match = matches.computeIfAbsent(frame.label(atom), label -> match(label, unused));
            if (!Double.isNaN(match.charge())) {
                if (Math.abs(frame.charge(atom) - match.charge()) > SAME_CHARGE) {
                    overridden.merge(
                            requireNonNull(frame.includes.floorEntry(atom)).getValue(), 1, Integer::sum);
                }
                frame.setCharge(atom, match.charge());
            }
            if (match.waterSite() >= 0) {
                waterSites[match.waterSite()]++;
            }
        }
        requireAllCharged(frame);
        checkWater(waterSites);
        overridden.forEach((include, atoms) -> frame.warnings.add(
                include.isEmpty()
                        ? "charges= replaces the file's own charge on " + atoms + " atoms."
                        : "charges= contradicts the topology's " + Lines.quoted(include) + " on " + atoms
                                + " atoms, and replaces its charges. Leave it out to have those of your run."));
        if (!unused.isEmpty()) {
            frame.warnings.add("charges= has names that no atom has: " + Lines.some(unused) + ".");
        }
    }

    private record Match(double charge, int waterSite) {}

    private Match match(Frame.Label label, Set<String> unused) {
        String residue = label.residue().toUpperCase(Locale.ROOT);
        Match byOwnName = match(residue, label.name().toUpperCase(Locale.ROOT), unused);
        return Double.isNaN(byOwnName.charge()) && !label.element().isEmpty()
                ? match(residue, label.element().toUpperCase(Locale.ROOT), unused)
                : byOwnName;
    }

    private Match match(String residue, String name, Set<String> unused) {
        int site = WATER_ATOMS.keySet().stream()
                .filter(index -> water != null
                        && index < water.sites().size()
                        && requireNonNull(WATER_ATOMS.get(index)).matcher(name).matches())
                .findFirst()
                .orElse(-1);
        boolean inWater = WATER_RESIDUE.matcher(residue).matches();
        // A bare name such as O is meant for the solute, so it yields to the water model in a water residue.
        for (String key : site >= 0 && inWater ? List.of(residue + ":" + name) : List.of(residue + ":" + name, name)) {
            Double charge = byName.get(key);
            if (charge != null) {
                unused.remove(key);
                return new Match(charge, -1);
            }
        }
        return water != null && site >= 0 && (inWater || residue.isEmpty())
                ? new Match(water.sites().get(site).charge(), site)
                : new Match(Double.NaN, -1);
    }

    private void requireAllCharged(Frame frame) {
        Map<Frame.Label, Integer> firstLines = new LinkedHashMap<>();
        IntStream.range(0, frame.size())
                .filter(atom -> Double.isNaN(frame.charge(atom)))
                .forEach(atom -> firstLines.putIfAbsent(frame.label(atom), frame.lineNumber(atom)));
        if (firstLines.containsKey(Frame.Label.NONE)) {
            throw UnreadableFileException.because(frame.whyNoCharges);
        }
        if (!firstLines.isEmpty()) {
            boolean hasBareWater = firstLines.keySet().stream()
                    .anyMatch(label -> label.residue().isEmpty()
                            || WATER_RESIDUE
                                    .matcher(label.residue().toUpperCase(Locale.ROOT))
                                    .matches());
            List<String> named = firstLines.entrySet().stream()
                    .map(entry -> Lines.quoted(entry.getKey().toString())
                            + (entry.getValue() == 0 ? "" : " (line " + entry.getValue() + ")"))
                    .toList();
            throw UnreadableFileException.because(frame.whyNoCharges
                    + " They can be given with charges=, such as charges="
                    + (hasBareWater ? "tip3p,NA:1,CL:-1 if the water is TIP3P" : "NA:1,CL:-1")
                    + ". Left without a charge: "
                    + Lines.listed(named) + ".");
        }
    }

    private void checkWater(int[] sites) {
        if (water != null
                && (sites[0] == 0
                        || sites[1] != 2 * sites[0]
                        || sites[3] != (water.sites().size() - 3) * sites[0])) {
            throw UnreadableFileException.because("The water does not fit " + water.title() + ", which has "
                    + water.sites().size() + " sites: the file has " + sites[0] + " water oxygens, " + sites[1]
                    + " hydrogens and " + sites[3] + " virtual sites.");
        }
    }
}
