package org.meshbasis.io.gromacs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** The log of gmx mdrun. Of a run that was continued into the same log, the last part counts. */
public final class MdLogReader {
    private static final String HEADING = "Input Parameters:";
    private static final Pattern MARK = Pattern.compile("\\s*+GROMACS:\\s++(gmx\\S*+ )?mdrun\\b|\\s*+" + HEADING);
    private static final Pattern PARTICLES = Pattern.compile("There are: (\\d{1,9}) \\w+");

    /** What mdrun logs as soon as it has balanced the load between the neighbours and the mesh. */
    private static final Pattern TUNED =
            Pattern.compile("optimal pme grid +(?<x>\\d+) +(?<y>\\d+) +(?<z>\\d+), coulomb cutoff (?<cutoff>[\\d.]+)");

    /** The same in its summary at the end. */
    private static final Pattern SUMMED_UP =
            Pattern.compile("final +(?<cutoff>[\\d.]+) nm +[\\d.]+ nm +(?<x>\\d+) +(?<y>\\d+) +(?<z>\\d+) .*");

    private final Lines lines;
    private PrintedSettings printed = new PrintedSettings();
    private boolean isInSettings;
    private boolean isTuned;
    private boolean isCounting;
    private long atoms;

    private MdLogReader(Lines lines) {
        this.lines = lines;
    }

    public static boolean recognises(Input input) {
        return input.head().stream().anyMatch(line -> MARK.matcher(line).lookingAt());
    }

    public static RunFile read(Lines lines) {
        MdLogReader reader = new MdLogReader(lines);
        for (String line = lines.next(); line != null; line = lines.next()) {
            reader.readLine(line);
        }
        return reader.interpret();
    }

    private void readLine(String line) {
        String bare = line.strip();
        if (bare.equals(HEADING)) {
            printed = new PrintedSettings();
            isInSettings = true;
            isTuned = false;
        } else if (isInSettings) {
            // The groups' flags are the last of the settings.
            isInSettings = !bare.startsWith("energygrp-flags") || continuesFlags();
            printed.readLine(line, lines);
        } else if (!bare.isEmpty()) {
            Matcher particles = PARTICLES.matcher(bare);
            // Atoms, virtual sites and shells each have a line.
            if (particles.matches()) {
                atoms = (isCounting ? atoms : 0) + Long.parseLong(particles.group(1));
            }
            isCounting = particles.matches();
            Stream.of(TUNED, SUMMED_UP)
                    .map(pattern -> pattern.matcher(bare))
                    .filter(Matcher::matches)
                    .forEach(this::retune);
        }
    }

    private boolean continuesFlags() {
        return lines.peek(1).stream().anyMatch(next -> next.strip().startsWith("energygrp-flags"));
    }

    /** The tuning keeps ewald-rtol. It may end with the settings that it began with, and the log rounds the cutoff. */
    private void retune(Matcher tuned) {
        Keywords keywords = printed.keywords;
        if (Stream.of("x", "y", "z")
                .allMatch(axis -> tuned.group(axis).equals(keywords.text("fourier-n" + axis, "")))) {
            return;
        }
        isTuned = true;
        keywords.put("rcoulomb", tuned.group("cutoff"), lines);
        Stream.of("x", "y", "z").forEach(axis -> keywords.put("fourier-n" + axis, tuned.group(axis), lines));
    }

    private RunFile interpret() {
        if (isInSettings || printed.keywords.text("coulombtype", "").isEmpty()) {
            return RunFile.unused("the GROMACS log does not have the whole list of its input parameters");
        }
        RunFile run = GromacsSettings.interpret(printed.keywords);
        run.isLog = true;
        run.atoms = atoms;
        if (isTuned) {
            run.unmodelled.add("mdrun's own tuning of the cutoff and the mesh");
        }
        return run;
    }
}
