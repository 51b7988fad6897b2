package org.meshbasis.io.lammps;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.AtomStyle;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** A LAMMPS data file. In Å, unless its title says that its units are nano. Image flags do not matter to Ewald sums. */
public final class LammpsReader {

    /** Where the file names none, the first of these that fits its columns is taken. */
    private static final List<AtomStyle> USUAL = Stream.of("full", "charge", "molecular", "atomic")
            .map(AtomStyle::parse)
            .toList();

    private static final Pattern ATOM_COUNT = Pattern.compile("\\s*+[^;\\s]++\\s+atoms\\s*(#.*)?");
    private static final int IMAGE_FLAGS = 3;

    private final Lines lines;
    private final Frame frame;
    private final LammpsHeader header;
    private final AtomIds ids = new AtomIds();

    private LammpsReader(Lines lines) {
        this.lines = lines;
        frame = new Frame(lines::number);
        header = new LammpsHeader(lines, frame);
    }

    public static boolean recognises(Input input) {
        List<String> head = input.head();
        return head.stream().anyMatch(line -> ATOM_COUNT.matcher(line).matches())
                && head.stream()
                        .map(LammpsHeader::fields)
                        .anyMatch(fields -> fields.contains("xlo")
                                || fields.equals(List.of("Atoms"))
                                || (fields.size() == 3 && fields.get(2).equals("types")));
    }

    /** Without a given style it goes by the file. */
    public static Frame read(Lines lines, @Nullable AtomStyle given) {
        return new LammpsReader(lines).readAtoms(given);
    }

    private Frame readAtoms(@Nullable AtomStyle given) {
        AtomStyle named = given == null ? AtomStyle.inComment(header.styleComment, lines) : given;
        String own = Lines.fields(header.styleComment).stream().findFirst().orElse("");
        if (given != null
                && AtomStyle.names().contains(own)
                && !given.columns().equals(AtomStyle.parse(own).columns())) {
            frame.warnings.add("style= replaces the file's own atom style, " + own + ".");
        }
        List<String> first = nextAtom();
        AtomStyle style = named == null ? guess(first) : named;
        if (style.column("mux") >= 0 || style.name().contains("amoeba")) {
            frame.warnings.add("The atom style has dipoles. Only the point charges are used.");
        }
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
        if (named == null && style.column("q") >= 0) {
            checkGuess(style);
        }
        frame.mayLackCharges = true;
        ids.sort(frame);
        return frame;
    }

    private AtomStyle guess(List<String> fields) {
        for (AtomStyle style : USUAL) {
            boolean fits = fields.size() == style.width() || fields.size() == style.width() + IMAGE_FLAGS;
            int charge = style.column("q");
            if (fits && (charge < 0 || !Character.isLetter(fields.get(charge).charAt(0)))) {
                return style;
            }
        }
        throw lines.error("an atom with " + fields.size()
                + " fields is of none of the styles full, charge, molecular and atomic. Name its style with style=.");
    }

    /** Other styles have as many fields, with a type or a density where these have the charge. Those are never negative. */
    private void checkGuess(AtomStyle style) {
        if (IntStream.range(0, frame.size()).anyMatch(atom -> frame.charge(atom) < 0)
                || IntStream.range(0, frame.size()).allMatch(atom -> frame.charge(atom) == 0)) {
            return;
        }
        IntPredicate isType = atom -> frame.charge(atom) >= 1
                && frame.charge(atom) <= header.types
                && frame.charge(atom) == Math.rint(frame.charge(atom));
        String advice = "If column " + (style.column("q") + 1) + " holds charges, write 'Atoms # " + style.name()
                + "' or add style=" + style.name() + ".";
        if (style.name().equals("full") || !IntStream.range(0, frame.size()).allMatch(isType)) {
            throw UnreadableFileException.at(
                    frame.lineNumber(0), "the atom style is not named, and no charge would be negative. " + advice);
        }
        frame.whyNoCharges =
                "The LAMMPS file seems to be of atom style molecular, which has no charges; its atoms are named by their types. "
                        + advice;
        for (int atom = 0; atom < frame.size(); atom++) {
            frame.setLabel(atom, new Frame.Label("", Integer.toString((int) frame.charge(atom)), ""));
            frame.setCharge(atom, Double.NaN);
        }
    }

    private void readAtom(List<String> fields, AtomStyle style) {
        int width = style.width();
        boolean hasFlags = fields.size() == width + IMAGE_FLAGS
                && fields.stream().skip(width).allMatch(Numbers::isWhole);
        if ((fields.size() != width && !hasFlags) || !hasWholeIds(fields, style)) {
            throw lines.error("atom " + (frame.size() + 1) + " of " + header.atoms + " does not fit atom style "
                    + style.name() + ", which has the " + width
                    + " fields " + String.join(" ", style.columns()) + " and perhaps 3 image flags: "
                    + Lines.quoted(String.join(" ", fields))
                    + ". Name another style with style=.");
        }
        ids.add(fields.get(0), lines);
        double[] position = lines.decimals(fields, style.column("x"), 3, "the coordinate");
        Arrays.setAll(position, axis -> position[axis] - header.origin[axis]);
        String type = fields.get(style.column("type"));
        int charge = style.column("q");
        // Where the style is a guess, the column may hold molecules, and they are not worth a name each.
        frame.add(
                "",
                Numbers.decimal(type) > header.types ? "?" : type,
                position,
                charge < 0 ? Double.NaN : lines.decimal(fields.get(charge), "the charge"));
    }

    /** A fraction or a sign where a type or a molecule belongs shows that the columns are not this style's. */
    private static boolean hasWholeIds(List<String> fields, AtomStyle style) {
        String type = fields.get(style.column("type"));
        int molecule = style.column("molecule");
        return (Numbers.isWhole(type) || Character.isLetter(type.charAt(0)))
                && (molecule < style.column("x")
                        || (Numbers.isWhole(fields.get(molecule))
                                && !fields.get(molecule).startsWith("-")));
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
