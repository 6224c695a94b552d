package dev.waymark.db.sql;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Numbers the commits on one topic, and says which rows the later ones touched. It works within the caller's transaction. */
public record Journal(JdbcClient sql, String topic) {
    /** The revision of a reader that has nothing. */
    public static final long NONE = -1;

    private static final int KEPT = 1000;
    private static final int MOST_KEYS = 10_000;

    /** The keys are null where the reader must read everything. */
    public record Entry(long revision, @Nullable Set<String> keys) {}

    /** Gives the new revision. Other writers of the topic wait from here until the commit. Null stands for every key. */
    public long append(@Nullable Collection<String> keys) {
        String[] listed = keys == null || keys.size() > MOST_KEYS ? null : keys.toArray(String[]::new);
        return sql.sql("""
                        with next as (update revision set value = value + 1 where topic = :topic returning value),
                             old as (delete from journal where topic = :topic and revision <= (select value from next) - :kept)
                        insert into journal select :topic, value, cast(:keys as text[]) from next returning revision""")
                .param("topic", topic)
                .param("kept", KEPT)
                .param("keys", listed)
                .query(Long.class)
                .single();
    }

    /** What a reader at that revision has missed. */
    public Entry since(long revision) {
        long newest = sql.sql("select value from revision where topic = ?")
                .param(topic)
                .query(Long.class)
                .single();
        if (newest == revision) {
            return new Entry(newest, Set.of());
        }
        if (revision == NONE || revision > newest || newest - revision > KEPT) {
            return new Entry(newest, null);
        }
        List<@Nullable String> keys = sql.sql(
                        "select distinct unnest(coalesce(keys, '{null}')) from journal where topic = ? and revision > ? limit ?")
                .params(topic, revision, MOST_KEYS + 1)
                .query(String.class)
                .list();
        Set<String> known = keys.stream().filter(Objects::nonNull).collect(Collectors.toSet());
        return new Entry(newest, known.size() < keys.size() || known.size() > MOST_KEYS ? null : known);
    }
}
