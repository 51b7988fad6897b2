package org.meshbasis.io.amber;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** The output of sander or pmemd. It repeats the mdin file, and then prints the values that the run took. */
public final class MdoutReader {
    private static final String INPUT = "Here is the input file:";

    /** AMBER repeats only this many characters of a line. */
    private static final int REPEATED_WIDTH = 79;

    private static final Pattern RESOURCES = Pattern.compile("\\s*+1\\.\\s++RESOURCE\\s++USE");
    private static final Pattern ATOMS = Pattern.compile("\\s*+NATOM\\s*+=\\s*+(\\d{1,9})\\b");

    /** The printed values, by their names in the mdin file. The order is the last of them. */
    private static final Map<String, String> NAMES = Map.of(
            "dielc", "dielc",
            "NFFT1", "nfft1",
            "NFFT2", "nfft2",
            "NFFT3", "nfft3",
            "Cutoff", "es_cutoff",
            "Ewald Coefficient", "ew_coeff",
            "Interpolation order", "order");

    private static final Pattern PRINTED =
            Pattern.compile("\\b(" + String.join("|", NAMES.keySet()) + ")\\s*+=\\s*+([^\\s,]++)");

    private MdoutReader() {}

    public static boolean recognises(Input input) {
        return input.head().stream().map(String::strip).anyMatch(Set.of(INPUT, "File Assignments:")::contains);
    }

    public static RunFile read(Lines lines) {
        Namelists namelists = new Namelists();
        boolean isCut = readInput(lines, namelists);
        long atoms = 0;
        boolean isWhole = false;
        for (String line = lines.next(); line != null && !isWhole; line = lines.next()) {
            Matcher count = ATOMS.matcher(line);
            atoms = count.lookingAt() ? Long.parseLong(count.group(1)) : atoms;
            for (Matcher printed = PRINTED.matcher(line); printed.find(); ) {
                String name = requireNonNull(NAMES.get(printed.group(1)));
                namelists.keywords.put(name, printed.group(2), lines);
                isWhole |= name.equals("order");
            }
        }
        RunFile run = MdinReader.interpret(namelists);
        if (run.settings != null && !isWhole) {
            return RunFile.unused("the mdout file ends before its Ewald parameters");
        }
        run.isLog = true;
        run.cutsItsInput = isCut;
        run.atoms = atoms;
        return run;
    }

    /** Reads up to the section on resources, which follows the input, and returns whether a line of a namelist may have lost a setting. */
    private static boolean readInput(Lines lines, Namelists namelists) {
        String line = lines.next();
        while (line != null && !line.strip().equals(INPUT)) {
            line = lines.next();
        }
        boolean isCut = false;
        while (line != null && !RESOURCES.matcher(line).lookingAt()) {
            namelists.readLine(line, lines);
            // A cut can fall between two settings, and leave a few spaces at the end.
            if (namelists.isWithin() && line.stripTrailing().length() >= REPEATED_WIDTH - 2) {
                isCut |= namelists.isInQuotes() || !line.contains("!");
                namelists.closeQuotes();
            }
            line = lines.next();
        }
        return isCut;
    }
}
