package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsSite;
import org.meshbasis.testing.SideLane;
import org.meshbasis.testing.Tools;

/** Runs the commands of the README and the tutorial as they stand, against the packaged jar on another port. */
@SideLane
class TutorialIT {
    @TempDir
    Path folder;

    /** But for the two that build and start the jar and run these tests. */
    private String follow(String page, String before) {
        List.of("bash", "curl").forEach(Tools::require);
        try (Jar jar = new Jar(folder)) {
            String script = Tools.commandsIn(Tools.read(Path.of(page)))
                    .lines()
                    .filter(line -> !line.startsWith("mvn "))
                    .collect(Collectors.joining("\n"))
                    .replace("localhost:8080", jar.api().base().substring("http://".length()));
            return Tools.run(
                            folder,
                            "nice",
                            "bash",
                            "-eo",
                            "pipefail",
                            "-c",
                            "cd \"$0\"\n" + before + "\n" + script,
                            System.getProperty("user.dir"))
                    .expectSuccess();
        }
    }

    @Test
    void theReadmesCommandsGiveABasisAndSettings() {
        assertThat(follow("README.md", "")).contains("\"hermite\":{", "\"cutoffCells\":", "Cutoff/h");
    }

    @Test
    void theTutorialEndsWithinItsAccuracy() throws IOException {
        Lammps.Version.RECENT.require();
        String output;
        try (LammpsSite site = new LammpsSite()) {
            output = follow(
                    "docs/tutorial.md",
                    "unset XDG_DATA_HOME; export HOME='%1$s' OMPI_MCA_orte_tmpdir_base='%1$s' PATH='%2$s':$PATH %3$s"
                            .formatted(folder, Lammps.Version.RECENT.binary().getParent(), site.setting()));
            assertThat(site.requests()).hasSize(1);
        }
        assertThat(output)
                .containsPattern(
                        "(?s)Loop time.*Meshbasis: optimal split.*single precision.*Loop time.*split optimal model tip3p cutoff");
        assertThat(Tools.lastNumber(output, "Relative force error: (\\S+)")).isBetween(1e-6, 1e-5);
    }
}
