package dev.waymark.lab.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Makes the manual's picture from a running demo. Its name keeps it out of the usual tests. */
class Screenshot {
    @Test
    void ofTheDemo() {
        try (Chromium chromium = new Chromium();
                Visit visit = chromium.visit(System.getProperty("waymark.demo", "http://127.0.0.1:8080/"))) {
            visit.page.setViewportSize(1600, 1000);
            visit.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
            assertThat(visit.open("policy=vpn").map.edges(".repair")).isNotEmpty();
            visit.page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("../docs/web.png")));
        }
    }
}
