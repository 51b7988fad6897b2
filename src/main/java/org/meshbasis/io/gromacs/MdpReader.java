package org.meshbasis.io.gromacs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** The mdp file of a GROMACS run. */
public final class MdpReader {
    private static final Set<String> MARKS = Set.of(
            "integrator",
            "nsteps",
            "define",
            "cutoffscheme",
            "coulombtype",
            "rcoulomb",
            "pmeorder",
            "fourierspacing",
            "ewaldrtol");

    private MdpReader() {}

    private static String withoutComment(String line) {
        int comment = line.indexOf(';');
        return (comment < 0 ? line : line.substring(0, comment)).strip();
    }

    public static boolean recognises(Input input) {
        List<String> settings = input.head().stream()
                .map(MdpReader::withoutComment)
                .filter(line -> !line.isEmpty())
                .toList();
        List<String> names = settings.stream()
                .filter(line -> line.contains("="))
                .map(line -> Keywords.plain(line.substring(0, line.indexOf('=')).strip()))
                .toList();
        return 2 * names.size() > settings.size() && names.stream().anyMatch(MARKS::contains);
    }

    public static RunFile read(Lines lines) {
        Keywords keywords = new Keywords();
        for (String line = lines.next(); line != null; line = lines.next()) {
            GromacsSettings.put(withoutComment(line), keywords, lines);
        }
        RunFile run = GromacsSettings.interpret(keywords);
        Map<String, List<String>> macros = new HashMap<>();
        for (String option : Lines.fields(keywords.text("define", ""))) {
            if (option.startsWith("-D")) {
                String[] parts = option.substring(2).split("=", 2);
                macros.put(parts[0], parts.length == 1 ? List.of() : List.of(parts[1]));
            }
        }
        run.macros = macros;
        return run;
    }
}
