package org.meshbasis.io.namd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.StructureFile;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/** NAMD's own files, in Å: the extended system configuration for the cell, and binary coordinates. */
public final class NamdReader {
    private static final String LABELS = "#$LABELS";
    private static final List<String> COMPONENTS =
            List.of("a_x", "a_y", "a_z", "b_x", "b_y", "b_z", "c_x", "c_y", "c_z");

    private NamdReader() {}

    public static boolean isCell(Input input) {
        return input.head().stream()
                .anyMatch(
                        line -> line.strip().startsWith(LABELS) || line.strip().startsWith("# NAMD extended system"));
    }

    public static Frame cell(Lines lines) {
        Frame frame = new Frame(lines::number);
        List<String> labels =
                Stream.concat(Stream.of("step"), COMPONENTS.stream()).toList();
        for (String line = lines.nextNonBlank(); line != null; line = lines.nextNonBlank()) {
            List<String> fields = Lines.fields(line);
            if (line.strip().startsWith(LABELS)) {
                labels = fields.subList(1, fields.size());
            } else if (!line.strip().startsWith("#")) {
                if (frame.cell != null) {
                    throw lines.error(
                            "there is a second cell, as in an xst file. Send the xsc file of the same step as the coordinates.");
                }
                if (!labels.containsAll(COMPONENTS) || fields.size() < labels.size()) {
                    throw lines.error("the cell needs all three vectors, and a number for each label.");
                }
                frame.cell = Cell.ofComponents(lines.decimals(
                        COMPONENTS.stream()
                                .map(labels::indexOf)
                                .map(fields::get)
                                .toList(),
                        0,
                        9,
                        "the cell entry"));
            }
        }
        if (frame.cell == null) {
            throw lines.error("the file ends before the cell.");
        }
        return frame;
    }

    /** The format has no mark, and velocities look the same, so the name has to tell. A count below 2²⁴ has a zero byte. */
    public static boolean isCoordinates(Input input) {
        return input.source.endsWith(".coor")
                && input.startsWith("\\x00|...\\x00")
                && !input.opening().matches("(?s)[A-Z]{4}.*");
    }

    /** A 32-bit count, then x, y and z of each atom as doubles, in the byte order of the machine that wrote them. */
    public static Frame coordinates(Input input) {
        try {
            byte[] head = input.bytes().readNBytes(Integer.BYTES);
            byte[] body = input.bytes().readNBytes(3 * Double.BYTES * (StructureFile.MAX_ATOMS + 1));
            double atoms = body.length / (3.0 * Double.BYTES);
            Frame.checkCount(atoms);
            ByteOrder order = Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                    .filter(each ->
                            atoms > 0 && ByteBuffer.wrap(head).order(each).getInt() == atoms)
                    .findFirst()
                    .orElseThrow(
                            () -> UnreadableFileException.because(
                                    "The file's length does not fit the count of atoms that NAMD's binary coordinates begin with."));
            Frame frame = new Frame(() -> 0);
            frame.whyNoCharges = "NAMD's binary coordinates have no charges or names. Send the PSF with them.";
            for (ByteBuffer values = ByteBuffer.wrap(body).order(order); values.hasRemaining(); ) {
                frame.add(
                        Frame.Label.NONE,
                        new double[] {values.getDouble(), values.getDouble(), values.getDouble()},
                        Double.NaN);
            }
            return frame;
        } catch (IOException e) {
            throw UnreadableFileException.damaged();
        }
    }
}
