package org.meshbasis.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. */
public final class Browser implements AutoCloseable {

    private final ChromeDriver driver;

    public Browser(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.require("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--hide-scrollbars")
                .addArguments(Tools.isRoot() ? List.of("--no-sandbox") : List.of())
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.require("chromedriver").toFile())
                        .build(),
                options);
        resize(1280, 900);
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Waits until such an element shows that text. */
    public WebElement find(String selector, String text) {
        return await(selector + " with " + text)
                .pollInSameThread()
                .ignoreExceptions()
                .atMost(Duration.ofSeconds(90))
                .until(
                        () -> driver.findElements(By.cssSelector(selector)).stream()
                                .filter(each ->
                                        each.isDisplayed() && each.getText().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    public WebElement find(String selector) {
        return find(selector, "");
    }

    /** The warnings and errors since the last call. */
    public List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The whole page, at that width. */
    public void screenshot(int width, Path file) throws IOException {
        resize(width, 600);
        resize(
                width,
                ((Number) driver.executeAsyncScript(
                                "setTimeout(() => arguments[0](document.documentElement.scrollHeight), 300)"))
                        .intValue());
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
