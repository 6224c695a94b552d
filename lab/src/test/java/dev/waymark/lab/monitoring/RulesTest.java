package dev.waymark.lab.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RulesTest {
    private static final Path CASES = Path.of("src/test/resources/dev/waymark/lab/monitoring/rules-test.yaml");

    @Test
    void theRulesAreValidAndFireWhenTheyShould() throws Exception {
        Promtool.passes("check", "rules", Promtool.FILES.resolve("rules.yaml").toString());
        Promtool.passes("test", "rules", CASES.toString());
    }

    @Test
    void eachAlertHasARunbookEntryAndIsTriedBothFiringAndQuiet() throws IOException {
        String runbook = Files.readString(Path.of("../docs/monitoring.md"));
        List<JsonNode> cases = Queries.yaml(CASES).findParents("alertname");
        assertThat(Queries.alerts()).isNotEmpty().allSatisfy(alert -> {
            String name = alert.get("alert").asString();
            assertThat(runbook).contains("\n### " + name + "\n");
            assertThat(alert.at("/annotations/runbook").asString()).endsWith("#" + name.toLowerCase(Locale.ROOT));
            assertThat(cases.stream()
                            .filter(each -> each.get("alertname").asString().equals(name))
                            .map(each -> each.has("exp_alerts")))
                    .as(name)
                    .contains(true, false);
        });
    }

    @Test
    void eachQueryOfTheDashboardParses(@TempDir Path directory) throws Exception {
        List<Map<String, String>> rules = Queries.ofDashboard().stream()
                .distinct()
                .map(query -> Map.of("record", "panel:" + Integer.toUnsignedString(query.hashCode()), "expr", query))
                .toList();
        assertThat(rules).isNotEmpty();
        Path file = Files.writeString(
                directory.resolve("panels.json"),
                JsonMapper.shared()
                        .writeValueAsString(Map.of("groups", List.of(Map.of("name", "panels", "rules", rules)))));
        Promtool.passes("check", "rules", file.toString());
    }
}
