package dev.waymark.lab.web;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import java.util.Map;

/** What the map's canvas shows, as Cytoscape has it. */
record MapView(Page page) {
    private static final String CY =
            "const cy = document.getElementById('map')._cyreg.cy, name = node => node.hasClass('lan') ? 'LAN' : node.id().slice(7);";

    /** The labels of the vertices that a Cytoscape selector chooses. */
    List<String> labels(String selector) {
        return strings("cy.nodes(arg).map(node => node.data('label'))", selector);
    }

    /** Each as "r1 r2 16007", with its ends and its label. */
    List<String> edges(String selector) {
        return strings(
                "cy.edges(arg).map(edge => [name(edge.source()), name(edge.target()), edge.data('label').replaceAll('\\n', ' ')].join(' ').trim())",
                selector);
    }

    /** Each as "r1 -200 35". */
    List<String> places() {
        return strings(
                "cy.nodes().map(node => [name(node), Math.round(node.position('x')), Math.round(node.position('y'))].join(' ')).sort()",
                "");
    }

    void shows(String selector, String... edges) {
        eventually(Visit.PATIENCE, () -> assertThat(edges(selector)).containsExactlyInAnyOrder(edges));
    }

    void clickRouter(String name) {
        double[] at = onScreen("cy.getElementById('router ' + arg).renderedPosition()", name);
        page.mouse().click(at[0], at[1]);
    }

    void clickLink(String id) {
        double[] at = onScreen("cy.getElementById('line ' + arg).renderedMidpoint()", id);
        page.mouse().click(at[0], at[1]);
    }

    void drag(String router, int right, int down) {
        double[] at = onScreen("cy.getElementById('router ' + arg).renderedPosition()", router);
        page.mouse().move(at[0], at[1]);
        page.mouse().down();
        page.mouse().move(at[0] + right / 2.0, at[1] + down / 2.0);
        page.mouse().move(at[0] + right, at[1] + down);
        page.mouse().up();
    }

    Object evaluate(String expression, Object argument) {
        return page.evaluate(
                "async arg => { await new Promise(requestAnimationFrame); " + CY + " return " + expression + "; }",
                argument);
    }

    private double[] onScreen(String point, String argument) {
        BoundingBox box = page.locator("#map").boundingBox();
        Map<?, ?> at = (Map<?, ?>) evaluate(point, argument);
        return new double[] {box.x + ((Number) at.get("x")).doubleValue(), box.y + ((Number) at.get("y")).doubleValue()
        };
    }

    private List<String> strings(String expression, String argument) {
        return ((List<?>) evaluate(expression, argument))
                .stream().map(String::valueOf).toList();
    }
}
