package dev.waymark.lab.web;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A browser on the page. It notes every console error, breach of the security policy, and request to another origin. */
final class Visit implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    final Page page;
    final MapView map;

    private final BrowserContext context;
    private final String site;
    private final List<String> faults = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();
    private final List<String> calls = new ArrayList<>();

    Visit(BrowserContext context, String site) {
        this.context = context;
        this.site = site;
        context.setDefaultTimeout((double) PATIENCE.toMillis());
        context.addInitScript(
                "addEventListener('securitypolicyviolation', e => console.error('CSP', e.violatedDirective, e.blockedURI))");
        context.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text() + " at " + message.location());
            }
        });
        context.onWebError(error -> faults.add(error.error()));
        context.onRequest(request -> {
            if (request.url().startsWith(site + "api/v1/")) {
                calls.add(URI.create(request.url()).getPath().substring("/api/v1/".length()));
            } else if (!request.url().startsWith(site)) {
                faults.add("a request to " + request.url());
            }
        });
        page = context.newPage();
        map = new MapView(page);
    }

    /** The token is added outside the page, which thus works as on a controller without authentication. */
    Visit asAdmin() {
        context.setExtraHTTPHeaders(Map.of("Authorization", "Bearer " + Site.token("admin")));
        return this;
    }

    Visit open(String fragment) {
        page.navigate(site + "#" + fragment);
        return settle();
    }

    /** Waits until the page has drawn all that it has asked for. */
    Visit settle() {
        page.evaluate("() => new Promise(requestAnimationFrame)");
        page.locator("main[aria-busy=false]").waitFor();
        return this;
    }

    /** Spares the wait for the next poll, as a return to the tab does. */
    void poll() {
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    }

    /** Chromium itself logs an error for each answer with a status such as 422. */
    void expectFailedRequest(String text) {
        expected.add(text);
    }

    /** Changes what the controller says in its summary, for a state that this one cannot be brought into. */
    void amendSummary(String field, String json) {
        page.route("**/api/v1/summary", route -> {
            JsonObject summary = JsonParser.parseString(route.fetch().text()).getAsJsonObject();
            summary.add(field, JsonParser.parseString(json));
            route.fulfill(new Route.FulfillOptions().setBody(summary.toString()));
        });
    }

    /** The routes that the page has called so far. */
    List<String> calls() {
        page.evaluate("0");
        return List.copyOf(calls);
    }

    void sees(String selector, String... texts) {
        eventually(PATIENCE, () -> assertThat(text(selector)).as(selector).contains(texts));
    }

    void missesText(String selector, String text) {
        eventually(PATIENCE, () -> assertThat(text(selector)).as(selector).doesNotContain(text));
    }

    /** With single spaces. */
    List<String> texts(String selector) {
        return page.locator(selector).allInnerTexts().stream()
                .map(text -> text.replaceAll("\\s+", " ").strip())
                .toList();
    }

    void press(String... keys) {
        for (String key : keys) {
            page.keyboard().press(key);
            settle();
        }
    }

    void click(String text) {
        page.locator("a, button, summary")
                .filter(new Locator.FilterOptions().setVisible(true))
                .and(page.getByText(text, new Page.GetByTextOptions().setExact(true)))
                .first()
                .click();
    }

    Locator field(String name) {
        return page.locator("[name='" + name + "']");
    }

    List<String> faults() {
        return faults.stream()
                .filter(fault -> !fault.startsWith("Failed to load resource")
                        || expected.stream().noneMatch(fault::contains))
                .toList();
    }

    @Override
    public void close() {
        page.unrouteAll();
        context.close();
    }

    private String text(String selector) {
        return String.join(" ", texts(selector));
    }
}
