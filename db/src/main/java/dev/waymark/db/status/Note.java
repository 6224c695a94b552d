package dev.waymark.db.status;

import com.google.protobuf.Message;
import dev.waymark.db.sql.Columns;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the leader tells the other replicas.
 *
 * @param body a message as JSON; null for one with no field set
 */
public record Note(UUID id, String kind, @Nullable String body) {
    public static UUID id(String kind, String key) {
        return UUID.nameUUIDFromBytes((kind + '\0' + Columns.escape(key)).getBytes(StandardCharsets.UTF_8));
    }

    public static Note of(String kind, String key, Message message) {
        return new Note(id(kind, key), kind, Columns.json(message));
    }

    public <B extends Message.Builder> B readInto(B builder) {
        return Columns.merge(body, builder);
    }
}
