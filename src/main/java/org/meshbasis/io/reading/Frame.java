package org.meshbasis.io.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.StructureFile;
import org.meshbasis.io.UnreadableFileException;

/** What a reader finds in a file. Positions are in the file's own unit, 0 in a topology, and a missing charge is NaN. */
public final class Frame {
    /** Each part is empty in a format that lacks it. {@code charges=} tries the element where the name has no rule. */
    public record Label(String residue, String name, String element) {
        public static final Label NONE = new Label("", "", "");

        @Override
        public String toString() {
            return residue.isEmpty() ? name : residue + ":" + name;
        }
    }

    private static final double[] NOWHERE = new double[3];

    private static final int MAX_LABELS = 100_000;
    private static final int LONGEST_NAME = 64;
    private static final double MAX_COORDINATE = 1e7;
    private static final double MAX_CHARGE = 1e3;

    public final List<String> warnings = new ArrayList<>();
    public double nanometresPerUnit = LengthUnit.ANGSTROM.nanometres();

    public @Nullable Cell cell;

    /** In nm: the cell that the topology was made with. */
    public @Nullable Cell topologyCell;

    public boolean isPqr;

    /** That of the file, and that of the topology which was added to it. */
    public @Nullable FileFormat format;

    public @Nullable FileFormat topologyFormat;

    public boolean hasBarostat;

    /** Whether a charge of 0 may only stand in for one that the run sets. */
    public boolean mayLackCharges;

    /** Whether the topology has a state B with other charges. */
    public boolean hasSecondState;

    /** What the topology has that bears on the electrostatics, beyond fixed charges. */
    public final Set<String> unmodelled = new LinkedHashSet<>();

    public final List<RunFile> runs = new ArrayList<>();

    /** Where the charges come from that are not a file's own: a stock include, or else nothing, from each of these atoms on. */
    public final NavigableMap<Integer, String> includes = new TreeMap<>(Map.of(0, ""));

    /** Whether the atoms are in the order of their topology. */
    public boolean isOrdered = true;

    /** Why the file gives no charges, if it gives none. */
    public String whyNoCharges = "The file has no charges.";

    private final IntSupplier line;
    private final Map<Label, Label> knownLabels = new HashMap<>();
    private double[] positions = new double[3 * 1024];
    private double[] charges = new double[1024];
    private Label[] labels = new Label[1024];
    private int[] lineNumbers = new int[1024];
    private int size;

    /** The supplier gives the line that is being read, or 0 in a binary file. */
    public Frame(IntSupplier line) {
        this.line = line;
    }

    private UnreadableFileException error(String cause) {
        int number = line.getAsInt();
        return UnreadableFileException.at(number, number == 0 ? "In this file " + cause : cause);
    }

    /** Reads the number of atoms that a header announces. */
    public int announced(String text) {
        double count = Numbers.decimal(text.strip());
        if (!(count >= 1) || count != Math.rint(count)) {
            throw error("the number of atoms is " + Lines.quoted(text) + "; it must be a whole number from 1.");
        }
        checkCount(count);
        return (int) count;
    }

    public static void checkCount(double count) {
        if (count > StructureFile.MAX_ATOMS) {
            throw UnreadableFileException.tooLarge(
                    "The file has more than the limit of " + StructureFile.MAX_ATOMS + " atoms.");
        }
    }

    /** Adds an atom of a topology. */
    public void add(Label label, double charge) {
        add(label, NOWHERE, charge);
    }

    public void add(String residue, String name, double[] position, double charge) {
        add(new Label(residue.strip(), name.strip(), ""), position, charge);
    }

    /** Adds the atom on the current line. */
    public void add(Label label, double[] position, double charge) {
        checkCount(size + 1);
        if (!(Math.abs(position[0]) + Math.abs(position[1]) + Math.abs(position[2]) <= MAX_COORDINATE)
                || Math.abs(charge) > MAX_CHARGE) {
            throw error("a position or a charge is too large to be physical.");
        }
        if (size == charges.length) {
            positions = Arrays.copyOf(positions, 6 * size);
            charges = Arrays.copyOf(charges, 2 * size);
            labels = Arrays.copyOf(labels, 2 * size);
            lineNumbers = Arrays.copyOf(lineNumbers, 2 * size);
        }
        System.arraycopy(position, 0, positions, 3 * size, 3);
        charges[size] = charge;
        setLabel(size, label);
        lineNumbers[size++] = line.getAsInt();
    }

    /** Checks that what follows a frame is the end of the file or another frame. */
    public void endFrame(Lines lines, Predicate<List<String>> startsFrame) {
        String next = lines.nextNonBlank();
        if (next != null && !next.strip().startsWith("#")) {
            if (!startsFrame.test(
                    Stream.concat(Stream.of(next), lines.peek(1).stream()).toList())) {
                throw lines.error(Lines.quoted(next) + " follows the " + size
                        + " atoms that the file announces. Is that number right?");
            }
            moreFrames();
        }
    }

    public void notPeriodic() {
        warnings.add("The file says that it is not periodic along every axis. It is treated as if it were.");
    }

    public void moreFrames() {
        warnings.add("The file holds more than one frame. Only the first is used.");
    }

    public int size() {
        return size;
    }

    public Label label(int atom) {
        return labels[atom];
    }

    public int lineNumber(int atom) {
        return lineNumbers[atom];
    }

    public double charge(int atom) {
        return charges[atom];
    }

    public void setCharge(int atom, double charge) {
        charges[atom] = charge;
    }

    public double position(int atom, int axis) {
        return positions[3 * atom + axis];
    }

    public void setLabel(int atom, Label label) {
        if (knownLabels.size() == MAX_LABELS
                || label.name().length()
                                + label.residue().length()
                                + label.element().length()
                        > LONGEST_NAME) {
            throw error("the limit is " + MAX_LABELS + " different atom names, of " + LONGEST_NAME + " characters.");
        }
        labels[atom] = knownLabels.computeIfAbsent(label, same -> same);
    }

    /** The different labels. */
    public Set<Label> labels() {
        return knownLabels.keySet();
    }

    public @Nullable Cell cellInNanometres() {
        return cell == null ? null : cell.scaled(nanometresPerUnit);
    }

    /** Rearranges the atoms: the one at {@code order[i]} comes to i. */
    public void reorder(int[] order) {
        double[] old = positions;
        positions = IntStream.range(0, 3 * size)
                .mapToDouble(i -> old[3 * order[i / 3] + i % 3])
                .toArray();
        charges = Arrays.stream(order).mapToDouble(this::charge).toArray();
        labels = Arrays.stream(order).mapToObj(this::label).toArray(Label[]::new);
        lineNumbers = Arrays.stream(order).map(this::lineNumber).toArray();
    }

    public Configuration toConfiguration(Cell cellInNanometres) {
        return new Configuration(
                cellInNanometres,
                Arrays.stream(positions, 0, 3 * size)
                        .map(x -> x * nanometresPerUnit)
                        .toArray(),
                Arrays.copyOf(charges, size));
    }
}
