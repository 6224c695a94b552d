package dev.waymark.lab.web;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The web page in real Chromium, against one real controller. Playwright must be driven from a single thread. */
@Tag("browser")
@ResourceLock("controller")
@Execution(ExecutionMode.SAME_THREAD)
class WebPageTest {
    static Chromium chromium;
    static Site site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        chromium = new Chromium();
        site = new Site(folder);
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
        }
        if (site != null) {
            site.close();
        }
    }

    @Nested
    class TheMap extends MapCases {}

    @Nested
    class Paths extends PathCases {}

    @Nested
    class Changes extends ChangeCases {}

    @Nested
    class OnAWall extends WallCases {}
}
