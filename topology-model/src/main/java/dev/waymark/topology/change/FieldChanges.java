package dev.waymark.topology.change;

import com.google.common.base.Ascii;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MapEntry;
import com.google.protobuf.Message;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FieldChange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields in which two messages of a topology document differ. */
final class FieldChanges {
    private static final int LONGEST_VALUE = 500;

    /** The fields that tell the items of a list apart. The order of any other list matters, and it is compared as a whole. */
    private static final Map<Descriptor, List<String>> KEYS = Map.of(
            Doc.ReachablePrefix.getDescriptor(), List.of("prefix", "area"),
            Doc.PrefixSid.getDescriptor(), List.of("prefix", "algorithm", "area"),
            Doc.Locator.getDescriptor(), List.of("prefix"),
            Doc.Srv6Sid.getDescriptor(), List.of("sid"),
            Doc.AdjSid.getDescriptor(), List.of("label"),
            Doc.Binding.getDescriptor(), List.of("label"),
            Doc.Mirror.getDescriptor(), List.of("label", "sid"),
            Doc.FlexAlgo.getDescriptor(), List.of("algorithm", "area"),
            Doc.IgpSrgb.getDescriptor(), List.of("area"),
            Doc.InterAsLink.getDescriptor(), List.of("remote_as", "local_address"));

    private final List<FieldChange> changes = new ArrayList<>();

    private FieldChanges() {}

    static List<FieldChange> between(Message before, Message after) {
        FieldChanges found = new FieldChanges();
        found.compare("", before, after);
        return found.changes;
    }

    private void compare(String path, Message before, Message after) {
        for (FieldDescriptor field : before.getDescriptorForType().getFields()) {
            Object old = value(before, field);
            Object now = value(after, field);
            String name = path + field.getJsonName();
            if (Objects.equals(old, now)) {
                continue;
            }
            if (old instanceof Message one && now instanceof Message other) {
                compare(name + ".", one, other);
            } else if (old instanceof List<?> one && now instanceof List<?> other && isKeyed(field)) {
                compareItems(name, byKey(one), byKey(other));
            } else {
                add(name, text(old), text(now));
            }
        }
    }

    private void compareItems(String list, Map<String, Message> before, Map<String, Message> after) {
        if (before.equals(after)) {
            add(list, String.join(", ", before.keySet()), String.join(", ", after.keySet()));
        }
        for (String key : Sets.union(before.keySet(), after.keySet())) {
            Message old = before.get(key);
            Message now = after.get(key);
            if (old != null && now != null) {
                compare(list + "[" + key + "].", old, now);
            } else {
                add(list + "[" + key + "]", text(old), text(now));
            }
        }
    }

    private void add(String field, String before, String after) {
        changes.add(FieldChange.newBuilder()
                .setField(field)
                .setBefore(Ascii.truncate(before, LONGEST_VALUE, "..."))
                .setAfter(Ascii.truncate(after, LONGEST_VALUE, "..."))
                .build());
    }

    private static boolean isKeyed(FieldDescriptor field) {
        return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE && KEYS.containsKey(field.getMessageType());
    }

    private static Map<String, Message> byKey(List<?> items) {
        Map<String, Message> byKey = new LinkedHashMap<>();
        Multiset<String> seen = HashMultiset.create();
        for (Message item : Iterables.filter(items, Message.class)) {
            Descriptor type = item.getDescriptorForType();
            String key = KEYS.getOrDefault(type, List.of()).stream()
                    .map(type::findFieldByName)
                    .filter(item::hasField)
                    .map(field -> text(item.getField(field)))
                    .collect(Collectors.joining(" "));
            int earlier = seen.add(key, 1);
            byKey.put(earlier == 0 ? key : key + " #" + (earlier + 1), item);
        }
        return byKey;
    }

    private static @Nullable Object value(Message message, FieldDescriptor field) {
        return field.hasPresence() && !message.hasField(field) ? null : message.getField(field);
    }

    private static String text(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(FieldChanges::text).collect(Collectors.joining(", "));
        }
        if (value instanceof Doc.LabelRange range) {
            return range.getStart() + "-" + ((long) range.getStart() + range.getSize() - 1);
        }
        if (value instanceof MapEntry<?, ?> entry) {
            return entry.getKey() + " " + text(entry.getValue());
        }
        if (value instanceof Message message) {
            return Json.print(message);
        }
        return value instanceof Integer number ? Integer.toUnsignedString(number) : Objects.toString(value, "");
    }
}
