package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
import org.meshbasis.testing.Tools;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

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
        browser.find("#split-plot", "erfc");
        List.of("B-spline", "Optimal window, erfc", "Prolate").forEach(rival -> browser.find("#mesh-plot", rival));
        await().atMost(Duration.ofSeconds(90))
                .until(() -> jar.api()
                        .get("/catalog?split=optimal&cutoffCells=12")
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
        browser.find("#views button", "Speed up").click();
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
    void swaggerUiTriesItOut() {
        visit("/");
        browser.find("nav a", "Swagger").click();
        browser.find("#operations-Bases-getBasis .opblock-summary-control").click();
        browser.find("button.try-out__btn").click();
        browser.find("button.execute").click();
        browser.find(".live-responses-table .response .response-col_status", "200");
        browser.find(".live-responses-table", "\"hermite\"");
        browser.find("nav a", "Explorer").click();
        browser.find("#example");
        assertOnlyRefusals();
    }
}
