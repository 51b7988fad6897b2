package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.FileFormat;
import org.meshbasis.testing.Browser;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Served;
import org.meshbasis.testing.Tools;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The pages of the packaged jar, in a real browser. It leaves screenshots in target/. */
class ExplorerIT {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String KEY = "sesame";

    @TempDir
    static Path folder;

    private static Jar jar;
    private Browser browser;

    @BeforeAll
    static void start() {
        jar = new Jar(folder, "--meshbasis.api-key=" + KEY, "--server.servlet.context-path=/under/here");
    }

    @AfterAll
    static void stop() {
        jar.close();
    }

    @BeforeEach
    void open() {
        browser = new Browser(folder);
    }

    @AfterEach
    void close() {
        if (browser != null) {
            browser.close();
        }
    }

    private void visit(String url) {
        browser.driver().get(jar.api().base() + url);
    }

    private void type(String name, CharSequence... keys) {
        browser.find("[name=" + name + "]").sendKeys(Keys.chord(Keys.CONTROL, "a"));
        browser.find("[name=" + name + "]").sendKeys(keys);
    }

    @Test
    void showsABasisByKeyboardAndSharesItByAddress() {
        visit("/");
        browser.find("#views button", "Windows").sendKeys(Keys.ENTER);
        browser.find("#figures", "12.5×");
        type("betaH", "0.4", Keys.TAB);
        browser.driver().switchTo().activeElement().sendKeys(Keys.ARROW_UP, Keys.TAB);
        browser.driver().switchTo().activeElement().sendKeys("i");
        String url = "/bases?betaH=0.4&C=2.5&scheme=ik&form=hermite";
        browser.find("#basis-take code", jar.api().base() + url);
        browser.driver().navigate().refresh();
        browser.find("#figures", "10.1×");
        browser.find("#basis-notices .warning", "ik differentiation only");
        browser.find("#error-plot", "Kaiser-Bessel");
        browser.find("#transform-plot canvas");
        browser.find("#basis-take button").sendKeys(Keys.ENTER);
        browser.find("#basis-take a", "fortran").sendKeys(Keys.ENTER);
        await().ignoreExceptions()
                .until(() -> Tools.read(folder.resolve("optimal_basis.f90"))
                        .equals(jar.api().get(url + "&format=fortran").body()));
        browser.find("#jobs-section summary").sendKeys(Keys.ENTER);
        assertThat(browser.find("#jobs", "betaH=0.4, C=2.5, scheme=ik").getText())
                .doesNotContain("betaH=0.1, C=2.5, scheme=ik");
        assertOnlyRefusals();
    }

    /** Without the key, the list of systems is refused. */
    private void assertOnlyRefusals() {
        assertThat(browser.console()).allMatch(line -> line.contains("the server responded with a status of 4"));
    }

    private void enterKey() {
        type("key", KEY, Keys.ENTER);
        browser.find("#key-notices", "The key is accepted");
    }

    @Test
    void plotsTheSplitAndItsRivals() throws IOException {
        visit("/?view=splits");
        browser.find("#mesh-plot", "B-spline");
        assertThat(browser.driver().findElements(By.cssSelector("#splits-view .warning")))
                .isEmpty();
        browser.find("#split-take a", "fortran").click();
        await().ignoreExceptions()
                .until(() -> Tools.read(folder.resolve("optimal_split.f90")).contains("module optimal_split"));
        visit("/?view=splits&pairScheme=ik");
        browser.find("#split-plot", "erfc");
        List.of("B-spline", "Optimal window, erfc", "Prolate").forEach(rival -> browser.find("#mesh-plot", rival));
        await().atMost(Duration.ofSeconds(90))
                .until(() -> jar.api()
                        .get("/catalog?split=optimal&cutoffCells=12&scheme=ik")
                        .text("/total")
                        .equals("1"));
        assertThat(browser.driver().findElements(By.cssSelector("#split-notices .warning")))
                .singleElement()
                .satisfies(warning -> assertThat(warning.getText()).contains("ik differentiation only"));
        browser.screenshot(1280, Path.of("target/explorer-splits.png"));
        assertOnlyRefusals();
    }

    @Test
    void takesTheExampleToTheFlagForLammps() throws IOException {
        visit("/");
        enterKey();
        browser.find("#example").sendKeys(Keys.ENTER);
        browser.find("#stock-figures", "Your error now");
        browser.find("#tuning code", "lmp -sf meshbasis");
        assertThat(measuredOverGoal()).isBetween(0.05, 1.0);
        browser.find("#changed > summary").click();
        browser.driver().executeScript("document.getElementById('key-section').hidden = true");
        browser.screenshot(1100, Path.of("target/explorer-wide.png"));
        browser.screenshot(360, Path.of("target/explorer-narrow.png"));
        assertThat(browser.driver().executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(360L);
        assertOnlyRefusals();
    }

    private double measuredOverGoal() {
        browser.find("#changed > summary", "Only for a changed").click();
        await().atMost(Duration.ofMinutes(2))
                .until(() ->
                        !browser.driver().findElements(By.id("changed-figures")).isEmpty());
        WebElement tile = browser.find("#changed-figures", "Measured error");
        await().atMost(Duration.ofSeconds(90)).until(() -> !tile.getText().contains("measuring"));
        return Tools.lastNumber(tile.getText(), "Measured error\\s+(\\S+)")
                / Tools.lastNumber(tile.getText(), "the goal is (\\S+)");
    }

    @Test
    void measuresReopensAndDeletesAnUploadedFileWhoseNameStaysText() throws IOException {
        visit("/?view=task&C=2.5&form=polynomial");
        enterKey();
        browser.find("[name=file]")
                .sendKeys(Files.copy(Samples.DATA.resolve("water-octahedron.xyz.gz"), folder.resolve(MARKUP + ".gz"))
                        .toString());
        browser.find("#system-summary", MARKUP + ".gz: 2694 atoms");
        browser.driver().navigate().refresh();
        browser.find("#system-summary", MARKUP);
        assertThat(browser.driver().getCurrentUrl()).contains("system=sys-").doesNotContain(KEY);
        visit("/");
        browser.find("#stored summary").click();
        browser.find("#stored tr", MARKUP).findElement(By.tagName("button")).click();
        browser.find("#system-summary", MARKUP);
        browser.find("#views button", "Windows").click();
        browser.find("#errors", "Tailored to this system");
        browser.find("#errors a", "csv").click();
        await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(folder.resolve("optimal_basis.csv")));
        browser.find("#curve-notices", "diverge");
        browser.screenshot(1280, Path.of("target/explorer-windows.png"));
        assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
        browser.find("#views button", "Check my run").click();
        browser.find("#stored tr", MARKUP)
                .findElements(By.tagName("button"))
                .get(1)
                .click();
        browser.driver().switchTo().alert().accept();
        browser.find("#advice-empty");
        assertThat(jar.api().withKey(KEY).get("/systems").body()).doesNotContain("onerror");
        assertThat(
                        browser.driver()
                                .executeScript(
                                        "return performance.getEntriesByType('resource').filter(e => new URL(e.name).origin !== location.origin).length"))
                .isEqualTo(0L);
        assertOnlyRefusals();
    }

    @Test
    void takesARunsFilesOneAtATimeAndAdvisesOnItsSettings() {
        visit("/");
        enterKey();
        Configuration system =
                Samples.random(40, Cell.fromLengthsAndAngles(new double[] {2.4, 2.4, 2.4, 90, 90, 60}), 3);
        choose("ions.prmtop", FileSets.text(system, FileFormat.PRMTOP));
        assertThat(browser.find("#system-notices [role=alert]", "no positions").getText())
                .doesNotContain("curl");
        choose("ions.rst7", FileSets.text(system, FileFormat.RST7));
        browser.find("#system-summary", "ions.prmtop, ions.rst7: 40 atoms, 2.4 × 2.4 × 2.4 nm at 90°, 90°, 60°");
        browser.find("#tuning .warning", "This assumes a cutoff of 0.8 nm");
        choose("md.in", "Title\n &cntrl cut=9.5 /\n &ewald order=6 /\n");
        browser.find("#stock-figures", "at order 6");
        browser.driver().navigate().refresh();
        browser.find("#stock-figures", "with a cutoff of 0.95 nm");
        browser.find("#tuning h3", "In AMBER as it is");
        assertThat(measuredOverGoal()).isLessThan(1);
        type("cutoff", "0,9", Keys.ENTER);
        browser.find("#stock-figures", "with a cutoff of 0.9 nm");
        choose("md.in", "Title\n &cntrl cut=9.5, ipol=1 /\n");
        browser.find("#tuning strong", "We give no lines, because we do not model ipol = 1");
        assertThat(browser.driver().findElements(By.cssSelector("#tuning code, #changed-figures")))
                .isEmpty();
    }

    private void choose(String name, String text) {
        Tools.write(folder.resolve(name), text);
        browser.find("[name=file]").sendKeys(folder.resolve(name).toString());
    }

    @Test
    void errorsAreInPlainSightAndStayText() {
        visit("/?model=" + URLEncoder.encode(MARKUP, UTF_8));
        browser.find("#basis-notices [role=alert]", "model=" + MARKUP + " is not known");
        assertThat(browser.driver().findElement(By.id("basis")).isDisplayed()).isFalse();
        browser.driver().executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[0]], "dropped.xyz"));
                document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
                """, MARKUP + "\n\n");
        browser.find("#system-notices [role=alert]", "API key");
        type("key", "wrong", Keys.ENTER);
        browser.find("#key-notices [role=alert]", "does not accept this key");
        enterKey();
        assertThat(browser.driver().findElement(By.id("key-form")).isDisplayed())
                .isFalse();
        browser.find("#system-notices [role=alert]", "At line 1: '" + MARKUP);
        assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
        assertOnlyRefusals();
    }

    @Test
    void theFourierPlotShowsAllOfATransformThatRisesAboveOne() {
        visit("/?view=windows&betaH=0.7&C=6");
        WebElement plot = browser.find("#transform-plot .u-over");
        double highest = IntStream.range(
                        -plot.getSize().getWidth() / 2 + 1, -plot.getSize().getWidth() / 4)
                .filter(x -> x % 3 == 0)
                .mapToDouble(x -> {
                    new Actions(browser.driver(), Duration.ZERO)
                            .moveToElement(plot, x, 0)
                            .perform();
                    return Tools.lastNumber(
                            browser.find("#transform-plot .u-legend").getText(), "Optimal\\s*(\\S+)");
                })
                .max()
                .orElseThrow();
        double[] transform = Served.numbers(
                jar.api().fetch("/bases?betaH=0.7&C=6&mesh=200").json().get("transform"));
        assertThat(highest)
                .isGreaterThan(1.5)
                .isCloseTo(Arrays.stream(transform).max().orElseThrow() / transform[0], within(0.15));
    }

    /** With no workers every job stays queued. The first instance has stored the unfitted basis. */
    @Test
    void aQueuedFitHidesTheOldAnswerAndIsListedUntilItIsCancelledWithTheKey() throws IOException {
        Path own = Files.createDirectory(folder.resolve("queued"));
        try (Jar working = new Jar(own)) {
            working.api().fetch("/bases?betaH=0.4&C=3");
        }
        try (Jar serving = new Jar(own, "--meshbasis.workers=0", "--meshbasis.api-key=" + KEY)) {
            browser.resize(360, 800);
            browser.driver().get(serving.api().base() + "/?view=windows&betaH=0.4");
            browser.find("#basis-take a", "json");
            browser.find("#curve-notices", "queued");
            browser.find("[name=model] [value=tip3p]").click();
            browser.find("#basis-notices", "queued");
            assertThat(browser.driver().findElements(By.cssSelector("#basis-take a")))
                    .noneMatch(WebElement::isDisplayed);
            browser.find("#jobs-section summary").click();
            WebElement fit = browser.find("#jobs li", "model=tip3p");
            assertThat(fit.getText()).containsPattern("betaH=0.4(?s).*asked for at .*queued after \\d+ s");
            assertThat(browser.find("#jobs").getText()).doesNotContain("betaH=0.1,");
            assertThat(
                            browser.driver()
                                    .executeScript(
                                            "return [...document.querySelectorAll('#jobs *')].filter(e => e.getBoundingClientRect().right > 360).length"))
                    .isEqualTo(0L);
            fit.findElement(By.tagName("button")).click();
            browser.find("#job-actions [role=alert]", "API key");
            enterKey();
            browser.find("#jobs li", "cancelled");
            browser.find("#jobs a", "Result").click();
            await().ignoreExceptions()
                    .until(() -> Tools.read(folder.resolve("basis.json"))
                            .equals(serving.api().get("/bases?betaH=0.4&C=3").body()));
        }
    }

    @Test
    void swaggerUiHasTheKeyAndItsExamplesWorkInTheirOrder() {
        visit("/");
        enterKey();
        browser.find("nav a", "Swagger").click();
        browser.find(".opblock");
        browser.driver().navigate().refresh();
        browser.find(".authorize.locked");
        List<String> operations = browser.driver().findElements(By.cssSelector(".opblock")).stream()
                .map(operation -> "#" + operation.getDomAttribute("id") + " ")
                .toList();
        assertThat(operations).hasSizeGreaterThan(15);
        for (String operation : operations) {
            Stream.of(".opblock-summary-control", "button.try-out__btn", "button.execute")
                    .forEach(button -> browser.find(operation + button).click());
            // The example job may have ended before it is cancelled.
            assertThat(browser.find(operation + ".live-responses-table .response")
                            .getText())
                    .as(operation)
                    .matches(operation.contains("cancelJob") ? "(?s)(200|409).*" : "(?s)20[0-4].*");
            browser.find(operation + ".opblock-summary-control").click();
        }
        browser.find("nav a", "Explorer").click();
        browser.find("#key-notices", "The key is accepted");
        assertOnlyRefusals();
    }
}
