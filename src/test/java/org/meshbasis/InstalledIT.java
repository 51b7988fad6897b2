package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** The core jar and the launcher, used from outside the checkout. */
class InstalledIT {
    private static final Path CORE = Path.of("target/meshbasis-core.jar").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theCoreNeedsOnlyTheLibrariesThatItsPomNames() {
        String pom = Tools.read(Path.of("target/classes/META-INF/maven/org.meshbasis/meshbasis-core/pom.xml"));
        assertThat(pom).as("every version is filled in").doesNotContain("@");
        String libraries = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> {
                    String name = Path.of(jar).getFileName().toString().replaceFirst("-\\d.*", "");
                    return name.matches("jackson-(core|annotations)|commons-lang3|JLargeArrays")
                            || (!name.startsWith("junit") && pom.contains("<artifactId>" + name + "<"));
                })
                .collect(Collectors.joining(File.pathSeparator));
        Tools.write(folder.resolve("Use.java"), """
                import java.nio.file.Path;
                import java.util.*;
                import org.meshbasis.estimate.Scheme;
                import org.meshbasis.library.*;

                public class Use {
                    public static void main(String[] files) {
                        System.out.println("order " + Bases.polynomial(0.4, 6, Scheme.AD).value().order());
                        System.out.println(Operations.exportPair(Map.of("cutoff", 1, "h", 0.2, "order", 4, "format", "c"), Operations.model("spce")));
                        var water = Operations.read(List.of(Path.of(files[0])), Map.of("box", 3.74));
                        var now = Operations.search(water, Map.of("match", "gromacs", "cutoff", 1, "order", 4, "form", "polynomial")).current().choice();
                        var errors = Operations.measure(water, Map.of("mesh", now.mesh().get(0), "beta", now.beta(), "order", 4, "form", "polynomial"));
                        System.out.println("ratio " + errors.windows().get("bspline").measured() / now.predictedReciprocal());
                    }
                }
                """);
        String output = Tools.run(
                        folder,
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        CORE + File.pathSeparator + libraries,
                        "Use.java",
                        Samples.DATA
                                .resolve("tip3p-1728.xyz.gz")
                                .toAbsolutePath()
                                .toString())
                .expectSuccess();
        assertThat(output).contains("order 6", "spce");
        assertThat(Tools.lastNumber(output, "ratio (\\S+)")).isCloseTo(1, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"meshbasis.jar", "meshbasis-core.jar"})
    void noSettingsOrMigrationsAreWhereAHostWouldFindThem(String name) throws IOException {
        try (JarFile jar = new JarFile(CORE.resolveSibling(name).toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains("org/meshbasis/library/Bases.class")
                    .noneMatch(entry -> entry.matches("(config/)?application\\..*|db/.+"));
        }
    }

    @Test
    void theLauncherWorksThroughALink() throws IOException {
        Tools.require("sh");
        Path link = Files.createSymbolicLink(
                folder.resolve("a link"), Path.of("bin/meshbasis").toAbsolutePath());
        assertThat(Tools.run(folder, link.toString(), "basis", "--betaH=0.4", "--C=2", "--form=polynomial")
                        .expectSuccess())
                .contains("\"coefficients\"");
        assertThat(Tools.run(folder, link.toString(), "basis").exit()).isEqualTo(2);
    }
}
