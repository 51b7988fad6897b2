package org.meshbasis.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Lammps;

/** About a minute's worth of the inputs of bench/run differential. */
class GeneratedInputsIT {
    @ParameterizedTest
    @CsvSource({"RECENT, 1, 0, 50", "DROP_IN, 1, 1, 50", "RECENT, 3, 100, 10", "DROP_IN, 3, 101, 10"})
    void noneDiffersUnderTheSuffix(Lammps.Version version, int ranks, long first, int count) {
        version.require();
        LongStream seeds = LongStream.range(0, count);
        List<Trial.Outcome> outcomes = (ranks == 1 ? seeds.parallel() : seeds)
                .mapToObj(n -> new Trial(version, ranks, first + 2 * n).outcome())
                .toList();
        assertThat(outcomes).extracting(Trial.Outcome::difference).containsOnly("");
        assertThat(outcomes).filteredOn(Trial.Outcome::isRefused).hasSizeLessThan(count / 5);
        assertThat(outcomes)
                .flatExtracting(Trial.Outcome::verdicts)
                .anyMatch(line -> line.matches("Meshbasis: optimal split.* pair loop in single precision.*"))
                .anyMatch(line -> line.contains("pppm's own erfc"));
    }

    /** The dielectric constant changes every Coulomb force by a thousandth. */
    @Test
    void aSmallFaultIsFound() {
        Lammps.Version.DROP_IN.require();
        assertThat(LongStream.range(0, 4)
                        .mapToObj(seed -> new Trial(Lammps.Version.DROP_IN, 1, seed)
                                .outcome(script -> script.replace("dielectric 2", "")
                                        .replace("neighbor ", "dielectric 1.001\nneighbor "))))
                .allSatisfy(outcome -> assertThat(outcome.difference()).contains("is allowed"));
    }
}
