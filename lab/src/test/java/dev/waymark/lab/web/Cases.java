package dev.waymark.lab.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Each case starts on the demo's network, in a new browser profile, and fails if the browser has noted a fault. */
abstract class Cases {
    private final List<Visit> visits = new ArrayList<>();

    Site site;
    Visit visit;
    MapView map;

    @BeforeEach
    void begin() throws IOException {
        site = WebPageTest.site;
        site.reset();
        visit = stranger().asAdmin();
        map = visit.map;
    }

    /** Another browser, which has no token. */
    Visit stranger() {
        Visit another = WebPageTest.chromium.visit(site.url());
        visits.add(another);
        return another;
    }

    @AfterEach
    void end() {
        List<String> faults =
                visits.stream().flatMap(each -> each.faults().stream()).toList();
        visits.forEach(Visit::close);
        assertThat(faults).isEmpty();
    }
}
