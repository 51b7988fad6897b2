package org.meshbasis.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A LAMMPS data file. In Å, unless its title says that its units are nano. Image flags do not matter to Ewald sums. */
final class LammpsReader {

    /** The columns of an atom style; −1 for no charge. */
    private enum Style {
        FULL(7, 2, 3),
        CHARGE(6, 1, 2),
        MOLECULAR(6, 2, -1),
        ATOMIC(5, 1, -1);

        final int width;
        final int type;
        final int charge;

        Style(int width, int type, int charge) {
            this.width = width;
            this.type = type;
            this.charge = charge;
        }
    }

    private static final Map<String, Style> STYLES = Map.of(
            "full",
            Style.FULL,
            "charge",
            Style.CHARGE,
            "molecular",
            Style.MOLECULAR,
            "bond",
            Style.MOLECULAR,
            "angle",
            Style.MOLECULAR,
            "atomic",
            Style.ATOMIC);

    private static final Set<String> OTHER_STYLES = Set.of(
            "amoeba",
            "body",
            "bpm/sphere",
            "dielectric",
            "dipole",
            "dpd",
            "edpd",
            "electron",
            "ellipsoid",
            "hybrid",
            "line",
            "mdpd",
            "mesont",
            "meso",
            "oxdna",
            "peri",
            "rheo",
            "smd",
            "sph",
            "sphere",
            "spin",
            "tdpd",
            "template",
            "tri",
            "wavepacket");

    private static final Pattern ATOM_COUNT = Pattern.compile("\\s*\\S+\\s+atoms\\s*(#.*)?");
    private static final int IMAGE_FLAGS = 3;

    /** An id and an index share a long while they are sorted. */
    private static final int INDEX_BITS = 22;

    private static final long MAX_ID = 1L << 40;

    private final Lines lines;
    private final Frame frame;
    private final LammpsHeader header;
    private final long[] idsAndIndices;

    private LammpsReader(Lines lines) {
        this.lines = lines;
        frame = new Frame(lines);
        header = new LammpsHeader(lines, frame);
        idsAndIndices = new long[header.atoms];
    }

    static boolean recognises(List<String> head) {
        return head.stream().anyMatch(line -> ATOM_COUNT.matcher(line).matches())
                && head.stream()
                        .map(LammpsHeader::fields)
                        .anyMatch(fields -> fields.contains("xlo")
                                || fields.equals(List.of("Atoms"))
                                || (fields.size() == 3 && fields.get(2).equals("types")));
    }

    static Frame read(Lines lines) {
        return new LammpsReader(lines).readAtoms();
    }

    private Frame readAtoms() {
        String named = header.style.replaceFirst("/kk$", "");
        if (OTHER_STYLES.contains(named)) {
            throw lines.error("atom style " + named + " cannot be read. Use full or charge.");
        }
        List<String> first = nextAtom();
        Style style = STYLES.containsKey(named) ? STYLES.get(named) : guess(first);
        for (List<String> fields = first; ; fields = nextAtom()) {
            readAtom(fields, style);
            if (frame.size() == header.atoms) {
                break;
            }
        }
        List<String> next = nextFields();
        if (next != null && !Character.isLetter(next.get(0).charAt(0))) {
            throw lines.error(
                    "the Atoms section goes on beyond the " + header.atoms + " atoms that the header announces.");
        }
        frame.whyNoCharges = "The LAMMPS file's atom style has no charges; its atoms are named by their types.";
        if (!STYLES.containsKey(named) && style.charge >= 0) {
            checkGuess(style);
        }
        sortById();
        return frame;
    }

    private Style guess(List<String> fields) {
        for (Style style : Style.values()) {
            boolean fits = fields.size() == style.width || fields.size() == style.width + IMAGE_FLAGS;
            if (fits
                    && (style.charge < 0
                            || !Character.isLetter(fields.get(style.charge).charAt(0)))) {
                return style;
            }
        }
        throw lines.error("an atom with " + fields.size()
                + " fields is of none of the styles full, charge, molecular and atomic.");
    }

    /** Other styles have as many fields, with a type or a density where these have the charge. Those are never negative. */
    private void checkGuess(Style style) {
        if (IntStream.range(0, frame.size()).anyMatch(atom -> frame.charge(atom) < 0)
                || IntStream.range(0, frame.size()).allMatch(atom -> frame.charge(atom) == 0)) {
            return;
        }
        IntPredicate isType = atom -> frame.charge(atom) >= 1
                && frame.charge(atom) <= header.types
                && frame.charge(atom) == Math.rint(frame.charge(atom));
        String advice = "If column " + (style.charge + 1) + " holds charges, write 'Atoms # "
                + style.name().toLowerCase(Locale.ROOT) + "'.";
        if (style == Style.FULL || !IntStream.range(0, frame.size()).allMatch(isType)) {
            throw UnreadableFileException.at(
                    frame.lineNumber(0), "the atom style is not named, and no charge would be negative. " + advice);
        }
        frame.whyNoCharges =
                "The LAMMPS file seems to be of atom style molecular, which has no charges; its atoms are named by their types. "
                        + advice;
        for (int atom = 0; atom < frame.size(); atom++) {
            frame.setName(atom, Integer.toString((int) frame.charge(atom)));
            frame.setCharge(atom, Double.NaN);
        }
    }

    private void readAtom(List<String> fields, Style style) {
        boolean hasFlags = fields.size() == style.width + IMAGE_FLAGS
                && fields.stream().skip(style.width).allMatch(Numbers::isWhole);
        String type = fields.size() > style.type ? fields.get(style.type) : "";
        if ((fields.size() != style.width && !hasFlags)
                || !(Numbers.isWhole(type) || Character.isLetter(type.charAt(0)))) {
            throw lines.error("atom " + (frame.size() + 1) + " of " + header.atoms + " does not fit atom style "
                    + style.name().toLowerCase(Locale.ROOT) + ", which has " + style.width
                    + " fields and perhaps 3 image flags: " + Lines.quoted(String.join(" ", fields))
                    + ". Only the styles full, charge, molecular and atomic can be read.");
        }
        double id = lines.decimal(fields.get(0), "the atom id");
        if (id < 0 || id > MAX_ID || id != Math.rint(id)) {
            throw lines.error("the atom id " + Lines.quoted(fields.get(0)) + " is not a whole number from 0 to 2^40.");
        }
        idsAndIndices[frame.size()] = ((long) id << INDEX_BITS) + frame.size();
        double[] position = lines.decimals(fields, style.width - 3, 3, "the coordinate");
        Arrays.setAll(position, axis -> position[axis] - header.origin[axis]);
        // Where the style is a guess, the column may hold molecules, and they are not worth a name each.
        frame.add(
                "",
                Numbers.decimal(type) > header.types ? "?" : type,
                position,
                style.charge < 0 ? Double.NaN : lines.decimal(fields.get(style.charge), "the charge"));
    }

    private void sortById() {
        Arrays.sort(idsAndIndices);
        int[] order = Arrays.stream(idsAndIndices)
                .mapToInt(both -> (int) (both % (1 << INDEX_BITS)))
                .toArray();
        for (int i = 1; i < order.length; i++) {
            long id = idsAndIndices[i] >> INDEX_BITS;
            if (id != 0 && id == idsAndIndices[i - 1] >> INDEX_BITS) {
                throw UnreadableFileException.at(
                        frame.lineNumber(order[i]),
                        "atom id " + id + " is used on line " + frame.lineNumber(order[i - 1]) + " too.");
            }
        }
        frame.reorder(order);
    }

    private List<String> nextAtom() {
        List<String> fields = nextFields();
        if (fields == null) {
            throw lines.error("the file ends before atom " + (frame.size() + 1) + " of " + header.atoms + ".");
        }
        return fields;
    }

    private @Nullable List<String> nextFields() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> fields = LammpsHeader.fields(line);
            if (!fields.isEmpty()) {
                return fields;
            }
        }
        return null;
    }
}
