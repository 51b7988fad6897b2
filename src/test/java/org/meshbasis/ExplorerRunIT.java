package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.FileFormat;
import org.meshbasis.testing.Explorer;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The explorer shows only what belongs to the run in front of it. */
class ExplorerRunIT {
    private static final List<String> SETTINGS =
            List.of("cutoff", "tolerance", "spacing", "currentOrder", "currentMesh", "currentBeta");
    private static final Configuration FIRST = Samples.random(12, Cell.box(2.4, 2.4, 2.4), 1);
    private static final Configuration SECOND = Samples.random(16, Cell.box(2.5, 2.5, 2.5), 2);

    /** Each has five steps. */
    private static final int LEGS = 12;

    @TempDir
    static Path folder;

    private static Jar jar;
    private Explorer page;

    @BeforeAll
    static void start() throws IOException {
        write("first.txt", FIRST, FileFormat.GMXDUMP);
        write("first.gro", FIRST, FileFormat.GRO);
        write("first.top", FIRST, FileFormat.TOP);
        write("first.xyz", FIRST, FileFormat.XYZ);
        write("first.prmtop", FIRST, FileFormat.PRMTOP);
        write("first.rst7", FIRST, FileFormat.RST7);
        write("newer.gro", Samples.moved(FIRST, Cell.box(2.3, 2.3, 2.3), atom -> 0.01), FileFormat.GRO);
        write("second.gro", SECOND, FileFormat.GRO);
        write("second.top", SECOND, FileFormat.TOP);
        write("second.prmtop", SECOND, FileFormat.PRMTOP);
        write("second.rst7", SECOND, FileFormat.RST7);
        write("second.data", SECOND, FileFormat.LAMMPS);
        Tools.write(folder.resolve("md.mdp"), "coulombtype = PME\nrcoulomb = 0.9\nfourierspacing = 0.16\n");
        Tools.write(folder.resolve("other.mdp"), "coulombtype = PME\nrcoulomb = 1.1\n");
        Tools.write(
                folder.resolve("md.in"),
                "Title\n &cntrl cut=9.5 /\n &ewald nfft1=20, nfft2=20, nfft3=20, ew_coeff=0.3 /\n");
        Tools.write(folder.resolve("README.md"), "Run it for 10 ns.\n");
        Tools.write(folder.resolve("in.water"), "units real\natom_style full\nread_data water.data\n");
        Files.copy(Path.of("docs/images/explorer.png"), folder.resolve("plot.png"));
        jar = new Jar(folder);
    }

    private static void write(String name, Configuration system, FileFormat format) {
        Tools.write(folder.resolve(name), FileSets.text(system, format));
    }

    @AfterAll
    static void stop() {
        jar.close();
    }

    @BeforeEach
    void open() {
        page = new Explorer(jar.api(), folder);
        page.visit("/");
    }

    @AfterEach
    void close() {
        if (page != null) {
            try (Explorer closing = page) {
                assertThat(closing.browser().console()).allMatch(line -> line.contains("Failed to load resource"));
            }
        }
    }

    private List<String> assumed() {
        return page.ask("return [...document.querySelectorAll('.assumed')].map(each => each.id.split('-')[0])");
    }

    private String source(String field) {
        return page.texts("#" + field + "-source").get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "second.prmtop second.rst7",
                "second.prmtop,second.rst7",
                "second.rst7,second.prmtop",
                "first.rst7,first.prmtop"
            })
    void anotherSystemAfterAReloadHasItsOwnCodesDefaults(String drops) {
        page.drop("first.txt");
        assertThat(source("cutoff")).isEqualTo("From your files.");
        page.reload();
        page.awaitFiles();
        Stream.of(drops.split(",")).forEach(files -> page.drop(files.split(" ")));
        assertThat(page.files()).containsExactly(drops.split("[ ,]"));
        page.find("#tuning h3", "In AMBER as it is");
        page.find(
                "#tuning .warning", "This assumes a cutoff of 0.8 nm, dsum_tol = 1e-5, order 4 and the usual spacing");
        assertThat(assumed()).containsExactly("cutoff", "tolerance", "currentOrder", "spacing");
    }

    @Test
    void whatWasTypedGoesWithItsSystem() {
        page.drop("first.xyz");
        page.type("box", "30 Å", Keys.ENTER);
        page.find("#system-summary", "3 × 3 × 3 nm");
        page.type("charges", "tip3p", Keys.TAB);
        page.type("tolerance", "1e-3");
        page.drop("second.data");
        page.find("#system-summary", "second.data: 16 atoms, 2.5 × 2.5 × 2.5 nm");
        page.find("#file-notices", "cleared: Box, Charges and pppm's accuracy");
        assertThat(Stream.of("box", "charges", "tolerance").map(page::value)).containsOnly("");
    }

    @Test
    void theFilesSettingsComeBackWithTheirCodeAndEachAssumedValueIsMarked() {
        page.drop("second.prmtop", "second.rst7", "md.in");
        List<String> own = page.answer();
        assertThat(assumed()).isEmpty();
        page.select("code", "gromacs");
        assertThat(assumed()).containsExactly("tolerance", "currentOrder", "spacing");
        page.find("#tuning .warning", "the files are another code's");
        page.type("tolerance", "1e-4", Keys.ENTER);
        assertThat(assumed()).containsExactly("currentOrder", "spacing");
        page.select("code", "amber");
        assertThat(page.answer()).isEqualTo(own).anyMatch(text -> text.contains("20×20×20, with a cutoff of 0.95 nm"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            newer.gro                       | first.top md.mdp newer.gro      | first.gro is
            other.mdp                       | first.gro first.top other.mdp   | md.mdp is
            second.gro second.top           | second.gro second.top           | first.top and md.mdp are
            other.mdp second.top second.gro | other.mdp second.top second.gro | first.gro is
            md.in second.rst7 second.prmtop | md.in second.rst7 second.prmtop | first.top is
            plot.png second.top second.gro  | second.top second.gro           | first.gro, md.mdp and plot.png are
            plot.png second.data            | second.data                     | first.gro, first.top, md.mdp and plot.png are
            second.data                     | second.data                     | first.gro, first.top and md.mdp are
            """)
    void onlyWhatIsSupersededGoesAndThePageSaysSo(String added, String left, String gone) {
        page.drop("first.gro", "first.top", "md.mdp");
        List<String> told = new ArrayList<>();
        for (String file : added.split(" ", -1)) {
            page.drop(file);
            told.addAll(page.texts("#file-notices p"));
        }
        assertThat(page.files()).containsExactly(left.split(" "));
        assertThat(told).anyMatch(text -> text.startsWith(gone + " no longer used"));
        page.find("#system-summary", " atoms");
    }

    @Test
    void aReloadAndOpenGiveTheSameRun() {
        jar.api()
                .postFiles(
                        "/systems?name=earlier&box=2.5",
                        Map.of(
                                "a",
                                FileSets.bytes(SECOND, FileFormat.PRMTOP),
                                "b",
                                FileSets.bytes(SECOND, FileFormat.RST7)));
        page.drop("second.prmtop", "second.rst7");
        page.reload();
        page.awaitFiles();
        page.drop("md.in");
        page.type("currentOrder", "6", Keys.ENTER);
        List<String> run = page.answer();
        assertThat(run).anyMatch(text -> text.contains("order 6 on a mesh of 20×20×20"));
        page.find("#views button", "Splits").click();
        page.reload();
        page.find("#views button", "Check my run").click();
        assertThat(page.answer()).isEqualTo(run);
        page.drop("first.txt");
        page.find("#stored summary", "").click();
        page.find("#stored tr", "second.prmtop, second.rst7, md.in")
                .findElement(By.tagName("button"))
                .click();
        assertThat(page.answer()).isEqualTo(run).noneMatch(text -> text.contains("earlier") || text.contains("Box"));
    }

    @Test
    void aChosenCodeStays() {
        page.select("code", "namd");
        page.drop("first.gro");
        page.drop("first.top", "md.mdp");
        page.find("#tuning h3", "In NAMD as it is");
    }

    @ParameterizedTest
    @CsvSource({
        "README.md, Send the files that your run starts from",
        "plot.png, a picture",
        "in.water, Send the data file"
    })
    void aFileOfNoUseIsAnsweredWithWhatToDoAndHarmsNoRun(String file, String advice) {
        page.drop(file);
        page.find("#system-notices [role=alert]", advice);
        page.drop("second.data");
        page.drop(file);
        page.find("#file-notices", advice);
        page.find("#system-summary", "second.data: 16 atoms");
    }

    @Test
    void itIsClearWhichOfTwoSettingsCounts() {
        page.drop("second.prmtop", "second.rst7", "md.in");
        assertThat(source("spacing")).isEqualTo("Not used: Mesh counts.");
        assertThat(source("tolerance")).isEqualTo("Not used: β counts.");
        page.type("spacing", "1 Å", Keys.ENTER);
        page.find("#stock-figures", "on a mesh of 30×25×25");
        page.type("tolerance", "1e-6", Keys.ENTER);
        assertThat(Stream.of("currentMesh", "currentBeta").map(page::value)).containsOnly("");
        page.type("currentMesh", "24×24×24", Keys.ENTER);
        page.find("#stock-figures", "on a mesh of 24×24×24");
        assertThat(source("spacing")).isEqualTo("Not used: Mesh counts.");
    }

    @Test
    void aValueIsReadAsItIsTypedOrItsFieldIsNamed() {
        page.drop("second.data");
        page.type("cutoff", "10", Keys.ENTER);
        assertThat(page.find("#tuning-notices [role=alert]", "").getText())
                .isEqualTo("The field “Coulomb cutoff” cannot be 10. Allowed: 0.1 to 4 nm. For ångströms, type 10 Å.");
        for (String typed : List.of("10 Å", "1 nm")) {
            page.type("cutoff", typed, Keys.ENTER);
            page.find("#stock-figures", "with a cutoff of 1 nm");
        }
        page.find("#views button", "Splits").click();
        page.type("cutoffCells", "20", Keys.ENTER);
        page.find("#split-notices [role=alert]", "The field “R” cannot be 20. Allowed: 2.5 to 12.");
    }

    @Test
    void aStoppedServiceIsNamed() throws IOException {
        try (Jar other = new Jar(Files.createDirectory(folder.resolve("other")))) {
            page.visit(other.api().base());
        }
        page.find("#example", "").click();
        page.find("#system-notices [role=alert]", "The service cannot be reached");
    }

    /** The second browser shares no storage with the first. It gets the listed files at once, and what the fields show. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aRandomWalkEndsWithTheAnswerOfAFreshPage(long seed) {
        Random random = new Random(seed);
        List<String> steps = new ArrayList<>();
        int withAdvice = 0;
        try (Explorer fresh = new Explorer(jar.api(), folder)) {
            for (int leg = 0; leg < LEGS || withAdvice == 0; leg++) {
                IntStream.range(0, 5).forEach(step -> steps.add(step(random)));
                List<String> walked = page.answer();
                withAdvice += page.texts("#stock-figures").size();
                copyVisibleState(fresh);
                assertThat(fresh.answer()).as("%s", steps).isEqualTo(walked);
                if (!page.texts("#system-summary:not([hidden])").isEmpty()) {
                    fresh.visit(page.browser().driver().getCurrentUrl());
                    assertThat(fresh.answer()).as("the address after %s", steps).isEqualTo(walked);
                }
            }
        }
    }

    private void copyVisibleState(Explorer fresh) {
        if (page.files().isEmpty()) {
            fresh.visit(
                    "/?system=" + page.<String>ask("return new URLSearchParams(location.search).get('system') ?? ''"));
        } else {
            fresh.visit("/");
            fresh.type("box", page.value("box"), Keys.TAB);
            fresh.drop(page.files().toArray(String[]::new));
        }
        fresh.awaitFiles();
        fresh.select("code", page.value("code"));
        for (String field : SETTINGS) {
            if (!fresh.value(field).equals(page.value(field)) || source(field).startsWith("Typed")) {
                fresh.type(field, page.value(field), Keys.ENTER);
            }
        }
    }

    private String step(Random random) {
        Function<String, String> oneOf =
                choices -> choices.split("\\|", -1)[random.nextInt(choices.split("\\|", -1).length)];
        String step = switch (random.nextInt(12)) {
            case 0, 1 ->
                oneOf.apply(
                        "drop first.gro first.top|drop second.prmtop second.rst7|drop first.txt|drop second.data|drop first.xyz");
            case 2, 3, 4 ->
                "drop "
                        + oneOf.apply(
                                "newer.gro|second.gro|first.top|second.top|second.prmtop|second.rst7|md.mdp|md.in");
            case 5, 6, 7 ->
                "type "
                        + oneOf.apply(
                                "cutoff 0.7|cutoff |tolerance 1e-3|spacing 0.2|currentMesh 16|currentMesh |currentBeta 3|box 2.6|box ");
            case 8 -> "select " + oneOf.apply("gromacs|amber|lammps");
            case 9 -> "reload";
            case 10 -> "click #chosen-files button";
            default -> "click #stored td:nth-child(3) button";
        };
        String[] words = step.split(" ", -1);
        switch (words[0]) {
            case "drop" -> page.drop(Arrays.copyOfRange(words, 1, words.length));
            case "type" -> {
                if (page.<Boolean>ask("return !document.getElementsByName(arguments[0])[0].disabled", words[1])) {
                    page.type(words[1], words[2], random.nextBoolean() ? Keys.ENTER : Keys.TAB);
                }
            }
            case "select" -> page.select("code", words[1]);
            case "reload" -> page.reload();
            default ->
                page.ask(
                        "document.querySelectorAll(arguments[0])[arguments[1]]?.click()",
                        step.substring("click ".length()),
                        random.nextInt(2));
        }
        return step;
    }
}
