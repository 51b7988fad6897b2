package org.meshbasis.io.gromacs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.Source;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;
import org.meshbasis.io.reading.OtherFiles;

/** The atoms and charges of a GROMACS topology, in state A (the reference manual, "Topology file"). */
public final class TopReader implements TopPreprocessor.Listener {
    public static final String PREPROCESS =
            "'gmx grompp -pp processed.top' writes the whole topology into one file: send that.";

    static final String SHELLS = "polarisable shells";

    private static final Pattern SECTION = Pattern.compile("\\[ ?([\\w-]+) ?]");
    private static final Pattern MARK =
            Pattern.compile("\\s*(#\\s*include\\s*[\"<]|#(define|ifdef|ifndef)\\s|\\[\\s*[\\w-]+\\s*]\\s*(;|$))");
    private static final int CHARGE = 6;
    private static final int TYPE_B = 8;
    private static final int CHARGE_B = 9;
    private static final int MAX_TYPES = 100_000;
    private static final int MOST_TRIED = 32;
    private static final Set<String> READ_SECTIONS = Set.of("atomtypes", "moleculetype", "atoms", "molecules");

    /** A molecule type, as a range of {@link #atoms}. */
    private static final class Molecule {
        int first;
        int size;
        boolean hasSecondState;
        boolean hasShells;
    }

    private record Block(String name, int count) {}

    private record Reading(Frame frame, List<String> switches) {}

    private final Map<String, Double> typeCharges = new HashMap<>();
    private final Map<String, Molecule> molecules = new HashMap<>();
    private final Map<String, List<String>> spellings = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();
    private final Frame atoms = new Frame(() -> 0);

    private String section = "";
    private @Nullable Molecule current;
    private long listed;

    private TopReader() {}

    public static boolean recognises(Input input) {
        return input.firstLine().startsWith(";")
                || input.head().stream().anyMatch(line -> MARK.matcher(line).lookingAt());
    }

    public static boolean listsMolecules(Input input) {
        return Stream.iterate(
                        input.lines().next(),
                        Objects::nonNull,
                        line -> input.lines().next())
                .anyMatch(line ->
                        line.contains("[") && sectionName(Lines.fields(line)).equals("molecules"));
    }

    public static Frame read(Input input, OtherFiles files) {
        Map<String, List<String>> defined = files.macros();
        Reading reading = read(input, files, files.allowance(), defined == null ? Map.of() : defined);
        if (defined == null) {
            warnOfSwitches(reading, input.source, files);
        }
        return reading.frame();
    }

    private static Reading read(
            Input input, OtherFiles files, Input.Allowance allowance, Map<String, List<String>> macros) {
        TopReader reader = new TopReader();
        TopPreprocessor preprocessor = new TopPreprocessor(files, allowance, macros, reader);
        preprocessor.run(input, 0);
        return new Reading(reader.expand(files.coordinates(), preprocessor.missing), preprocessor.switches());
    }

    /** Reads the topology again with each macro defined, since one can act through other macros and through includes. */
    private static void warnOfSwitches(Reading plain, Source source, OtherFiles files) {
        Input.Allowance allowance = new Input.Allowance();
        Frame frame = plain.frame();
        List<String> deciding = new ArrayList<>();
        int tried = 0;
        for (String macro : plain.switches()) {
            if (++tried > MOST_TRIED) {
                deciding.add(macro);
                continue;
            }
            try (Input again = new Input(source, allowance)) {
                Frame other =
                        read(again, files, allowance, Map.of(macro, List.of())).frame();
                if (other.size() == frame.size()
                        && IntStream.range(0, frame.size())
                                .anyMatch(atom ->
                                        Double.compare(frame.charge(atom) + 0.0, other.charge(atom) + 0.0) != 0)) {
                    deciding.add(macro);
                }
            } catch (UnreadableFileException unknown) {
                deciding.add(macro);
            }
        }
        if (!deciding.isEmpty()) {
            frame.warnings.add("Some charges may depend on whether " + Lines.some(deciding)
                    + " is defined, and it is taken not to be. Send the run's mdp file too, whose define tells.");
        }
    }

    /** Empty if the line is no heading. grompp ignores case, hyphens and underscores there. */
    private static String sectionName(List<String> fields) {
        if (fields.isEmpty() || !fields.get(0).startsWith("[")) {
            return "";
        }
        Matcher heading = SECTION.matcher(String.join(" ", fields));
        return heading.lookingAt() ? heading.group(1).toLowerCase(Locale.ROOT).replaceAll("[-_]", "") : "";
    }

    @Override
    public void line(List<String> fields, Lines lines) {
        if (fields.isEmpty()) {
            return;
        }
        if (fields.get(0).startsWith("[")) {
            section = sectionName(fields);
            if (section.isEmpty()) {
                throw lines.error(Lines.quoted(String.join(" ", fields)) + " is not a heading such as [ atoms ].");
            }
            return;
        }
        if (typeCharges.size() + molecules.size() + blocks.size() > MAX_TYPES) {
            throw lines.error(
                    "the limit is " + MAX_TYPES + " atom types, molecule types and lines of [ molecules ] together.");
        }
        switch (section) {
            case "atomtypes" -> readType(fields, lines);
            case "moleculetype" -> beginMolecule(fields.get(0), lines);
            case "atoms" -> readAtom(fields, lines);
            case "molecules" -> readBlock(fields, lines);
            case "polarization", "waterpolarization", "tholepolarization" -> {
                if (current != null) {
                    current.hasShells = true;
                }
            }
            default -> {}
        }
    }

    @Override
    public boolean bearsOnCharges(List<String> fields) {
        return READ_SECTIONS.contains(section) || READ_SECTIONS.contains(sectionName(fields));
    }

    /** One or two optional columns come before the mass, so the charge is found by the particle type's letter after it. */
    private void readType(List<String> fields, Lines lines) {
        int letter = IntStream.of(5, 3, 4)
                .filter(i -> i < fields.size()
                        && fields.get(i).length() == 1
                        && Character.isLetter(fields.get(i).charAt(0)))
                .findFirst()
                .orElse(0);
        typeCharges.put(fields.get(0), letter == 0 ? Double.NaN : lines.decimal(fields.get(letter - 1), "the charge"));
    }

    private void beginMolecule(String name, Lines lines) {
        current = new Molecule();
        current.first = atoms.size();
        spellings
                .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                .add(name);
        if (molecules.put(name, current) != null) {
            throw lines.error("the molecule type " + Lines.quoted(name) + " is defined twice.");
        }
    }

    private void readAtom(List<String> fields, Lines lines) {
        if (current == null
                || fields.size() < 5
                || lines.whole(fields.get(0), "the atom's number") != current.size + 1) {
            throw lines.error(
                    "an atom follows a [ moleculetype ], is numbered in turn from 1, and has a type, a residue's number and name, and a name.");
        }
        double charge = fields.size() > CHARGE
                ? lines.decimal(fields.get(CHARGE), "the charge")
                : typeCharges.getOrDefault(fields.get(1), Double.NaN);
        atoms.add(new Frame.Label(fields.get(3), fields.get(4), ""), charge);
        current.size++;
        // State B has the charge of its own type, unless the line gives one.
        double other = fields.size() > CHARGE_B
                ? Numbers.decimal(fields.get(CHARGE_B))
                : fields.size() > TYPE_B ? typeCharges.getOrDefault(fields.get(TYPE_B), charge) : charge;
        current.hasSecondState |= Math.abs(other - charge) > 0;
    }

    private void readBlock(List<String> fields, Lines lines) {
        if (fields.size() < 2) {
            throw lines.error("a line of [ molecules ] has a name and a count.");
        }
        long count = lines.whole(fields.get(1), "the count");
        Molecule molecule = molecule(fields.get(0));
        Frame.checkCount(listed + (double) count * (molecule == null ? 1 : Math.max(1, molecule.size)));
        listed += count * (molecule == null ? 1 : Math.max(1, molecule.size));
        blocks.add(new Block(fields.get(0), (int) count));
    }

    /** grompp takes a name in another case where only one fits. */
    private @Nullable Molecule molecule(String name) {
        List<String> fitting = molecules.containsKey(name)
                ? List.of(name)
                : spellings.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
        return fitting.size() == 1 ? molecules.get(fitting.get(0)) : null;
    }

    private Frame expand(Frame coordinates, Set<String> missingFiles) {
        if (blocks.isEmpty()) {
            throw UnreadableFileException.because(
                    "The topology lists no [ molecules ]. Send the .top file with its .itp files.");
        }
        Set<String> undefined = blocks.stream()
                .filter(block -> block.count() > 0 && molecule(block.name()) == null)
                .filter(block -> StockIncludes.find(block.name(), missingFiles).isEmpty())
                .map(Block::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Frame frame = new Frame(() -> 0);
        frame.whyNoCharges = "The topology "
                + (undefined.isEmpty()
                        ? "leaves some charges to atom types that it lacks"
                        : "does not define the molecules " + Lines.some(undefined))
                + (missingFiles.isEmpty() ? "" : ", and these includes were not sent: " + Lines.some(missingFiles))
                + ". " + PREPROCESS;
        for (Block block : blocks) {
            Molecule molecule = molecule(block.name());
            if (molecule == null) {
                StockIncludes.find(block.name(), missingFiles)
                        .ifPresentOrElse(
                                stock -> addStock(block, stock, frame),
                                () -> addUndefined(block.count(), coordinates, frame));
                continue;
            }
            frame.hasSecondState |= molecule.hasSecondState && block.count() > 0;
            if (molecule.hasShells && block.count() > 0) {
                frame.unmodelled.add(SHELLS);
            }
            for (int i = 0; i < block.count() * molecule.size; i++) {
                frame.add(
                        atoms.label(molecule.first + i % molecule.size),
                        atoms.charge(molecule.first + i % molecule.size));
            }
        }
        if (!undefined.isEmpty() && frame.size() != coordinates.size()) {
            throw UnreadableFileException.because(frame.whyNoCharges);
        }
        return frame;
    }

    private static void addStock(Block block, StockIncludes.Molecule stock, Frame frame) {
        if (!stock.isSure() && block.count() > 0 && !frame.includes.containsValue(stock.include())) {
            frame.warnings.add(Lines.quoted(stock.include())
                    + " was not sent, so it is taken to have the usual charges of the water model of that name.");
        }
        frame.includes.put(frame.size(), stock.include());
        int size = stock.names().size();
        for (int i = 0; i < block.count() * size; i++) {
            frame.add(
                    new Frame.Label(block.name(), stock.names().get(i % size), ""),
                    stock.charges().get(i % size));
        }
        frame.includes.put(frame.size(), "");
    }

    /** Takes each molecule to be one residue of the coordinates, as water and ions are, and leaves its charges to charges=. */
    private static void addUndefined(int count, Frame coordinates, Frame frame) {
        int first = frame.size();
        Set<Frame.Label> seen = new HashSet<>();
        while (first + seen.size() < coordinates.size()) {
            Frame.Label label = coordinates.label(first + seen.size());
            if (label.residue().isEmpty()
                    || !label.residue().equals(coordinates.label(first).residue())
                    || !seen.add(label)) {
                break;
            }
        }
        long end = first + (long) count * Math.max(1, seen.size());
        for (int atom = first; atom < end; atom++) {
            if (seen.isEmpty()
                    || atom >= coordinates.size()
                    || !coordinates.label(atom).equals(coordinates.label(first + (atom - first) % seen.size()))) {
                throw UnreadableFileException.because(frame.whyNoCharges);
            }
            frame.add(coordinates.label(atom), Double.NaN);
        }
    }
}
