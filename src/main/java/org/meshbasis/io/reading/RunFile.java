package org.meshbasis.io.reading;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.RunSettings;

/**
 * What one file says of a run.
 *
 * @param settings null if the run has no particle-mesh Ewald, or its settings cannot be told
 * @param macros those that an mdp file defines for the topology; null for any other file
 */
public record RunFile(
        @Nullable RunSettings settings, @Nullable Map<String, List<String>> macros, List<String> warnings) {
    public static RunFile of(RunSettings settings, List<String> warnings) {
        return new RunFile(settings, null, warnings);
    }

    public static RunFile unused(String reason) {
        return new RunFile(null, null, List.of("The run's settings are not used: " + reason + "."));
    }
}
