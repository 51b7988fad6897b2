package org.meshbasis.testing;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A visitor of the explorer, with a browser of its own. */
public final class Explorer implements AutoCloseable {
    private final Browser browser;
    private final Path folder;
    private final String base;

    /** Files to drop are taken from that folder, and downloads go there. */
    public Explorer(Api service, Path folder) {
        browser = new Browser(folder);
        this.folder = folder;
        base = service.base();
    }

    public Browser browser() {
        return browser;
    }

    public WebElement find(String selector, String text) {
        return browser.find(selector, text);
    }

    public void visit(String url) {
        browser.driver().get("about:blank");
        browser.driver().get(url.startsWith("/") ? base + url : url);
    }

    public void reload() {
        browser.driver().navigate().refresh();
    }

    /** The result of a script. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T ask(String script, Object... arguments) {
        return (T) browser.driver().executeScript(script, arguments);
    }

    /** The texts of all such elements, whether or not they are in sight. */
    public List<String> texts(String selector) {
        return ask("return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector);
    }

    public List<String> files() {
        return ask("return [...document.querySelectorAll('#chosen-files li')].map(each => each.firstChild.data)");
    }

    public String value(String field) {
        return ask("return document.getElementsByName(arguments[0])[0].value", field);
    }

    /** Replaces a field's text, and goes on with those keys. */
    public void type(String field, CharSequence... keys) {
        ask(
                "for (let part = document.getElementsByName(arguments[0])[0]; part; part = part.parentElement) part.open = true",
                field);
        WebElement input = browser.find("[name=" + field + "]");
        input.sendKeys(Keys.chord(Keys.CONTROL, "a"));
        input.sendKeys(Stream.concat(Stream.of(keys[0].isEmpty() ? Keys.DELETE : ""), Stream.of(keys))
                .toArray(CharSequence[]::new));
    }

    public void select(String field, String value) {
        browser.find("[name=" + field + "] [value='" + value + "']").click();
    }

    /** Chooses these files at once, and returns when the page has dealt with them. */
    public void drop(String... names) {
        browser.find("[name=file]")
                .sendKeys(Stream.of(names)
                        .map(name -> folder.resolve(name).toString())
                        .collect(Collectors.joining("\n")));
        awaitFiles();
    }

    public void awaitFiles() {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofSeconds(90))
                .until(() -> texts("#system-notices .info").isEmpty());
    }

    /** What the page says of the run once it has settled: the system, and its figures and lines or why there are none. */
    public List<String> answer() {
        awaitFiles();
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofMinutes(3))
                .until(() -> !texts("#tuning .figures, #tuning-notices .error, #advice-empty:not([hidden])")
                        .isEmpty());
        return texts(
                "#system-summary:not([hidden]), #system-notices p, #tuning > :is(p, h3, div), #stock-figures, #changed-figures > :first-child, #tuning-notices .error");
    }

    @Override
    public void close() {
        browser.close();
    }
}
