package dev.waymark.lab.deploy;

import com.google.common.collect.MoreCollectors;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Objects;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Rendered objects, read as YAML 1.1 like Kubernetes does, where an unquoted {@code no} is not text. */
record Manifests(List<JsonNode> all) {
    static Manifests parse(String text) {
        LoaderOptions strict = new LoaderOptions();
        strict.setAllowDuplicateKeys(false);
        return new Manifests(Streams.stream(new Yaml(strict).loadAll(text))
                .filter(Objects::nonNull)
                .<JsonNode>map(JsonMapper.shared()::valueToTree)
                .toList());
    }

    static JsonNode yaml(String text) {
        return parse(text).all().get(0);
    }

    /** Each as KIND/NAME. */
    List<String> names() {
        return all.stream().map(Manifests::name).toList();
    }

    JsonNode get(String name) {
        return all.stream().filter(object -> name(object).equals(name)).collect(MoreCollectors.onlyElement());
    }

    List<JsonNode> ofKind(String kind) {
        return all.stream()
                .filter(object -> name(object).startsWith(kind + "/"))
                .toList();
    }

    JsonNode template() {
        return ofKind("StatefulSet").get(0).at("/spec/template");
    }

    JsonNode pod() {
        return template().get("spec");
    }

    JsonNode container() {
        return pod().at("/containers/0");
    }

    /** The item of a list that has this name. */
    static JsonNode named(JsonNode list, JsonNode name) {
        return list.valueStream().filter(item -> item.get("name").equals(name)).collect(MoreCollectors.onlyElement());
    }

    static List<String> strings(JsonNode list) {
        return list.valueStream().map(JsonNode::stringValue).toList();
    }

    private static String name(JsonNode object) {
        return object.get("kind").stringValue() + "/"
                + object.at("/metadata/name").stringValue();
    }
}
