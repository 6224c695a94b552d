package dev.waymark.controller.cli.policy;

import com.google.common.collect.Sets;
import com.google.protobuf.MessageOrBuilder;
import dev.waymark.api.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The fields in which two messages differ, a line for each, under the names that they have in a file. */
public final class FieldDiff {
    private static final String ABSENT = "(not set)";
    /** The order of these lists means nothing, and they may be long. */
    private static final Set<String> SETS = Set.of("prefixes");

    private FieldDiff() {}

    public static List<String> all(MessageOrBuilder message) {
        List<String> lines = new ArrayList<>();
        fields(message).forEach((field, value) -> lines.add(field + ": " + text(value)));
        return lines;
    }

    public static List<String> between(MessageOrBuilder before, MessageOrBuilder after) {
        Map<String, JsonNode> old = fields(before);
        Map<String, JsonNode> wanted = fields(after);
        List<String> lines = new ArrayList<>();
        for (String field : Sets.union(wanted.keySet(), old.keySet())) {
            JsonNode from = old.get(field);
            JsonNode to = wanted.get(field);
            boolean shownByItsParts =
                    Sets.union(wanted.keySet(), old.keySet()).stream().anyMatch(other -> other.startsWith(field + "."));
            if (!Objects.equals(from, to) && !shownByItsParts) {
                lines.add(field + ": " + (SETS.contains(field) ? members(from, to) : text(from) + " -> " + text(to)));
            }
        }
        return lines;
    }

    private static String members(@Nullable JsonNode from, @Nullable JsonNode to) {
        Set<String> old = new LinkedHashSet<>(items(from));
        Set<String> wanted = new LinkedHashSet<>(items(to));
        return old.equals(wanted)
                ? "in another order"
                : Stream.concat(
                                Sets.difference(wanted, old).stream().map(item -> "+" + item),
                                Sets.difference(old, wanted).stream().map(item -> "-" + item))
                        .collect(Collectors.joining(" "));
    }

    private static Map<String, JsonNode> fields(MessageOrBuilder message) {
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        JsonMapper.shared().readTree(Json.print(message)).forEachEntry((name, value) -> flatten(name, value, fields));
        return fields;
    }

    /** An item with a name goes by that, so that adding one does not show as a change of all that follow. */
    private static void flatten(String path, JsonNode value, Map<String, JsonNode> fields) {
        if (value.isObject() && !value.isEmpty()) {
            value.forEachEntry((name, part) -> {
                if (!(name.equals("name") && path.endsWith("]"))) {
                    flatten(path + "." + name, part, fields);
                }
            });
        } else if (value.path(0).isObject()) {
            for (int position = 0; position < value.size(); position++) {
                JsonNode item = value.get(position);
                flatten(path + "[" + item.path("name").asString(Integer.toString(position)) + "]", item, fields);
            }
        } else {
            fields.put(path, value);
        }
    }

    private static String text(@Nullable JsonNode value) {
        if (value == null) {
            return ABSENT;
        }
        return value.isArray() ? items(value).toString() : value.isObject() ? "{}" : value.asString();
    }

    private static List<String> items(@Nullable JsonNode list) {
        return list == null
                ? List.of()
                : list.valueStream().map(JsonNode::asString).toList();
    }
}
