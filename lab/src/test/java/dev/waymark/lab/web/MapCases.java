package dev.waymark.lab.web;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

abstract class MapCases extends Cases {
    @Test
    void drawsParallelLinksAndLansAndTellsTheSidsOfWhatIsClicked() {
        visit.open("");
        assertThat(map.labels("node"))
                .containsExactlyInAnyOrder("r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "LAN");
        assertThat(map.edges(".line")).hasSize(15).contains("r2 r3 15 / 40", "r4 LAN 10", "r5 LAN 10", "r6 LAN 10");
        map.shows(".bent", "r2 r4 10", "r2 r4 10");

        map.clickRouter("r5");
        visit.sees("#side", "SRGB 20000–27999", "192.0.2.5/32 5 20005 no PHP", "2001:db8:5::/48 2001:db8:5::");
        map.clickLink("r2:r4:198.51.100.13");
        visit.sees("#side", "Address 198.51.100.13 198.51.100.14", "Delay 2.5 ms 2.5 ms", "End.X SIDs 2001:db8:2:");

        visit.page.goBack();
        visit.sees("#side h2", "r5");
        visit.page.locator("#search input").fill("203.0.113.51");
        visit.page.keyboard().press("Enter");
        visit.sees("#side", "r6 – r4", "ON THIS LAN", "r5 → r6");
    }

    @Test
    void nothingMovesWhenALinkFailsOrARouterComesAndAColleagueHasTheSamePicture() {
        List<String> usual = visit.open("").map.places();
        site.failLinksBetween("r3", "r5");
        visit.poll();
        map.shows(".lost", "r3 r5 ✕");
        visit.sees("#side", "Link r3 – r5 was lost");
        assertThat(map.places()).isEqualTo(usual);
        assertThat(stranger().asAdmin().open("").map.places()).isEqualTo(usual);

        site.edit(topology -> {
            topology.getAsJsonArray("nodes").add(JsonParser.parseString("{name: 'a0'}"));
            topology.getAsJsonArray("links")
                    .add(JsonParser.parseString("{from: 'a0', to: 'r4', metric: 5, bidirectional: true}"));
        });
        visit.poll();
        eventually(Visit.PATIENCE, () -> assertThat(map.places()).hasSize(11).containsAll(usual));

        map.drag("r9", 40, -90);
        List<String> dragged = map.places();
        assertThat(usual)
                .filteredOn(place -> !dragged.contains(place))
                .singleElement()
                .asString()
                .startsWith("r9 ");
        visit.page.reload();
        assertThat(visit.settle().map.places()).isEqualTo(dragged);

        visit.click("Arrange");
        assertThat(visit.settle().map.places())
                .isEqualTo(stranger().asAdmin().open("").map.places())
                .isNotEqualTo(dragged);
    }

    @Test
    void showsAThousandRoutersWholeAndANeighbourhoodOfMore() throws IOException {
        site.loadIsp(1000);
        visit.open("panel=path&from=r17&to=r900");
        assertThat(map.labels("node")).hasSize(1000);
        assertThat(map.labels(".end")).containsExactlyInAnyOrder("r17", "r900");
        assertThat(map.edges(".path")).anyMatch(edge -> edge.matches("r17 r\\d+ 100900"));

        site.loadIsp(1300);
        visit.poll();
        visit.open("").sees(".extent", "of 1,300 routers");
        assertThat(map.labels("node")).hasSizeBetween(40, 120);
        visit.page.locator("#search input").fill("r1299");
        visit.press("Enter");
        visit.sees(".extent", "Around r1299");
        assertThat(map.labels(".selected")).containsExactly("r1299");
        assertThat(map.labels("node"))
                .as("routers with more neighbours")
                .anyMatch(label -> label.matches("r\\d+ \\+\\d+"));
    }
}
