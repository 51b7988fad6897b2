package org.meshbasis.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.LengthUnit;

/** What a reader finds in a file. Positions are in the file's own unit, and a missing charge is NaN. */
final class Frame {

    /** @param residue empty in a format that has none */
    record Label(String residue, String name) {}

    private static final int MAX_LABELS = 100_000;
    private static final int LONGEST_NAME = 64;
    private static final double MAX_COORDINATE = 1e7;
    private static final double MAX_CHARGE = 1e3;

    final List<String> warnings = new ArrayList<>();
    double nanometresPerUnit = LengthUnit.ANGSTROM.nanometres();

    @Nullable
    Cell cell;

    /** Why the file gives no charges, if it gives none. */
    String whyNoCharges = "The file has no charges.";

    private final Lines lines;
    private final Map<Label, Label> knownLabels = new HashMap<>();
    private double[] positions = new double[3 * 1024];
    private double[] charges = new double[1024];
    private Label[] labels = new Label[1024];
    private int[] lineNumbers = new int[1024];
    private int size;

    Frame(Lines lines) {
        this.lines = lines;
    }

    /** Reads the number of atoms that a header announces. */
    int announced(String text) {
        double count = lines.decimal(text, "the number of atoms");
        if (count < 1 || count != Math.rint(count)) {
            throw lines.error("the number of atoms is " + Lines.quoted(text) + "; it must be a whole number from 1.");
        }
        checkCount(count);
        return (int) count;
    }

    private static void checkCount(double count) {
        if (count > StructureFile.MAX_ATOMS) {
            throw UnreadableFileException.tooLarge(
                    "The file has more than the limit of " + StructureFile.MAX_ATOMS + " atoms.");
        }
    }

    /** Adds the atom on the current line. */
    void add(String residue, String name, double[] position, double charge) {
        checkCount(size + 1);
        if (Math.abs(position[0]) + Math.abs(position[1]) + Math.abs(position[2]) > MAX_COORDINATE
                || Math.abs(charge) > MAX_CHARGE) {
            throw lines.error("the position or the charge is too large to be physical.");
        }
        if (knownLabels.size() == MAX_LABELS || name.length() + residue.length() > LONGEST_NAME) {
            throw lines.error(
                    "the limit is " + MAX_LABELS + " different atom names, of " + LONGEST_NAME + " characters.");
        }
        if (size == charges.length) {
            positions = Arrays.copyOf(positions, 6 * size);
            charges = Arrays.copyOf(charges, 2 * size);
            labels = Arrays.copyOf(labels, 2 * size);
            lineNumbers = Arrays.copyOf(lineNumbers, 2 * size);
        }
        System.arraycopy(position, 0, positions, 3 * size, 3);
        charges[size] = charge;
        labels[size] = knownLabels.computeIfAbsent(new Label(residue.strip(), name.strip()), label -> label);
        lineNumbers[size++] = lines.number();
    }

    /** Checks that what follows a frame is the end of the file or another frame. */
    void endFrame(Predicate<List<String>> startsFrame) {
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

    void moreFrames() {
        warnings.add("The file holds more than one frame. Only the first is used.");
    }

    int size() {
        return size;
    }

    Label label(int atom) {
        return labels[atom];
    }

    int lineNumber(int atom) {
        return lineNumbers[atom];
    }

    double charge(int atom) {
        return charges[atom];
    }

    void setCharge(int atom, double charge) {
        charges[atom] = charge;
    }

    void setName(int atom, String name) {
        labels[atom] = knownLabels.computeIfAbsent(new Label("", name), label -> label);
    }

    /** Rearranges the atoms: the one at {@code order[i]} comes to i. */
    void reorder(int[] order) {
        double[] old = positions;
        positions = IntStream.range(0, 3 * size)
                .mapToDouble(i -> old[3 * order[i / 3] + i % 3])
                .toArray();
        charges = Arrays.stream(order).mapToDouble(this::charge).toArray();
        labels = Arrays.stream(order).mapToObj(this::label).toArray(Label[]::new);
        lineNumbers = Arrays.stream(order).map(this::lineNumber).toArray();
    }

    Configuration toConfiguration(Cell cellInNanometres) {
        return new Configuration(
                cellInNanometres,
                Arrays.stream(positions, 0, 3 * size)
                        .map(x -> x * nanometresPerUnit)
                        .toArray(),
                Arrays.copyOf(charges, size));
    }
}
