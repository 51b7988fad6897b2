package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.TrueErrors;

/** Runs the examples in the docs as they stand, against a service on another port. */
class DocsExamplesTest {

    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```\n\n```(\\w+)\n([^`]*)```");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"c,example.c,cc", "fortran,example.f90,gfortran", "python,example.py,python3"})
    void anExampleRecoversItsWave(String language, String file, String tool) {
        assertThat(Tools.lastNumber(run(language, file, tool), "(?m)^error (\\S+)$"))
                .isBetween(1e-9, 1e-5);
    }

    /** The one whose commands name that file. */
    private String run(String language, String file, String tool) {
        List.of("bash", "curl", tool).forEach(Tools::require);
        String page = Tools.read(Path.of("docs/your-code.md"))
                .replace("localhost:8080", Service.shared().api().base().substring("http://".length()));
        MatchResult example = EXAMPLE.matcher(page)
                .results()
                .filter(match ->
                        match.group(2).equals(language) && match.group(1).contains(file))
                .findFirst()
                .orElseThrow();
        Tools.write(folder.resolve(file), example.group(3));
        return Tools.run(folder, "bash", "-e", "-c", example.group(1)).expectSuccess();
    }

    @Test
    void theProgramWithAPairGetsEwaldsForcesAndEnergy() {
        String output = run("c", "pme.c", "cc");
        List<double[]> ions = output.lines()
                .filter(line -> line.startsWith("ion "))
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Configuration system = new Configuration(
                Cell.box(2, 2, 2),
                ions.stream().flatMapToDouble(ion -> Arrays.stream(ion, 0, 3)).toArray(),
                ions.stream().mapToDouble(ion -> ion[3]).toArray());
        // At this β the nearest image is the only one that counts.
        double beta = 4;
        Reciprocal waves = TrueErrors.reference(system, beta);
        double energy = -beta / Math.sqrt(Math.PI) * system.chargeMoment(2);
        assertThat(ions).hasSize(9);
        for (int i = 0; i < ions.size(); i++) {
            double[] ion = ions.get(i);
            Vector3D force = new Vector3D(waves.force(i, 0), waves.force(i, 1), waves.force(i, 2));
            for (double[] other : ions) {
                Vector3D apart = new Vector3D(IntStream.range(0, 3)
                        .mapToDouble(d -> Math.IEEEremainder(ion[d] - other[d], 2))
                        .toArray());
                double r = apart.getNorm();
                if (r > 0) {
                    double screened = ion[3] * other[3] * Erf.erfc(beta * r) / r;
                    double slope = ion[3] * other[3] * 2 * beta / Math.sqrt(Math.PI) * Math.exp(-beta * beta * r * r);
                    energy += screened / 2;
                    force = force.add(Configuration.COULOMB * (screened + slope) / (r * r), apart);
                }
            }
            assertThat(Arrays.copyOfRange(ion, 4, 7)).containsExactly(force.toArray(), within(0.1));
        }
        assertThat(Tools.lastNumber(output, "(?m)^energy (\\S+)$"))
                .isCloseTo(waves.energy() + Configuration.COULOMB * energy, within(0.05));
    }
}
