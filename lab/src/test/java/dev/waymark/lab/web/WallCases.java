package dev.waymark.lab.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.ColorScheme;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

abstract class WallCases extends Cases {
    @Test
    void saysWhenPushingIsPausedTheSourcesAreStaleOrTheControllerIsAway() {
        visit.open("");
        site.call("PUT", "pause", "{\"paused\": true, \"reason\": \"<i>core</i>\"}");
        visit.poll();
        visit.sees("#banners", "Pushing is paused", "<i>core</i>");
        visit.sees("#side", "Needs attention", "Pushing is paused");
        visit.amendSummary("sources", "{configured: 1, stale: true, staleRouters: 4}");
        visit.poll();
        visit.sees("#banners", "No source sees 4 routers");
        visit.expectFailedRequest("ERR_FAILED");
        visit.page.route("**/api/v1/summary", Route::abort);
        visit.poll();
        visit.sees("#banners", "The controller does not answer");
        visit.sees("#side", "The present state is unknown");
        visit.page.unrouteAll();
        visit.poll();
        visit.missesText("#banners", "Stale");
        assertThat(visit.calls()).contains("summary").doesNotContain("policies:watch");
    }

    @Test
    void asksForATokenAndSaysWhatTheRoleMayNotDo() {
        Visit viewer = stranger();
        viewer.expectFailedRequest("401");
        viewer.page.navigate(site.url() + "#panel=path&from=r1&to=r7");
        viewer.field("token").fill("x".repeat(40));
        viewer.field("token").press("Enter");
        viewer.sees("#banners", "The token is unknown");
        viewer.field("token").fill(Site.token("viewer"));
        viewer.field("token").press("Enter");
        viewer.sees("#side", "Saving a policy needs the role operator, and yours is viewer");
        viewer.click("Import…");
        viewer.sees("dialog", "An import needs the role admin");
    }

    @Test
    void swaggerIsALinkAwayAndSendsTheTokenThatItIsGiven() {
        Visit viewer = stranger();
        viewer.expectFailedRequest("401");
        viewer.page.navigate(site.url());
        viewer.click("API");
        viewer.page.locator("button.authorize").click();
        viewer.page.locator(".modal-ux input").fill(Site.token("viewer"));
        viewer.page.locator(".modal-ux button.authorize").click();
        viewer.page.locator(".modal-ux .close-modal").click();
        viewer.page.locator("[data-path='/api/v1/caller']").click();
        viewer.page.locator(".try-out__btn").click();
        viewer.page.locator("button.execute").click();
        viewer.sees(".live-responses-table", "token:viewer");
    }

    @Test
    void aFollowerSaysWhereAnImportMustGo() {
        visit.amendSummary("replicas", "{replicas: [{name: 'b', role: 'LEADER', url: 'https://b.example.net'}]}");
        visit.open("").click("Import…");
        visit.sees("dialog", "That is b, at https://b.example.net");
    }

    @Test
    void theTablesOpenByKeyboard() {
        visit.open("").press("2");
        visit.sees(".sheet", "r1 Connected Agent", "r9 Not connected");
        visit.press("3");
        visit.sees(".sheet", "No live source");
        visit.press("4");
        visit.sees(".sheet", "Nothing is wrong");
        visit.press("5", "m", "ArrowRight", "ArrowRight");
        visit.sees(".sheet", "r7 3 of 3 PLRs MPLS r8");
        assertThat(map.labels(".selected")).singleElement().isIn("r2", "r3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LIGHT", "DARK"})
    void theColoursHaveEnoughContrast(ColorScheme scheme) {
        visit.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
        assertThat(visit.open("").page.evaluate("""
                () => {
                  const luminance = name => {
                    document.body.style.color = `var(--${name})`;
                    const [r, g, b] = getComputedStyle(document.body).color.match(/\\d+/g)
                        .map(v => v <= 10 ? v / 3294.6 : ((v / 255 + 0.055) / 1.055) ** 2.4);
                    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
                  };
                  const contrast = pair => Math.max(...pair.map(luminance)) / Math.min(...pair.map(luminance));
                  const grounds = ['canvas', 'surface', 'raised', 'accent-wash', 'good-wash', 'warn-wash', 'bad-wash'];
                  const text = ['text', 'muted', 'accent', 'repair', 'good', 'warn', 'bad'].flatMap(ink => grounds.map(g => [ink, g]));
                  return [...text.filter(pair => contrast(pair) < 4.5), ...[['wire', 'canvas']].filter(pair => contrast(pair) < 3)];
                }""")).isEqualTo(List.of());
    }
}
