package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meshbasis.testing.PrintedIons.apart;
import static org.meshbasis.testing.PrintedIons.assertForcesAndEnergy;
import static org.meshbasis.testing.PrintedIons.ewald;
import static org.meshbasis.testing.PrintedIons.rows;
import static org.meshbasis.testing.PrintedIons.slope;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** Runs the examples in the docs as they stand, against a service on another port. */
@Tag("slow")
class DocsExamplesTest {

    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"window.c,cc", "window.f90,gfortran", "window.py,python3"})
    void anExampleRecoversItsWave(String file, String tool) {
        assertThat(Tools.lastNumber(run(file, tool, "ad"), "(?m)^error (\\S+)$"))
                .isBetween(1e-9, 1e-5);
    }

    /** Runs the page's commands for that example. */
    private String run(String file, String tool, String scheme) {
        List.of("bash", "curl", tool).forEach(Tools::require);
        UnaryOperator<String> local = text -> text.replace("&scheme=ad", "&scheme=" + scheme)
                .replace("localhost:8080", Service.shared().api().base().substring("http://".length()));
        MatchResult example = EXAMPLE.matcher(local.apply(Tools.read(Path.of("docs/your-code.md"))))
                .results()
                .filter(match -> match.group(1).contains(file))
                .findFirst()
                .orElseThrow();
        Tools.write(folder.resolve(file), local.apply(Tools.read(Path.of("examples/own-pme", file))));
        return Tools.run(folder, "bash", "-e", "-c", example.group(1).replace("python3", tool))
                .expectSuccess();
    }

    @Test
    void theProgramWithTheHeaderGetsEwaldsForcesAndEnergy() {
        assertForcesAndEnergy(run("pme.c", "cc", "ad"), 9, Map.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ad", "ik"})
    void theProgramInNumPyGetsEwaldsForcesEnergyAndVirial(String scheme) {
        String output = run("pme.py", Tools.pythonWith("numpy"), scheme);
        assertThat(Tools.read(folder.resolve("pair.json"))).contains("\"scheme\":\"" + scheme + "\"");
        Map<List<Integer>, Double> scales = Map.of(List.of(0, 1), 0.0, List.of(0, 2), 0.0, List.of(0, 3), 0.5);
        List<double[]> ions = rows(output, "ion");
        assertThat(Stream.of(List.of(0, 1), List.of(0, 2))
                        .map(two -> Arrays.stream(apart(ions.get(two.get(0)), ions.get(two.get(1))))
                                        .map(x -> x * x)
                                        .sum()
                                < 0.81))
                .as("one exclusion is within the cutoff, and one beyond")
                .containsExactlyInAnyOrder(true, false);
        assertForcesAndEnergy(output, 9, scales);
        double[] virial = new double[9];
        Arrays.setAll(
                virial,
                i -> -slope(step -> {
                    RealMatrix strain = MatrixUtils.createRealIdentityMatrix(3);
                    strain.addToEntry(i / 3, i % 3, step);
                    return ewald(ions, scales, strain);
                }));
        assertThat(rows(output, "virial").get(0)).containsExactly(virial, within(0.1));
    }
}
