package dev.waymark.lab.monitoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the rules and the dashboard ask of Prometheus. */
final class Queries {
    private Queries() {}

    static JsonNode yaml(Path file) throws IOException {
        return JsonMapper.shared().valueToTree(new Yaml().load(Files.readString(file)));
    }

    static List<JsonNode> alerts() throws IOException {
        return yaml(Promtool.FILES.resolve("rules.yaml")).findParents("alert");
    }

    /** With the variables filled in, as Grafana would. */
    static List<String> ofDashboard() throws IOException {
        return JsonMapper.shared()
                .readTree(Files.readString(Promtool.FILES.resolve("dashboard.json")))
                .findValuesAsString("expr")
                .stream()
                .map(query ->
                        query.replace("$__rate_interval", "1m").replaceAll("\\$(job|cluster|namespace|service)", "a"))
                .toList();
    }
}
