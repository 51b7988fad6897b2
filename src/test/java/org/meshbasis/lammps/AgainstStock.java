package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.meshbasis.testing.Lammps;

/** What the checks share that run one input with and without the suffix. A semicolon in an input ends a line. */
abstract class AgainstStock extends StyleChecks {
    static final String PPPM = "kspace_style pppm 1e-5;";
    static final String SPLIT = "Meshbasis: optimal split";
    static final String ERFC = "pppm's own erfc";
    static final String VECTOR_LOOP = " pair loop in ";
    static final String ENERGY = "run 0 post no; print 'RESULT $(pe:%.14g)';";

    AgainstStock(Lammps.Version version) {
        super(version);
    }

    static String logOf(Lammps runner, String input) {
        return runner.run(input.replace(";", "\n") + "\n").expectSuccess();
    }

    static double[] results(String log) {
        return rows(log, "RESULT").stream().flatMapToDouble(Arrays::stream).toArray();
    }

    static List<String> verdicts(String log) {
        return log.lines().filter(line -> line.startsWith("Meshbasis:")).toList();
    }

    /** Compares the numbers after each RESULT, and returns our log. */
    static String assertAsStock(Lammps runner, String input, double allowed) {
        String ours = logOf(runner.withSuffix(), input);
        assertThat(results(ours)).as(ours).isNotEmpty().containsExactly(results(logOf(runner, input)), within(allowed));
        return ours;
    }

    boolean isRecent() {
        return lammps.version() == Lammps.Version.RECENT;
    }
}
