package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.TrueErrors;

/** Runs the examples in the docs as they stand, against a service on another port. */
@Tag("slow")
class DocsExamplesTest {

    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```\n\n```(\\w+)\n([^`]*)```");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"c,example.c,cc", "fortran,example.f90,gfortran", "python,example.py,python3"})
    void anExampleRecoversItsWave(String language, String file, String tool) {
        assertThat(Tools.lastNumber(run(language, file, tool, "ad"), "(?m)^error (\\S+)$"))
                .isBetween(1e-9, 1e-5);
    }

    /** The one whose commands name that file. */
    private String run(String language, String file, String tool, String scheme) {
        List.of("bash", "curl", tool).forEach(Tools::require);
        String page = Tools.read(Path.of("docs/your-code.md"))
                .replace("&scheme=ad", "&scheme=" + scheme)
                .replace("localhost:8080", Service.shared().api().base().substring("http://".length()));
        MatchResult example = EXAMPLE.matcher(page)
                .results()
                .filter(match ->
                        match.group(2).equals(language) && match.group(1).contains(file))
                .findFirst()
                .orElseThrow();
        Tools.write(folder.resolve(file), example.group(3));
        return Tools.run(folder, "bash", "-e", "-c", example.group(1).replace("python3", tool))
                .expectSuccess();
    }

    @Test
    void theProgramWithTheHeaderGetsEwaldsForcesAndEnergy() {
        assertForcesAndEnergy(run("c", "pme.c", "cc", "ad"), Map.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ad", "ik"})
    void theProgramInNumPyGetsEwaldsForcesEnergyAndVirial(String scheme) {
        // Debian installs NumPy for its own Python, which need not be the first on the PATH.
        Optional<String> python = Stream.of("python3", "/usr/bin/python3")
                .filter(each -> Tools.run(folder, "bash", "-c", each + " -c 'import numpy'")
                                .exit()
                        == 0)
                .findFirst();
        Tools.assumePresent(python.isPresent(), "NumPy");
        String output = run("python", "pme.py", python.orElseThrow(), scheme);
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
        assertForcesAndEnergy(output, scales);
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

    private static List<double[]> rows(String output, String word) {
        return output.lines()
                .filter(line -> line.startsWith(word + " "))
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static void assertForcesAndEnergy(String output, Map<List<Integer>, Double> scales) {
        List<double[]> ions = rows(output, "ion");
        RealMatrix unstrained = MatrixUtils.createRealIdentityMatrix(3);
        assertThat(ions).hasSize(9);
        assertThat(rows(output, "energy").get(0)[0]).isCloseTo(ewald(ions, scales, unstrained), within(0.05));
        IntStream.range(0, 27)
                .forEach(i -> assertThat(ions.get(i / 3)[4 + i % 3])
                        .isCloseTo(
                                -slope(step -> {
                                    List<double[]> moved = rows(output, "ion");
                                    moved.get(i / 3)[i % 3] += step;
                                    return ewald(moved, scales, unstrained);
                                }),
                                within(0.1)));
    }

    private static double slope(DoubleUnaryOperator energy) {
        return (energy.applyAsDouble(1e-5) - energy.applyAsDouble(-1e-5)) / 2e-5;
    }

    private static double[] apart(double[] ion, double[] other) {
        return IntStream.range(0, 3)
                .mapToDouble(d -> Math.IEEEremainder(ion[d] - other[d], 2))
                .toArray();
    }

    /** The direct Ewald sum in the strained cube of 2 nm. At this β the nearest image is the only one that counts. */
    private static double ewald(List<double[]> ions, Map<List<Integer>, Double> scales, RealMatrix strain) {
        double beta = 4;
        Configuration system = new Configuration(
                Cell.of(strain.transpose().scalarMultiply(2).getData()),
                ions.stream()
                        .flatMapToDouble(ion -> Arrays.stream(strain.operate(Arrays.copyOf(ion, 3))))
                        .toArray(),
                ions.stream().mapToDouble(ion -> ion[3]).toArray());
        double energy = -beta / Math.sqrt(Math.PI) * system.chargeMoment(2);
        for (int j = 0; j < ions.size(); j++) {
            for (int i = 0; i < j; i++) {
                double r = new Vector3D(strain.operate(apart(ions.get(i), ions.get(j)))).getNorm();
                energy += ions.get(i)[3]
                        * ions.get(j)[3]
                        * (Erf.erfc(beta * r) - 1 + scales.getOrDefault(List.of(i, j), 1.0))
                        / r;
            }
        }
        return TrueErrors.reference(system, beta).energy() + Configuration.COULOMB * energy;
    }
}
