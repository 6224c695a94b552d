package dev.waymark.lab.web;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

abstract class ChangeCases extends Cases {
    @Test
    void failingOnTheMapShowsBeforeAndAfterAndWhatProtectionCarries() {
        visit.open("panel=what-if");
        map.clickRouter("r7");
        visit.sees("#side", "cut off", "Sends 15006", "Without r7, r6 repairs to r8", "It carries best-effort");
        assertThat(map.labels(".failed")).containsExactly("✕ r7");
        assertThat(map.edges(".repair")).anyMatch(edge -> edge.startsWith("r6 r8"));

        visit.open("link=r1:r2:198.51.100.1").press("f");
        visit.page.locator(".effect > a").getByText("best-effort").click();
        visit.sees(".effect[aria-current=true]", "best-effort", "Next hops r2, r3 r3");
        assertThat(map.edges(".before")).contains("r1 r2", "r1 r3");
        assertThat(map.edges(".after")).contains("r1 r3 16007").doesNotContain("r1 r2");

        visit.open("link=r1:r3:198.51.100.5").field("igp").fill("100");
        visit.press("Enter");
        visit.sees("#side", "IGP metric 100 on r1 – r3", "moved");
        map.shows("edge.changed", "r1 r3 Δ");
    }

    @Test
    void aDrainIsTriedStoredAndUndone() {
        visit.open("router=r2").press("d");
        visit.click("Drain now");
        visit.sees(".sheet", "maintenance-1");
        map.shows("edge.drained", "r1 r2 ⊘", "r2 r3 ⊘", "r2 r4 ⊘", "r2 r4 ⊘");
        visit.page.locator(".sheet").getByText("End…").click();
        visit.click("End drain");
        map.shows("edge.drained");
        assertThat(site.get("drains").keySet()).isEmpty();
    }

    @Test
    void aSweepCanBeCancelledAndLeadsToAWhatIf() {
        visit.open("table=sweep").page.route("**/failures:sweep", unanswered -> {});
        visit.click("Start sweep");
        visit.page.locator("progress").waitFor();
        visit.page.locator(".filters").getByText("Cancel").click();
        visit.sees(".sheet", "Cancelled");
        visit.page.unrouteAll();
        visit.click("Start sweep");
        visit.page.locator(".sheet").getByText("Link r1 – r9").click();
        visit.sees("#side", "Fail link r1 – r9", "2 broken");
    }

    @Test
    void aDroppedFileIsImportedOnceConfirmedItsNamesStayTextAndHistoryHasWhatWasBefore() {
        String hostile = "<img src=x onerror=a()>";
        String before = site.version();
        visit.open("").page.waitForFileChooser(() -> visit.click("Import…")).setFiles(Site.METRO);
        visit.sees("dialog", "metro.yaml");
        visit.press("Escape");
        visit.page.evaluate("""
                text => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([text], '<b>net.yaml'));
                  dispatchEvent(new DragEvent('drop', {dataTransfer}));
                }""", """
                nodes: [{name: "%1$s"}, {name: __proto__}]
                links: [{id: "<script>]#.", from: "%1$s", to: __proto__, metric: 1, bidirectional: true}]""".formatted(hostile));
        visit.sees("dialog", "Replace the topology?", "<b>net.yaml");
        assertThat(site.version()).isEqualTo(before);
        visit.press("Tab", "Enter");
        eventually(
                Visit.PATIENCE, () -> assertThat(map.labels("node")).containsExactlyInAnyOrder(hostile, "__proto__"));
        visit.page.locator("#search input").fill("<img");
        visit.press("Enter");
        visit.sees("#side h2", hostile);
        visit.press("]");
        visit.sees("#side", "<script>]#.");
        visit.expectFailedRequest("/api/v1/policies/");
        visit.open("policy=%3Cb%3Ex").sees("#side h2", "<b>x");
        assertThat(visit.page.locator("body img[src=x], body script, body b").count())
                .isZero();

        visit.open("").press(",");
        visit.sees("#banners", "The map shows version " + before);
        assertThat(map.labels("node")).hasSize(10).contains("+ r9");
    }
}
