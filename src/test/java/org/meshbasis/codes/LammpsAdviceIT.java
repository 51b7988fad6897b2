package org.meshbasis.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** Gives the packaged jar's advice to stock LAMMPS, and measures its forces against converged ones of its own. */
class LammpsAdviceIT {
    private static final Configuration WATER = Samples.water();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"5,1e-4,true", "3,1e-6,false", "7,1e-5,true"})
    void theErrorIsLammpsOwnAndNoLineRaisesIt(int order, String accuracy, boolean isKept) {
        Lammps.Version.DROP_IN.require();
        Lammps lammps = new Lammps(Lammps.Version.DROP_IN, folder, 1);
        String input = lammps.charges(WATER, 10).replace("table 0", "table 16") + "kspace_style pppm " + accuracy
                + "\nkspace_modify order " + order + "\n";
        Lammps.Result exact = lammps.forces(lammps.charges(WATER, 14).replace("table 0", "table 16")
                + "kspace_style pppm 1e-8\nkspace_modify order 7\n");
        Lammps.Result present = lammps.forces(input);
        Tools.write(folder.resolve("water.data"), Samples.lammpsData(WATER));
        String advice = Tools.run(
                        folder,
                        Tools.JAVA,
                        "-jar",
                        Jar.PATH.toString(),
                        "parameters",
                        "water.data",
                        "--match=lammps",
                        "--cutoff=1",
                        "--hardware=cpu",
                        "--currentOrder=" + order,
                        "--tolerance=" + accuracy)
                .expectSuccess();
        String prose = advice.replaceAll("\\s+", " ");
        double error = present.rmsDifference(exact);
        assertThat(prose)
                .contains("mesh of "
                        + present.mesh().stream().map(Object::toString).collect(Collectors.joining(" x ")));
        assertThat(Tools.lastNumber(prose, "has an RMS force error of (\\S+)")).isCloseTo(error, withinPercentage(6));
        assertThat(prose.contains("Keep ")).as(advice).isEqualTo(isKept);
        List<String> lines =
                advice.lines().filter(line -> line.contains("kspace_modify")).toList();
        assertThat(lines.size()).as(advice).isGreaterThanOrEqualTo(isKept ? 0 : 1);
        lines.forEach(line -> assertThat(lammps.forces(input + line + "\n").rmsDifference(exact))
                .isLessThan(error));
    }
}
