package org.meshbasis.io.reading;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.RunSettings;

/** What one file says of a run. */
public final class RunFile {
    /** Null if the run has no particle-mesh Ewald, or its settings cannot be told. */
    public final @Nullable RunSettings settings;

    public final List<String> warnings = new ArrayList<>();

    /** What else the run has that may bear on its electrostatics. */
    public final Set<String> unmodelled = new LinkedHashSet<>();

    /** Those that an mdp file defines for the topology; null for any other file. */
    public @Nullable Map<String, List<String>> macros;

    /** Whether the code itself wrote the file, so that it has what the run really used. */
    public boolean isLog;

    /** Whether a log has cut short the input that it repeats. */
    public boolean cutsItsInput;

    /** Those of the system that a log is about; 0 if it does not say. */
    public long atoms;

    /** In nm: the cell that the settings give. */
    public @Nullable Cell cell;

    /** Why the cell that the run takes is not known, if it is not that of the coordinates. */
    public @Nullable String cellDoubt;

    /** The mesh covers this many times the cell's third edge. */
    public double height = 1;

    public RunFile(@Nullable RunSettings settings) {
        this.settings = settings;
    }

    public static RunFile unused(String reason) {
        RunFile run = new RunFile(null);
        run.warnings.add("The run's settings are not used: " + reason + ".");
        return run;
    }
}
