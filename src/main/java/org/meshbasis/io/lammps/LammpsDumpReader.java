package org.meshbasis.io.lammps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/** The first frame of a text dump of style atom or custom, as LAMMPS's page on {@code dump} describes it. In Å unless it says. */
public final class LammpsDumpReader {
    /** Endings of the position's columns, in order of preference: plain, unwrapped, scaled, and both. */
    private static final List<String> POSITIONS = List.of("", "u", "s", "su");

    private final Lines lines;
    private final Frame frame;
    private final double[] origin = new double[3];
    private final double[][] edges = new double[3][3];
    private int count;

    private LammpsDumpReader(Lines lines) {
        this.lines = lines;
        frame = new Frame(lines::number);
    }

    public static boolean recognises(Input input) {
        return input.firstLine().startsWith("ITEM:");
    }

    public static Frame read(Lines lines) {
        return new LammpsDumpReader(lines).readFrame();
    }

    private Frame readFrame() {
        while (true) {
            List<String> fields = Lines.fields(lines.require(() -> "ITEM: ATOMS"));
            String item = String.join(" ", fields);
            if (item.startsWith("ITEM: ATOMS")) {
                readAtoms(fields.subList(2, fields.size()));
                frame.endFrame(lines, next -> next.get(0).strip().startsWith("ITEM:"));
                return frame;
            }
            if (item.startsWith("ITEM: BOX BOUNDS")) {
                readBox(fields);
                continue;
            }
            String value =
                    lines.require(() -> "the value of " + Lines.quoted(item)).strip();
            switch (item) {
                case "ITEM: NUMBER OF ATOMS" -> count = frame.announced(value);
                case "ITEM: UNITS" -> frame.nanometresPerUnit = LammpsHeader.nanometresPerUnit(value, lines);
                case "ITEM: TIME", "ITEM: TIMESTEP" -> {}
                default -> throw lines.error(Lines.quoted(item) + " is not an item of a dump of atoms.");
            }
        }
    }

    private void readBox(List<String> heading) {
        boolean isGeneral = heading.contains("abc");
        int width = isGeneral ? 4 : heading.contains("xy") ? 3 : 2;
        double[][] rows = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            List<String> fields = Lines.fields(lines.require(() -> "the box's three lines"));
            if (fields.size() != width) {
                throw lines.error("a line of this box has " + width + " numbers.");
            }
            rows[axis] = Arrays.copyOf(lines.decimals(fields, 0, width, "the box entry"), 4);
            edges[axis] = Arrays.copyOf(rows[axis], 3);
            origin[axis] = rows[axis][3];
        }
        if (!isGeneral) {
            fromBounds(rows);
        }
        if (heading.stream().anyMatch(word -> word.matches("[fsm]{2}"))) {
            frame.notPeriodic();
        }
        frame.cell = Cell.of(edges);
    }

    /** The bounds are those of the upright box around the tilted one (LAMMPS's "Howto triclinic"). */
    private void fromBounds(double[][] rows) {
        double xy = rows[0][2];
        double xz = rows[1][2];
        double yz = rows[2][2];
        origin[0] = rows[0][0] - Math.min(0, xy) - Math.min(0, xz);
        origin[1] = rows[1][0] - Math.min(0, yz);
        origin[2] = rows[2][0];
        edges[0] = new double[] {rows[0][1] - Math.max(0, xy) - Math.max(0, xz) - origin[0], 0, 0};
        edges[1] = new double[] {xy, rows[1][1] - Math.max(0, yz) - origin[1], 0};
        edges[2] = new double[] {xz, yz, rows[2][1] - origin[2]};
        if (IntStream.range(0, 3).anyMatch(axis -> edges[axis][axis] <= 0)) {
            throw lines.error("an upper bound of the box is not above the lower one.");
        }
    }

    private void readAtoms(List<String> columns) {
        if (count == 0 || frame.cell == null) {
            throw lines.error("ITEM: NUMBER OF ATOMS and ITEM: BOX BOUNDS should come before the atoms.");
        }
        String ending = POSITIONS.stream()
                .filter(each -> columns.containsAll(List.of("x" + each, "y" + each, "z" + each)))
                .findFirst()
                .orElseThrow(() -> lines.error("the dump has no positions: x y z, xu yu zu, xs ys zs or xsu ysu zsu."));
        int[] place = Stream.of("x", "y", "z")
                .mapToInt(axis -> columns.indexOf(axis + ending))
                .toArray();
        int id = columns.indexOf("id");
        int charge = columns.indexOf("q");
        int element = columns.indexOf("element");
        int type = Stream.of("type", "typelabel", "element")
                .mapToInt(columns::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
        frame.whyNoCharges =
                "The dump has no column q; its atoms are named by their types. Dump q too, or send the data file with it.";
        frame.isOrdered = id >= 0;
        AtomIds ids = new AtomIds();
        while (frame.size() < count) {
            List<String> fields = Lines.fields(lines.require(() -> "atom " + (frame.size() + 1) + " of " + count));
            if (fields.size() != columns.size()) {
                throw lines.error("atom " + (frame.size() + 1) + " has " + fields.size() + " fields where "
                        + columns.size() + " are named.");
            }
            ids.add(id < 0 ? "0" : fields.get(id), lines);
            double[] given = new double[3];
            Arrays.setAll(given, axis -> lines.decimal(fields.get(place[axis]), "the coordinate"));
            frame.add(
                    new Frame.Label("", type < 0 ? "" : fields.get(type), element < 0 ? "" : fields.get(element)),
                    position(given, ending.startsWith("s")),
                    charge < 0 ? Double.NaN : lines.decimal(fields.get(charge), "the charge"));
        }
        ids.sort(frame);
    }

    private double[] position(double[] given, boolean isScaled) {
        double[] position = new double[3];
        Arrays.setAll(
                position,
                d -> isScaled
                        ? given[0] * edges[0][d] + given[1] * edges[1][d] + given[2] * edges[2][d]
                        : given[d] - origin[d]);
        return position;
    }
}
