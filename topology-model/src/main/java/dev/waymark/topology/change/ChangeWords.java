package dev.waymark.topology.change;

import dev.waymark.api.v1.FieldChange;
import dev.waymark.api.v1.TopologyChange;
import java.util.Locale;

/** Changes of the topology in words. */
public final class ChangeWords {
    private ChangeWords() {}

    /** On one line, with no more than its first field. */
    public static String of(TopologyChange change) {
        if (change.getFieldsCount() == 0) {
            return subject(change) + " " + word(change.getAction());
        }
        int more = change.getFieldsCount() + change.getMoreFields() - 1;
        return subject(change) + " " + of(change.getFields(0)) + (more == 0 ? "" : " and " + more + " more");
    }

    public static String subject(TopologyChange change) {
        return word(change.getKind()) + " "
                + (change.getKind() == TopologyChange.Kind.FINDING ? '"' + change.getName() + '"' : change.getName());
    }

    public static String of(FieldChange field) {
        return field.getField() + ": " + value(field.getBefore()) + " -> " + value(field.getAfter());
    }

    private static String value(String text) {
        return text.isEmpty() ? "(not set)" : text;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
