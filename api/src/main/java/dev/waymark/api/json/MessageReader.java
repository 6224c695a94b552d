package dev.waymark.api.json;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Tokens.Kind;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Streams tokens into a message, led by its descriptor. */
final class MessageReader {
    private static final int MAX_DEPTH = 32;
    /** Bounds the memory that a text of many small values can take. */
    private static final int MAX_VALUES = 30_000_000;

    private static final Map<Descriptor, Map<String, FieldDescriptor>> FIELDS = new ConcurrentHashMap<>();

    private final Tokens tokens;

    /** By full name, since Jazzer compares the keys of a map, and descriptors of two messages refuse that. */
    private final Map<String, Integer> longestLists = new HashMap<>();
    /** Field names and list positions. A failure leaves it as it was at the fault. */
    private final Deque<Object> path = new ArrayDeque<>();

    private int depth;
    private int values;

    MessageReader(Tokens tokens, Map<FieldDescriptor, Integer> longestLists) {
        this.tokens = tokens;
        longestLists.forEach((field, longest) -> this.longestLists.put(field.getFullName(), longest));
    }

    <B extends Message.Builder> B read(B builder) {
        try {
            readObject(tokens.next(), builder);
            Kind after = tokens.next();
            // A YAML file may end with "---", which opens an empty document.
            if (after == Kind.NULL && tokens.isYaml()) {
                after = tokens.next();
            }
            if (after != Kind.END) {
                throw WaymarkException.badRequest("more follows the end of the document");
            }
            return builder;
        } catch (WaymarkException e) {
            String place = tokens.place();
            throw place.isEmpty() ? e : (path.isEmpty() ? e : e.at(pathText())).at(place);
        }
    }

    /** Returns the fields that the object gives, by index. */
    private BitSet readObject(Kind first, Message.Builder builder) {
        expect(Kind.OBJECT, first);
        if (++depth > MAX_DEPTH) {
            throw WaymarkException.tooLarge("objects are nested more than " + MAX_DEPTH + " deep");
        }
        BitSet given = new BitSet();
        Map<FieldDescriptor, Object> defaults = new HashMap<>();
        for (Kind key = tokens.next(); key != Kind.CLOSE; key = tokens.next()) {
            expectKey(key);
            if (tokens.isYaml() && tokens.text().equals("<<")) {
                readDefaults(builder, defaults);
                continue;
            }
            FieldDescriptor field = field(builder.getDescriptorForType(), tokens.text());
            if (given.get(field.getIndex())) {
                throw givenTwice();
            }
            given.set(field.getIndex());
            path.addLast(field.getJsonName());
            readField(builder, field);
            path.removeLast();
        }
        defaults.forEach((field, value) -> {
            if (!given.get(field.getIndex())) {
                given.set(field.getIndex());
                set(builder, field, value);
            }
        });
        depth--;
        return given;
    }

    /** The value of YAML's merge key: an object, or a list of objects of which the earlier prevail. */
    private void readDefaults(Message.Builder builder, Map<FieldDescriptor, Object> defaults) {
        Kind first = tokens.next();
        boolean several = first == Kind.LIST;
        Kind item = several ? tokens.next() : first;
        while (item != Kind.CLOSE) {
            Message.Builder source = builder.getDefaultInstanceForType().newBuilderForType();
            BitSet given = readObject(item, source);
            for (FieldDescriptor field : source.getDescriptorForType().getFields()) {
                if (given.get(field.getIndex()) && (!field.hasPresence() || source.hasField(field))) {
                    defaults.putIfAbsent(field, source.getField(field));
                }
            }
            item = several ? tokens.next() : Kind.CLOSE;
        }
    }

    private void readField(Message.Builder builder, FieldDescriptor field) {
        Kind first = tokens.next();
        if (first == Kind.NULL) {
            return;
        }
        if (field.isMapField()) {
            readMap(first, builder, field);
        } else if (field.isRepeated()) {
            readList(first, builder, field);
        } else {
            set(builder, field, value(first, builder, field));
        }
    }

    private static void set(Message.Builder builder, FieldDescriptor field, Object value) {
        OneofDescriptor choice = field.getRealContainingOneof();
        FieldDescriptor rival = choice == null ? null : builder.getOneofFieldDescriptor(choice);
        if (rival != null && !rival.equals(field)) {
            throw WaymarkException.badRequest(
                    "give only one of " + rival.getJsonName() + " and " + field.getJsonName());
        }
        builder.setField(field, value);
    }

    private void readList(Kind first, Message.Builder builder, FieldDescriptor field) {
        expect(Kind.LIST, first);
        int longest = longestLists.getOrDefault(field.getFullName(), MAX_VALUES);
        int position = 0;
        for (Kind item = tokens.next(); item != Kind.CLOSE; item = tokens.next()) {
            if (position == longest) {
                throw WaymarkException.tooLarge("more than the limit of " + longest);
            }
            path.addLast(position++);
            builder.addRepeatedField(field, value(item, builder, field));
            path.removeLast();
        }
    }

    private void readMap(Kind first, Message.Builder builder, FieldDescriptor field) {
        expect(Kind.OBJECT, first);
        FieldDescriptor keyField = field.getMessageType().findFieldByName("key");
        FieldDescriptor valueField = field.getMessageType().findFieldByName("value");
        Set<Object> keys = new HashSet<>();
        for (Kind token = tokens.next(); token != Kind.CLOSE; token = tokens.next()) {
            expectKey(token);
            Object key = Scalars.parse(keyField, tokens.text());
            if (!keys.add(key)) {
                throw givenTwice();
            }
            path.addLast(Text.quoted(tokens.text()));
            Message.Builder entry = builder.newBuilderForField(field).setField(keyField, key);
            builder.addRepeatedField(
                    field,
                    entry.setField(valueField, value(tokens.next(), entry, valueField))
                            .build());
            path.removeLast();
        }
    }

    private Object value(Kind first, Message.Builder parent, FieldDescriptor field) {
        if (++values > MAX_VALUES) {
            throw WaymarkException.tooLarge("the text holds more than the limit of " + MAX_VALUES + " values");
        }
        if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE || Scalars.isTimestamp(field)) {
            expect(Kind.SCALAR, first);
            return Scalars.parse(field, tokens.text());
        }
        Message.Builder child = parent.newBuilderForField(field);
        try {
            readObject(first, child);
        } catch (WaymarkException e) {
            // What was read of an item, such as its name, lets the caller say which one is at fault.
            if (field.isRepeated()) {
                parent.addRepeatedField(field, child.buildPartial());
            }
            throw e;
        }
        return child.build();
    }

    private void expect(Kind wanted, Kind found) {
        if (found != wanted) {
            throw WaymarkException.badRequest("expected " + wanted.description + ", found "
                    + (found == Kind.SCALAR ? Text.quoted(tokens.text()) : found.description));
        }
    }

    private static void expectKey(Kind found) {
        if (found != Kind.SCALAR) {
            throw WaymarkException.badRequest("expected a name, found " + found.description);
        }
    }

    private WaymarkException givenTwice() {
        return WaymarkException.badRequest(Text.quoted(tokens.text()) + " is given twice");
    }

    private static FieldDescriptor field(Descriptor type, String name) {
        Map<String, FieldDescriptor> fields = FIELDS.computeIfAbsent(type, MessageReader::byName);
        FieldDescriptor field = fields.get(name);
        if (field == null) {
            field = fields.get(folded(name));
        }
        if (field == null) {
            List<String> known =
                    type.getFields().stream().map(FieldDescriptor::getJsonName).toList();
            throw WaymarkException.badRequest("unknown field " + Text.quoted(name) + Suggestions.nearest(name, known));
        }
        return field;
    }

    private static Map<String, FieldDescriptor> byName(Descriptor type) {
        Map<String, FieldDescriptor> fields = new HashMap<>();
        for (FieldDescriptor field : type.getFields()) {
            fields.put(field.getJsonName(), field);
            fields.put(folded(field.getName()), field);
        }
        return fields;
    }

    /** A name without what its spellings differ in: letter case, and the marks between its words. */
    static String folded(String name) {
        return name.strip().replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    private String pathText() {
        StringBuilder text = new StringBuilder();
        for (Object step : path) {
            text.append(step instanceof Integer ? "[" + step + "]" : (text.isEmpty() ? "" : ".") + step);
        }
        return text.toString();
    }
}
