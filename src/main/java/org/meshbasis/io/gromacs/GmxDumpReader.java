package org.meshbasis.io.gromacs;

import java.util.ArrayList;
import java.util.List;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;

/**
 * What {@code gmx dump -s topol.tpr} prints: the settings, the molecules in state A, the cell and the positions, in nm. The
 * numbers in its square brackets are not used, since {@code -nonr} leaves them out.
 */
public final class GmxDumpReader {
    private record Block(int type, long count) {}

    private static final int MAX_BLOCKS = 100_000;

    private final Lines lines;
    private final Frame frame;
    private final PrintedSettings settings = new PrintedSettings();
    private final List<Block> blocks = new ArrayList<>();
    private final List<double[]> edges = new ArrayList<>();

    /** The atoms of each molecule type in turn, with the index of each type's first. */
    private final Frame atoms;

    private final List<Integer> firstAtoms = new ArrayList<>();
    private int named;
    private int blockType;
    private boolean isInSettings;
    private int announced;

    private GmxDumpReader(Lines lines) {
        this.lines = lines;
        frame = new Frame(lines::number);
        frame.nanometresPerUnit = 1;
        atoms = new Frame(lines::number);
    }

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> line.strip().equals("inputrec:"));
    }

    public static Frame read(Lines lines) {
        GmxDumpReader reader = new GmxDumpReader(lines);
        for (String line = lines.next(); line != null; line = lines.next()) {
            reader.readLine(line);
        }
        return reader.assemble();
    }

    private void readLine(String indented) {
        String line = indented.strip();
        if (line.equals("inputrec:") && announced > 0) {
            throw lines.error("a second run begins. Dump one tpr file at a time.");
        } else if (line.equals("inputrec:") || line.equals("header:")) {
            isInSettings = line.equals("inputrec:");
        } else if (isInSettings) {
            settings.readLine(indented, lines);
        } else if (line.startsWith("x[")) {
            frame.add(Frame.Label.NONE, vector(line), Double.NaN);
        } else if (line.startsWith("box[") && edges.size() < 3) {
            edges.add(vector(line));
        } else if (line.startsWith("natoms")) {
            announced = frame.announced(valueOf(line));
        } else {
            readTopology(line);
        }
    }

    private void readTopology(String line) {
        if (blocks.size() + firstAtoms.size() > MAX_BLOCKS) {
            throw lines.error("the limit is " + MAX_BLOCKS + " molecule types and blocks together.");
        }
        if (line.startsWith("moltype (")) {
            firstAtoms.add(atoms.size());
            named = atoms.size();
        } else if (line.startsWith("moltype")) {
            blockType = (int) Math.min(MAX_BLOCKS, lines.whole(valueOf(line), "the molecule type"));
        } else if (line.startsWith("#molecules")) {
            blocks.add(new Block(blockType, lines.whole(valueOf(line), "the count")));
        } else if (line.startsWith("atom[") && line.contains("type=")) {
            double charge = lines.decimal(between(line, " q=", ","), "the charge");
            atoms.add(Frame.Label.NONE, charge);
            frame.hasSecondState |=
                    line.contains(", resind=") && lines.decimal(between(line, " qB=", ","), "the charge") != charge;
            if (line.matches(".*ptype= *Shell.*")) {
                frame.unmodelled.add(TopReader.SHELLS);
            }
        } else if (line.startsWith("atom[") && named < atoms.size()) {
            atoms.setLabel(named++, new Frame.Label("", between(line, "name=\"", "\""), ""));
        }
    }

    private static String valueOf(String line) {
        List<String> words = Lines.fields(line.substring(line.indexOf('=') + 1));
        return words.isEmpty() ? "" : words.get(0);
    }

    private String between(String line, String before, String after) {
        int start = line.indexOf(before);
        int end = start < 0 ? -1 : line.indexOf(after, start + before.length());
        if (end < 0) {
            throw lines.error(Lines.quoted(line) + " is cut short, or is not as gmx dump prints it.");
        }
        return line.substring(start + before.length(), end);
    }

    private double[] vector(String line) {
        List<String> fields = List.of(between(line, "{", "}").split(",", -1));
        if (fields.size() != 3) {
            throw lines.error("a vector has three numbers.");
        }
        return lines.decimals(fields, 0, 3, "the coordinate");
    }

    private Frame assemble() {
        if (announced == 0 || frame.size() != announced || edges.size() < 3) {
            throw lines.error(
                    "the text ends before the cell and all the positions. It should be all that 'gmx dump -s topol.tpr' prints.");
        }
        // With -sys the whole system is printed as one molecule.
        if (blocks.isEmpty() && firstAtoms.isEmpty()) {
            blocks.add(new Block(0, 1));
            firstAtoms.add(0);
        }
        firstAtoms.add(atoms.size());
        int next = 0;
        for (Block block : blocks) {
            int first = firstAtoms.get(Math.min(block.type(), firstAtoms.size() - 1));
            int size = block.type() + 1 < firstAtoms.size() ? firstAtoms.get(block.type() + 1) - first : 0;
            if (next + (double) block.count() * size > announced) {
                throw unlikeCounts();
            }
            for (int i = 0; i < block.count() * size; i++, next++) {
                frame.setLabel(next, atoms.label(first + i % size));
                frame.setCharge(next, atoms.charge(first + i % size));
            }
        }
        if (next != announced) {
            throw unlikeCounts();
        }
        frame.cell = Cell.of(edges.toArray(double[][]::new));
        frame.runs.add(GromacsSettings.interpret(settings.keywords));
        if (!settings.keywords.text("pbc", "xyz").equals("xyz")) {
            frame.notPeriodic();
        }
        return frame;
    }

    private UnreadableFileException unlikeCounts() {
        return UnreadableFileException.because("The molecules do not add up to the " + announced
                + " atoms that the text announces. Is a part of it missing?");
    }
}
