package org.meshbasis.io.lammps;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** The head of a LAMMPS data file, up to its Atoms section. */
final class LammpsHeader {

    private static final Pattern UNITS = Pattern.compile("\\bunits\\s*=\\s*(\\w+)");
    private static final Set<String> IN_ANGSTROMS = Set.of("real", "metal");

    /** Other words for a length, which a title may well mean. */
    private static final Set<String> DOUBTFUL_UNITS =
            Set.of("nm", "nanometer", "nanometers", "nanometre", "bohr", "reduced");

    private static final Set<String> UNREAD_UNITS = Set.of("lj", "si", "cgs", "electron", "micro");
    private static final List<String> BOUNDS = List.of("xlo xhi", "ylo yhi", "zlo zhi");
    private static final List<String> VECTORS = List.of("avec", "bvec", "cvec");

    int atoms;
    int types = Integer.MAX_VALUE;
    final double[] origin = new double[3];

    /** The comment after "Atoms"; empty if there is none. */
    String styleComment = "";

    private final Lines lines;
    private final Frame frame;
    private final double[][] edges = new double[3][3];
    private final BitSet edgesGiven = new BitSet();

    LammpsHeader(Lines lines, Frame frame) {
        this.lines = lines;
        this.frame = frame;
        // The first line is a title, whatever it says.
        readUnits(lines.require(() -> "its Atoms section"));
        while (true) {
            String line = lines.require(() -> "its Atoms section");
            List<String> fields = fields(line);
            if (fields.equals(List.of("Atoms"))) {
                styleComment = line.contains("#") ? line.substring(line.indexOf('#') + 1) : "";
                break;
            }
            readEntry(fields);
        }
        if (atoms == 0) {
            throw lines.error("no line 'N atoms' comes before the Atoms section.");
        }
        frame.cell = edgesGiven.cardinality() == 3 ? Cell.of(edges) : null;
    }

    /** Without the comment. */
    static List<String> fields(String line) {
        int comment = line.indexOf('#');
        return Lines.fields(comment < 0 ? line : line.substring(0, comment));
    }

    private void readUnits(String title) {
        readEntry(fields(title).size() == 2 && Numbers.isWhole(fields(title).get(0)) ? fields(title) : List.of());
        Matcher units = UNITS.matcher(title);
        String name = units.find() ? units.group(1) : "real";
        // write_data ends its title with the unit style. Elsewhere the same words are anybody's prose.
        boolean isByLammps = title.stripTrailing().endsWith(name) && title.contains("LAMMPS");
        if (name.equals("nano") || (isByLammps && UNREAD_UNITS.contains(name))) {
            frame.nanometresPerUnit = nanometresPerUnit(name, lines);
            if (!isByLammps) {
                frame.warnings.add("The title says 'units = nano', so lengths are taken to be in nm.");
            }
        } else if (UNREAD_UNITS.contains(name) || DOUBTFUL_UNITS.contains(name)) {
            frame.warnings.add("The title says 'units = " + name
                    + "', but lengths are taken to be in ångströms and charges in e.");
        }
    }

    /** Refuses a unit style whose charges are not in e. */
    static double nanometresPerUnit(String style, Lines lines) {
        if (!style.equals("nano") && !IN_ANGSTROMS.contains(style)) {
            throw lines.error("the file is in LAMMPS's " + Lines.quoted(style)
                    + " units. Only real, metal and nano can be read.");
        }
        return style.equals("nano") ? 1 : LengthUnit.ANGSTROM.nanometres();
    }

    private void readEntry(List<String> fields) {
        int numbers = 0;
        while (numbers < fields.size()
                && !Character.isLetter(fields.get(numbers).charAt(0))) {
            numbers++;
        }
        String keyword = String.join(" ", fields.subList(numbers, fields.size()));
        List<String> values = fields.subList(0, numbers);
        if (keyword.equals("atoms") && numbers == 1) {
            atoms = frame.announced(values.get(0));
        } else if (keyword.equals("atom types") && numbers == 1) {
            types = (int) lines.decimal(values.get(0), "the number of atom types");
        } else if (BOUNDS.contains(keyword)) {
            int axis = BOUNDS.indexOf(keyword);
            double[] bounds = exactly(2, values, keyword);
            if (bounds[1] <= bounds[0]) {
                throw lines.error("the upper bound is not above the lower one.");
            }
            origin[axis] = bounds[0];
            edges[axis][axis] = bounds[1] - bounds[0];
            edgesGiven.set(axis);
        } else if (keyword.equals("xy xz yz")) {
            double[] tilts = exactly(3, values, keyword);
            edges[1][0] = tilts[0];
            edges[2][0] = tilts[1];
            edges[2][1] = tilts[2];
        } else if (VECTORS.contains(keyword)) {
            edges[VECTORS.indexOf(keyword)] = exactly(3, values, keyword);
            edgesGiven.set(VECTORS.indexOf(keyword));
        } else if (keyword.equals("abc origin")) {
            System.arraycopy(exactly(3, values, keyword), 0, origin, 0, 3);
        } else if (keyword.toLowerCase(Locale.ROOT).matches(".*\\b(xy xz yz|[xyz]lo [xyz]hi)")) {
            throw lines.error(Lines.quoted(keyword) + " should be numbers, then the keywords in lower case.");
        }
    }

    private double[] exactly(int count, List<String> values, String keyword) {
        if (values.size() != count) {
            throw lines.error(count + " numbers should come before '" + keyword + "'.");
        }
        return lines.decimals(values, 0, count, "the box entry");
    }
}
