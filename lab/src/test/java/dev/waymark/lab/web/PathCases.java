package dev.waymark.lab.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.Route;
import java.net.URI;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

abstract class PathCases extends Cases {
    /** Each router has its own SRGB. The labels are those that the captured routers held for r7's index 7. */
    private static final String[] R1_TO_R7 = {
        "r1 r2 800007",
        "r1 r3 16007",
        "r2 r4 16007",
        "r2 r4 16007",
        "r3 r4 16007",
        "r4 LAN",
        "LAN r5 20007",
        "LAN r6 17007",
        "r5 r7 payload",
        "r6 r7 payload"
    };

    @Test
    void twoClicksDrawEveryBranchWithItsStackAndOneMoreSavesAPolicy() {
        visit.open("panel=path");
        map.clickRouter("r1");
        visit.settle();
        map.clickRouter("r7");
        map.shows(".path", R1_TO_R7);
        visit.sees(".hops", "r1 push 800007 → r2 push 16007 → r3", "r3 swap to 16007 → r4", "r7 delivered");

        visit.page.getByLabel("Protect the egress").check();
        visit.sees("#side", "Without r7, r5 repairs to r8", "Without r7, r6 repairs to r8");
        assertThat(map.edges(".repair"))
                .hasSize(3)
                .contains("r5 LAN")
                .anyMatch(edge -> edge.matches("LAN r6 15006 \\d+"));
        assertThat(map.labels(".protector")).containsExactly("r8");
        assertThat(map.evaluate("cy.edges('.repair').style('line-color')", ""))
                .isNotEqualTo(map.evaluate("cy.edges('.path').style('line-color')", ""));

        visit.click("Save as policy");
        visit.sees("#side .heading", "r1-r7-200", "Installed");
        assertThat(site.get("policies/r1-r7-200").get("path"))
                .isEqualTo(JsonParser.parseString("{from: 'r1', to: 'r7', protectEgress: true}"));
        map.shows(".path", R1_TO_R7);
    }

    @Test
    void saysWhyThereIsNoPathAndALinkShowsAColleagueTheSame() {
        visit.expectFailedRequest("422");
        visit.open("panel=path&from=r1&to=r8");
        visit.field("max-delay").fill("20");
        visit.press("Enter");
        visit.sees(".answer", "Max delay: \"20\" is not a delay such as 20ms");
        visit.field("max-delay").fill("2.5ms");
        visit.press("Enter");
        visit.sees(".answer", "the least delay is", "the bound is 2.5");
        map.shows(".path");

        visit.field("max-delay").fill("40ms");
        visit.field("dataplane").selectOption("srv6");
        visit.sees(".hops", "2001:db8:", "r8 delivered");
        Visit colleague = stranger().asAdmin().open(URI.create(visit.page.url()).getRawFragment());
        assertThat(colleague.field("max-delay").inputValue()).isEqualTo("40ms");
        assertThat(colleague.map.edges(".path")).isNotEmpty().containsExactlyInAnyOrderElementsOf(map.edges(".path"));

        visit.page.goBack();
        visit.sees(".answer", "the bound is 2.5");
        assertThat(visit.field("max-delay").inputValue()).isEqualTo("2.5ms");
        assertThat(visit.field("dataplane").inputValue()).isEmpty();
    }

    @Test
    void aPolicyIsDrawnFromItsRowAndFollowsTheNetwork() {
        visit.page.route(
                Pattern.compile("/policies\\?.*pageSize=100$"),
                route -> route.resume(
                        new Route.ResumeOptions().setUrl(route.request().url().replace("Size=100", "Size=3"))));
        visit.open("").page.getByLabel("Next page").click();
        visit.page.locator(".sheet").getByText("vpn").click();
        visit.sees(".hops", "r1 push 800007 700 → r2", "r6 pop, leaving 700 → r7");
        assertThat(map.edges(".path")).contains("r1 r2 800007 700", "r6 r7 700");
        assertThat(map.edges(".repair")).anyMatch(edge -> edge.matches("r6 r8 \\d+ 700"));

        visit.page.getByLabel("Previous page").click();
        visit.page.locator(".sheet").getByText("best-effort").click();
        map.shows(".path", R1_TO_R7);
        String before = site.version();
        site.failLinksBetween("r1", "r2");
        map.shows(
                ".path",
                Stream.of(R1_TO_R7).filter(edge -> !edge.contains("r2")).toArray(String[]::new));

        visit.open("panel=path&from=r1&to=r7&at=" + before);
        map.shows(".path", "r1 r2 800007", "r1 r3 16007");
    }
}
