package org.meshbasis.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.meshbasis.testing.Calls.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.FileFormat;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Calls.Outcome;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.meshbasis.web.Link;

@Tag("slow")
class CliTest {
    private static final String WATER =
            Samples.DATA.resolve("water-sheared.xyz.gz").toString();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basis                         | /bases?                | betaH=0.405&C=2
            basis                         | /bases?                | beta=3&h=0.12&order=5&form=polynomial&model=spce&mesh=8&format=fortran
            basis FILE                    | /bases?model=ID&       | beta=3&h=0.12&order=5&form=polynomial&format=c
            split                         | /splits?               | cutoffCells=4.05&order=4&format=text
            table                         | /tables?               | order=3&form=polynomial
            compare --format=json         | /comparisons?          | betaH=0.4&C=2&scheme=ik&form=polynomial
            errors FILE --format=json     | /systems/ID/errors?    | order=4&mesh=16&cutoff=0.8&form=polynomial
            parameters FILE --format=json | /parameters?system=ID& | match=gromacs&cutoff=0.9&order=4&split=optimal
            parameters --format=json      | /parameters?           | box=3&atoms=900&sumSquaredCharges=300&accuracy=1&cutoff=1&form=polynomial
            """)
    void aCommandPrintsItsRoutesBytes(String command, String route, String query) {
        Api api = Service.shared().api();
        String id = api.upload(Samples.skewedWater("sheared"));
        Outcome outcome = command(command.replace("FILE", file()) + " --" + query.replace("&", " --"));
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
                .isEqualTo(api.fetch(route.replace("ID", id) + query).body());
        assertThat(outcome.err().lines()).allMatch(line -> line.startsWith("Warning: "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"basis --format=csv", "basis --format=json", "compare --format=json", "compare"})
    void warningsReachStandardError(String command) {
        assertThat(command(command + " --betaH=0.4 --C=2 --scheme=ik --form=polynomial")
                        .err())
                .contains("ik differentiation only", "--scheme=ad");
    }

    @Test
    void aMixtureIsTheModelThatTheServiceMakesOfIt() {
        String json = """
                {"molecules": [{"count": 1, "sites": [{"charge": 1, "position": [0, 0, 0]}, {"charge": -1, "position": [0.1, 0, 0]}]}]}""";
        Path file = Tools.scratch("cli").resolve("dipoles.json");
        Tools.write(file, json);
        Api api = Service.shared().api();
        assertThat(command("basis --beta=3 --h=0.1 --C=2 --form=polynomial --mixture="
                                + Path.of("").toAbsolutePath().relativize(file))
                        .out())
                .isEqualTo(api.fetch("/bases?beta=3&h=0.1&C=2&form=polynomial&model="
                                + api.post("/models", json).text("/id"))
                        .body());
    }

    private static String file() {
        Path file = Tools.scratch("cli").resolve("water.xyz");
        Tools.write(file, Samples.xyz(Samples.skewedWater("sheared")));
        return Path.of("").toAbsolutePath().relativize(file).toString();
    }

    @Test
    void settingsAreInTheCodesOwnWordsAndTheirCommandRuns() {
        String request = "parameters " + WATER + " --match=amber --cutoff=0.9 --form=polynomial";
        assertThat(command(request).out())
                .contains("of the RMS Coulomb force", "--candidates")
                .doesNotContain("CHANGED CODE");
        String table = command(request + " --candidates").out();
        assertThat(table).contains("ew_coeff=0.30768", "cut=9", "kcal/mol/A", "A stock AMBER");
        String command = table.lines()
                .filter(line -> line.contains("meshbasis.jar"))
                .findFirst()
                .orElseThrow();
        assertThat(command(command.substring(command.indexOf("basis --"))).out())
                .contains("meshbasis 1\n");
    }

    @Test
    void theRunsOwnFilesNeedNoOptionsAndIncludesAreFoundBesideTheTopology() throws IOException {
        Path folder = Tools.scratch("cli");
        Configuration ions = Samples.random(40, Cell.box(3, 3, 3), 3);
        String[] topology = FileSets.text(ions, FileFormat.TOP).split("(?=\\[ system)", -1);
        Tools.write(Files.createDirectory(folder.resolve("toppar")).resolve("all.itp"), topology[0]);
        Tools.write(folder.resolve("topol.top"), "#include \"toppar/all.itp\"\n" + topology[1]);
        Tools.write(folder.resolve("conf.gro"), FileSets.text(ions, FileFormat.GRO));
        Tools.write(folder.resolve("md.mdp"), "coulombtype = PME\nrcoulomb = 1.2\npme-order = 6\n");
        String line = Stream.of("conf.gro", "topol.top", "md.mdp")
                .map(name -> Path.of("")
                        .toAbsolutePath()
                        .relativize(folder.resolve(name))
                        .toString())
                .collect(Collectors.joining(" ", "parameters --form=polynomial --order=6 ", ""));
        String table = command(line).out().replaceAll("\\s+", " ");
        assertThat(table)
                .containsSubsequence(
                        "Now: GROMACS", "order 6", "cutoff of 1.2 nm", "ONLY FOR A CHANGED CODE", "--hardware=cpu")
                .contains("Keep what you have")
                .doesNotContain("pme-order");
        assertThat(command(line + " --lengthUnit=angstrom").out().replaceAll("\\s+", " "))
                .isEqualTo(table);
    }

    @Test
    void aLammpsUserIsToldOfTheFlag() {
        assertThat(command("parameters " + WATER + " --match=lammps --cutoff=0.9 --form=polynomial --order=5")
                        .out())
                .containsSubsequence(
                        "Now: LAMMPS", "Keep what you have", "LAMMPS_PLUGIN_PATH", "lmp -sf meshbasis", "ONLY FOR");
    }

    @Test
    void aMessageNamesOptionsAndLeavesQuotedTextAlone() {
        assertThat(Wording.forCommandLine(
                        "The file's 'box=1' has none. Send it, or add box=, such as box=3 or ?box=3."))
                .isEqualTo("The file's 'box=1' has none. Give it, or add --box=, such as --box=3 or ?box=3.");
    }

    @ParameterizedTest
    @CsvSource({
        "compare --betaH=0.4 --C=2,Kaiser-Bessel",
        "compare --split=optimal --cutoffCells=4 --C=2,Optimal pair",
        "errors FILE --mesh=16 --C=2 --cutoff=0.8,Worst atom",
        "help,Commands:",
        "help split,--cutoffCells",
        "basis --beta=3 --h=0.1 --C=2 --form=polynomial --exact FILE,sys-",
        "--version,solver version"
    })
    void printsForPeople(String line, String expected) {
        assertThat(command(line.replace("FILE", WATER)).out()).contains(expected);
    }

    @ParameterizedTest
    @EnumSource(Command.class)
    void everyOptionHasItsHelp(Command command) {
        assertThat(command(Link.word(command) + " --help").out())
                .contains(command.options.stream().map(option -> "--" + option).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basis --betaH=3 --C=2                       | 2 | out of range
            basis --betaH=0.4 --oder=4                  | 2 | did you mean --order?
            basis --betaH                               | 2 | Missing required parameter
            split --cutoffCells=5 --order=13            | 2 | order from 3 to 8
            split --cutoffCells=5 --order=2             | 2 | order from 3 to 8
            bases                                       | 2 | did you mean basis?
            basis --betaH=0.4 --C=2 --charges=spce      | 2 | none is given
            errors --beta=3 --mesh=9 --C=2              | 2 | Name the files
            errors missing.gro                          | 1 | does not exist
            parameters pom.xml --accuracy=1 --cutoff=1  | 1 | not an OpenMM System
            """)
    void aMistakeIsOneLine(String line, int status, String message) {
        Outcome outcome = command(line);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains(message);
    }

    @Test
    void onlyLongWorkShowsProgressAndLeavesNoTrace() {
        StringWriter terminal = new StringWriter();
        try (ProgressLine progress = new ProgressLine(new PrintWriter(terminal))) {
            progress.accept(0.1);
            assertThat(terminal.toString()).isEmpty();
            await().until(() -> {
                progress.accept(0.5);
                return terminal.toString().endsWith("] 50%");
            });
        }
        assertThat(terminal.toString()).endsWith(" \r");
    }
}
