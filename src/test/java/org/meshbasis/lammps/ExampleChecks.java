package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsExamples;
import org.meshbasis.testing.Tools;

/** Every input of Debian's lammps-examples that uses pppm or ewald and that this LAMMPS can run by itself, with and without the suffix. */
abstract class ExampleChecks extends StyleChecks {
    private static final Pattern FIRST_RUN = Pattern.compile("(?m)^\\s*(run|minimize)\\s");

    private static final String PROBE = """

            fix probe all ave/time 1 1 1 c_thermo_pe
            run 0 post no
            print "PROBED $(f_probe)"
            write_dump all custom forces.dump id fx fy fz modify sort id format float %.12e
            unfix probe
            """;

    ExampleChecks(Lammps.Version version) {
        super(version);
    }

    /** Twelve steps are enough for single precision to begin. */
    private static String shortened(String input) {
        return FIRST_RUN
                .matcher(input.replaceAll("(?m)^\\s*run\\s+(?!0\\b)\\S+( +upto)?", "run 12"))
                .replaceFirst(match -> Matcher.quoteReplacement(PROBE + match.group()));
    }

    /** Its table reaches down to a Drude charge's distance from its core, where LAMMPS's formula for erfc is poor. */
    private static String convergedProbe(String input) {
        return LammpsExamples.KSPACE
                        .matcher(input.substring(0, input.indexOf(PROBE)))
                        .replaceAll(match -> match.group().replace(match.group(1), "1e-9"))
                + "\npair_modify table 22 tabinner 0.0005\nkspace_modify order 7" + PROBE;
    }

    @Test
    void noneIsRefusedAndEachStartsWithPppmsForcesAndEnergy() {
        List<Path> inputs = LammpsExamples.all();
        Map<Path, String> verdicts = new TreeMap<>();
        for (Path example : inputs) {
            String input = shortened(LammpsExamples.text(example));
            Lammps runner = LammpsExamples.runner(lammps.version(), example);
            Tools.Run stock = runner.run(input);
            if (stock.exit() == 0 && stock.output().contains("PROBED")) {
                Lammps.Result expected = runner.dumped(stock.output());
                Tools.Run ours = runner.withSuffix().run(input);
                assertThat(ours.exit()).as(example + "\n" + ours.output()).isZero();
                assertAgree(
                        example,
                        runner.dumped(ours.output()),
                        expected,
                        () -> runner.dumped(runner.run(convergedProbe(input)).expectSuccess()));
                verdicts.put(example, verdictOnProbe(example, ours.output()));
            }
        }
        System.out.println(verdicts.size() + " of " + inputs.size() + " examples ran in " + lammps.version());
        verdicts.forEach(
                (example, verdict) -> System.out.println(LammpsExamples.FOLDER.relativize(example) + ": " + verdict));
        assertThat(verdicts.get(LammpsExamples.FOLDER.resolve("peptide/in.peptide")))
                .contains(AgainstStock.SPLIT, AgainstStock.VECTOR_LOOP);
        // A pair style in Python is the user's own code.
        assertThat(verdicts.values())
                .noneMatch(verdict ->
                        verdict.matches(".*(?<!pair_style python) is not known.*") || verdict.contains("differs"))
                .filteredOn(verdict -> verdict.startsWith(AgainstStock.SPLIT))
                .hasSizeGreaterThan(Math.max(5, verdicts.size() / 2));
    }

    private static String verdictOnProbe(Path example, String log) {
        List<String> verdicts = AgainstStock.verdicts(log.substring(0, log.indexOf("PROBED")));
        assertThat(verdicts).as(example + "\n" + log).isNotEmpty();
        return verdicts.get(verdicts.size() - 1);
    }

    /**
     * Each of the two may be off by its accuracy, and pppm by more: its energy has a bias for each atom, and its forces are poor
     * between very close charges. So where they differ, a converged run, which is slow, decides.
     */
    private static void assertAgree(
            Path example, Lammps.Result ours, Lammps.Result stock, Supplier<Lammps.Result> converged) {
        double error = Tools.lastNumber(
                stock.log().substring(0, stock.log().indexOf("PROBED")),
                "estimated absolute RMS force accuracy = (\\S+)");
        double allowed = error * stock.forces().size() / 3;
        boolean isAsStock =
                ours.rmsDifference(stock) < 4 * error && Math.abs(energyOf(ours) - energyOf(stock)) <= allowed;
        Lammps.Result right = isAsStock ? stock : converged.get();
        assertThat(ours.rmsDifference(right)).as(example.toString()).isLessThan(4 * error);
        assertThat(energyOf(ours)).as(example.toString()).isCloseTo(energyOf(right), within(allowed));
    }

    private static double energyOf(Lammps.Result result) {
        return rows(result.log(), "PROBED").get(0)[0];
    }
}
