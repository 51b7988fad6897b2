package org.meshbasis.io.gromacs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meshbasis.io.RunSettings;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;
import org.meshbasis.io.reading.RunFile;

/** The settings of a GROMACS run, with the defaults of its user guide's "Molecular dynamics parameters". */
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
            put(withoutComment(line), keywords, lines);
        }
        RunFile run = interpret(keywords);
        Map<String, List<String>> macros = new HashMap<>();
        for (String option : Lines.fields(keywords.text("define", ""))) {
            if (option.startsWith("-D")) {
                String[] parts = option.substring(2).split("=", 2);
                macros.put(parts[0], parts.length == 1 ? List.of() : List.of(parts[1]));
            }
        }
        return new RunFile(run.settings(), macros, run.warnings());
    }

    /** Takes a line of the form name = value, and passes over any other. */
    static void put(String line, Keywords keywords, Lines lines) {
        int sign = line.indexOf('=');
        if (sign > 0) {
            keywords.put(line.substring(0, sign), line.substring(sign + 1), lines);
        }
    }

    /** A tpr file holds the same names. */
    static RunFile interpret(Keywords keywords) {
        String method = keywords.text("coulombtype", "Cut-off");
        RunSettings settings = RunSettings.of(
                "gromacs",
                keywords.number("rcoulomb", 1),
                keywords.whole("pme-order", 4),
                keywords.number("ewald-rtol", 1e-5),
                keywords.number("fourierspacing", 0.12),
                keywords.mesh("fourier-nx", "fourier-ny", "fourier-nz"),
                0);
        if (!Keywords.plain(method).equals("pme")) {
            return RunFile.unused("coulombtype is " + Lines.quoted(method) + ", not PME");
        }
        List<String> warnings = new ArrayList<>();
        if (Keywords.plain(keywords.text("vdwtype", "")).equals("pme")) {
            warnings.add(
                    "With vdwtype = PME the dispersion shares the mesh and the order, and its error is not counted here. A coarser mesh can change your pressure, so keep yours or check that.");
        }
        if (Numbers.decimal(keywords.text("epsilon-r", "1")) != 1) {
            warnings.add(
                    "The errors given here are for epsilon-r = 1. Divide them by yours; the settings hold as they are.");
        }
        return RunFile.of(settings, warnings);
    }
}
