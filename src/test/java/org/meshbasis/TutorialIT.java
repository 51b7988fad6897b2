package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Runs the commands of the README and the tutorial as they stand, against the packaged jar on another port. */
class TutorialIT {
    private static final Pattern COMMANDS = Pattern.compile("```sh\n([^`]*)```");

    @TempDir
    Path folder;

    /** But for the two that build and start the jar and run these tests. */
    private String follow(String page) {
        List.of("bash", "curl").forEach(Tools::require);
        try (Jar jar = new Jar(folder)) {
            String script = COMMANDS.matcher(Tools.read(Path.of(page)))
                    .results()
                    .flatMap(block -> block.group(1).lines())
                    .filter(line -> !line.startsWith("mvn "))
                    .collect(Collectors.joining("\n"))
                    .replace("localhost:8080", jar.api().base().substring("http://".length()));
            return Tools.run(
                            folder,
                            "bash",
                            "-eo",
                            "pipefail",
                            "-c",
                            "cd \"$0\"\n" + script,
                            System.getProperty("user.dir"))
                    .expectSuccess();
        }
    }

    @Test
    void theReadmesCommandsGiveABasisAndSettings() {
        assertThat(follow("README.md")).contains("\"hermite\":{", "\"cutoffCells\":", "Cutoff/h");
    }

    @Test
    void theTutorialEndsWithinItsAccuracy() {
        Lammps.Version.RECENT.require();
        String output = follow("docs/tutorial.md");
        assertThat(output)
                .containsPattern(
                        "(?s)Loop time.*Meshbasis: optimal split.*single precision.*Loop time.*split optimal model tip3p cutoff");
        assertThat(Tools.lastNumber(output, "Relative force error: (\\S+)")).isBetween(1e-6, 1e-5);
    }
}
