package org.ropetwin.cli.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.ropetwin.testing.Outside;

/** Chromium or Firefox, worked as a user works it: by the words on the page. Every step waits until it can be done. */
final class Browser implements AutoCloseable {
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    /** While a dialog is open, nothing else can be reached. */
    private static final String REACHABLE = """
            const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
            const named = (selector) => [...scope.querySelectorAll(selector)].filter((element) =>
                element.checkVisibility() && (element.ariaLabel ?? element.textContent).trim() === arguments[0]);
            """;

    /** Firefox is to speak to the service under test, and to nobody else. */
    private static final Map<String, Object> OFFLINE_FIREFOX = Map.ofEntries(
            entry("network.dns.disabled", true),
            entry("network.trr.mode", 5),
            entry("network.proxy.type", 0),
            entry("network.captive-portal-service.enabled", false),
            entry("network.connectivity-service.enabled", false),
            entry("network.prefetch-next", false),
            entry("toolkit.telemetry.enabled", false),
            entry("toolkit.telemetry.unified", false),
            entry("datareporting.healthreport.uploadEnabled", false),
            entry("datareporting.policy.dataSubmissionEnabled", false),
            entry("datareporting.usage.uploadEnabled", false),
            entry("app.normandy.enabled", false),
            entry("app.update.disabledForTesting", true),
            entry("extensions.update.enabled", false),
            entry("extensions.systemAddon.update.enabled", false),
            entry("extensions.getAddons.cache.enabled", false),
            entry("extensions.blocklist.enabled", false),
            entry("media.gmp-manager.updateEnabled", false),
            entry("browser.search.update", false),
            entry("browser.region.update.enabled", false),
            entry("browser.region.network.url", ""),
            entry("browser.newtabpage.enabled", false),
            entry("browser.topsites.contile.enabled", false),
            entry("browser.safebrowsing.malware.enabled", false),
            entry("browser.safebrowsing.phishing.enabled", false),
            entry("browser.safebrowsing.downloads.enabled", false),
            entry("browser.safebrowsing.blockedURIs.enabled", false),
            entry("browser.safebrowsing.update.enabled", false),
            entry("dom.push.connection.enabled", false));

    /** In seconds. A shorter one saves time while a page is being mended. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("ropetwin.browser.patience", 60));

    static {
        SELENIUM.setLevel(Level.SEVERE);
    }

    final RemoteWebDriver driver;

    /** Firefox keeps no log to be read, so its errors are collected as they come. */
    private final BlockingQueue<String> reported = new LinkedBlockingQueue<>();

    private Browser(RemoteWebDriver driver) {
        this.driver = driver;
    }

    static Browser firefox() {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(Outside.program("firefox-esr"))
                .addArguments("--headless", "--width=1440", "--height=1100")
                .enableBiDi();
        OFFLINE_FIREFOX.forEach(options::addPreference);
        Browser browser = new Browser(new FirefoxDriver(
                new GeckoDriverService.Builder()
                        .usingDriverExecutable(Outside.program("geckodriver").toFile())
                        .build(),
                options));
        browser.driver.script().addJavaScriptErrorHandler(error -> browser.reported.add(error.getText()));
        return browser;
    }

    static Browser chromium() {
        // With both programs named, Selenium neither downloads anything nor reports its use.
        ChromeOptions options =
                new ChromeOptions().setBinary(Outside.program("chromium").toFile());
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-dev-shm-usage");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        Browser browser = new Browser(new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Outside.program("chromedriver").toFile())
                        .build(),
                options));
        browser.screen(1440, "light");
        return browser;
    }

    boolean isChromium() {
        return driver instanceof ChromeDriver;
    }

    /** A DevTools command, which only Chromium takes. */
    void devTools(String command, Map<String, Object> parameters) {
        ((ChromeDriver) driver).executeCdpCommand(command, parameters);
    }

    void network(boolean offline, int latencyMs) {
        devTools("Network.enable", Map.of());
        devTools(
                "Network.emulateNetworkConditions",
                Map.of("offline", offline, "latency", latencyMs, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    void screen(int width, String scheme) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    void eventually(ThrowingRunnable step) {
        try {
            await().atMost(PATIENCE)
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(50))
                    .pollInSameThread()
                    .ignoreExceptionsInstanceOf(WebDriverException.class)
                    .untilAsserted(step);
        } catch (RuntimeException e) {
            throw new AssertionError(
                    e.getMessage() + "\nThe page reads: " + text("body") + "\nConsole: " + consoleErrors(), e);
        }
    }

    Object script(String script, Object... arguments) {
        return Objects.requireNonNullElse(driver.executeScript(script, arguments), "");
    }

    private WebElement find(String expression, String name) {
        Object found = script(REACHABLE + "return " + expression, name);
        assertThat(found).as(name).isInstanceOf(WebElement.class);
        return (WebElement) found;
    }

    /** A button, link or wire. */
    Browser press(String name) {
        eventually(() ->
                find("named('button, a, summary, [role=checkbox]')[0]", name).click());
        return this;
    }

    Browser click(String selector) {
        eventually(() -> driver.findElement(By.cssSelector(selector)).click());
        return this;
    }

    /** Fills in the last field with this label. */
    Browser enter(String label, String value) {
        eventually(() -> {
            WebElement field = find("named('label').at(-1)?.control ?? named('input, select')[0]", label);
            if (field.getTagName().equals("select")) {
                field.findElement(By.cssSelector("option[value='" + value + "']"))
                        .click();
            } else if (String.valueOf(field.getDomAttribute("type")).startsWith("date")) {
                // The keys that type a date depend on the browser's locale.
                script(
                        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input', {bubbles: true}))",
                        field,
                        value);
            } else {
                field.clear();
                field.sendKeys(value);
            }
        });
        return this;
    }

    /** Waits until the fields that match hold these values, in their order. */
    Browser holds(String selector, String... values) {
        eventually(() -> assertThat(driver.findElements(By.cssSelector(selector)))
                .as(selector)
                .extracting(field -> field.getDomProperty("value"))
                .containsExactly(values));
        return this;
    }

    Browser upload(Path... files) {
        String all = Arrays.stream(files).map(Path::toString).collect(Collectors.joining("\n"));
        eventually(() -> driver.findElement(By.cssSelector("input[type=file]")).sendKeys(all));
        return this;
    }

    /** The visible text of all that matches, with single spaces. */
    String text(String selector) {
        return script(
                        "return [...document.querySelectorAll(arguments[0])].map((e) => e.innerText ?? e.textContent).join(' ')",
                        selector)
                .toString()
                .replaceAll("[\\s\\u00a0]+", " ");
    }

    Browser sees(String selector, String... texts) {
        eventually(() -> assertThat(text(selector)).as(selector).contains(texts));
        return this;
    }

    Browser counts(String selector, int expected) {
        eventually(() -> assertThat(driver.findElements(By.cssSelector(selector)))
                .as(selector)
                .hasSize(expected));
        return this;
    }

    /** Those since the last call. */
    List<String> consoleErrors() {
        if (!isChromium()) {
            List<String> errors = new ArrayList<>();
            reported.drainTo(errors);
            return errors;
        }
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Chromium logs every refusal as an error, so a test that provokes one says so. */
    Browser wasRefused(int status) {
        assertThat(consoleErrors())
                .isNotEmpty()
                .allSatisfy(error -> assertThat(error).contains("status of " + status));
        return this;
    }

    /** No serious or critical axe-core finding, and nothing that makes the page scroll sideways. */
    Browser isAccessible() {
        if (script("return typeof axe").equals("undefined")) {
            try (InputStream axe = Objects.requireNonNull(Browser.class.getResourceAsStream("/axe.min.js"))) {
                script(new String(axe.readAllBytes(), UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        assertThat(script("""
                return axe.run({resultTypes: ['violations'], preload: false}).then(({violations}) => violations
                    .filter(({impact}) => impact === 'serious' || impact === 'critical')
                    .flatMap(({id, nodes}) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)).join('\\n'))
                """)).as("axe-core on %s", driver.getCurrentUrl()).isEqualTo("");
        assertThat(script("return document.documentElement.scrollWidth <= innerWidth"))
                .as("%s fits its width", driver.getCurrentUrl())
                .isEqualTo(true);
        return this;
    }

    @Override
    public void close() {
        driver.quit();
    }
}
