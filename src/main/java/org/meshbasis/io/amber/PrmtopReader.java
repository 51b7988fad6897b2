package org.meshbasis.io.amber;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/** AMBER's topology, in the format of AMBER 7 and later (ambermd.org, "AMBER file formats"). */
public final class PrmtopReader {
    /** Charges are stored times the root of Coulomb's constant in kcal/mol·Å, which CHARMM's topologies round otherwise. */
    private static final double AMBER_CHARGE = 18.2223;

    private static final double CHARMM_CHARGE = Math.sqrt(332.0716);

    private static final Pattern FORMAT = Pattern.compile("(?i)%FORMAT\\s*\\(\\s*\\d{0,3}\\(?([aief])([1-9]\\d?)");
    private static final Set<String> WANTED =
            Set.of("POINTERS", "ATOM_NAME", "CHARGE", "RESIDUE_LABEL", "RESIDUE_POINTER", "BOX_DIMENSIONS");

    /** The place of IFBOX among the pointers. */
    private static final int BOX_KIND = 27;

    private final Lines lines;
    private final Frame frame = new Frame(() -> 0);
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, List<String>> names = new HashMap<>();
    private final Set<String> flags = new HashSet<>();
    private @Nullable String line;

    private PrmtopReader(Lines lines) {
        this.lines = lines;
    }

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> line.strip().startsWith("%FLAG "));
    }

    public static Frame read(Lines lines) {
        return new PrmtopReader(lines).readSections();
    }

    private Frame readSections() {
        line = lines.next();
        while (line != null) {
            String flag = line.strip().startsWith("%FLAG")
                    ? line.strip().substring("%FLAG".length()).strip()
                    : "";
            if (flag.startsWith("AMOEBA_")) {
                throw lines.error("the topology is for AMOEBA, whose multipoles are not read.");
            }
            line = lines.next();
            if (WANTED.contains(flag)) {
                readSection(flag);
            }
            if (WANTED.contains(flag) || flag.equals("CTITLE") || flag.equals("POLARIZABILITY")) {
                if (!flags.add(flag)) {
                    throw lines.error("the section " + flag + " comes twice.");
                }
            }
        }
        addAtoms();
        if (flags.contains("POLARIZABILITY")) {
            frame.warnings.add("The topology is polarisable. Only its fixed charges are used.");
        }
        return frame;
    }

    private void readSection(String flag) {
        while (line != null && (line.isBlank() || line.strip().startsWith("%COMMENT"))) {
            line = lines.next();
        }
        Matcher format = FORMAT.matcher(String.valueOf(line).strip());
        if (!format.lookingAt()) {
            throw lines.error("a %FORMAT line should follow %FLAG " + flag + ".");
        }
        int width = Integer.parseInt(format.group(2));
        boolean isText = format.group(1).equalsIgnoreCase("a");
        List<String> texts = new ArrayList<>();
        Map<String, String> shared = new HashMap<>();
        DoubleStream.Builder values = DoubleStream.builder();
        int count = 0;
        for (line = lines.next(); line != null && !line.strip().startsWith("%FLAG"); line = lines.next()) {
            if (line.strip().startsWith("%COMMENT")) {
                continue;
            }
            for (String field : isText ? names(line, width) : Lines.fixedFields(line, width)) {
                Frame.checkCount(++count);
                if (isText) {
                    texts.add(shared.computeIfAbsent(field, same -> same));
                } else {
                    values.add(lines.decimal(field, "the " + flag + " entry"));
                }
            }
        }
        names.put(flag, texts);
        numbers.put(flag, values.build().toArray());
    }

    private static List<String> names(String line, int width) {
        String bare = line.stripTrailing();
        return IntStream.range(0, (bare.length() + width - 1) / width)
                .mapToObj(i -> bare.substring(i * width, Math.min(bare.length(), (i + 1) * width))
                        .strip())
                .toList();
    }

    private double[] section(String flag) {
        return numbers.getOrDefault(flag, new double[0]);
    }

    private void addAtoms() {
        double[] pointers = section("POINTERS");
        double[] charges = section("CHARGE");
        if (pointers.length == 0 || charges.length != pointers[0] || charges.length == 0) {
            throw UnreadableFileException.because(
                    pointers.length == 0
                            ? "The topology has no POINTERS section."
                            : "POINTERS announces " + (long) pointers[0] + " atoms, but the CHARGE section has "
                                    + charges.length + ". Is the file cut short?");
        }
        List<String> atoms = names.getOrDefault("ATOM_NAME", List.of());
        List<String> residues = names.getOrDefault("RESIDUE_LABEL", List.of());
        double[] firstAtoms = section("RESIDUE_POINTER");
        if (residues.isEmpty() || firstAtoms.length != residues.size()) {
            throw UnreadableFileException.because(
                    "The topology lacks RESIDUE_LABEL or RESIDUE_POINTER, or they differ in length. Is the file cut short?");
        }
        double unit = flags.contains("CTITLE") ? CHARMM_CHARGE : AMBER_CHARGE;
        for (int atom = 0, residue = 0; atom < charges.length; atom++) {
            while (residue + 1 < firstAtoms.length && firstAtoms[residue + 1] <= atom + 1) {
                residue++;
            }
            frame.add(
                    new Frame.Label(residues.get(residue), atoms.size() == charges.length ? atoms.get(atom) : "", ""),
                    charges[atom] / unit);
        }
        double[] box = section("BOX_DIMENSIONS");
        double kind = pointers.length > BOX_KIND ? pointers[BOX_KIND] : 0;
        // One angle alone is stored. That describes a right-angled box (1) or a truncated octahedron (2), and no other.
        if (box.length == 4 && ((kind == 1 && box[0] == 90) || kind == 2)) {
            frame.cell = Cell.fromLengthsAndAngles(new double[] {box[1], box[2], box[3], box[0], box[0], box[0]});
        }
    }
}
