package dev.waymark.lab.web;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import dev.waymark.lab.guest.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The system's Chromium. Playwright downloads no browser. */
final class Chromium implements AutoCloseable {
    private static final Path PROGRAM = Path.of(System.getProperty("waymark.chromium", "/usr/bin/chromium"));

    private final Playwright playwright;
    private final Browser browser;

    Chromium() {
        Prerequisites.require(Files.isExecutable(PROGRAM), "apt-get install chromium fonts-inter");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(PROGRAM));
    }

    /** Each visit has a profile of its own, as a colleague has. */
    Visit visit(String site) {
        return new Visit(
                browser.newContext(new Browser.NewContextOptions()
                        .setViewportSize(1366, 768)
                        .setTimezoneId("UTC")),
                site);
    }

    @Override
    public void close() {
        playwright.close();
    }
}
