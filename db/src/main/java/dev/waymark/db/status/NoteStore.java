package dev.waymark.db.status;

import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.News;
import dev.waymark.db.sql.Transactions;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class NoteStore {
    private static final RowMapper<Note> ROW =
            (row, number) -> new Note(row.getObject(1, UUID.class), row.getString(2), row.getString(3));

    private final Transactions transactions;
    private final JdbcClient sql;
    private final Journal journal;

    NoteStore(Transactions transactions, JdbcClient sql) {
        this.transactions = transactions;
        this.sql = sql;
        journal = new Journal(sql, "notes");
    }

    public News<UUID, Note> since(long revision) {
        return transactions.read(() -> {
            Journal.Entry missed = journal.since(revision);
            Set<String> keys = missed.keys();
            if (keys == null) {
                return new News<>(
                        missed.revision(),
                        true,
                        sql.sql("select id, kind, body from note").query(ROW).list(),
                        Set.of());
            }
            List<Note> found = keys.isEmpty()
                    ? List.of()
                    : sql.sql("select id, kind, body from note where id = any(cast(cast(:ids as text[]) as uuid[]))")
                            .param("ids", keys.toArray(String[]::new))
                            .query(ROW)
                            .list();
            Set<UUID> gone = keys.stream().map(UUID::fromString).collect(Collectors.toCollection(HashSet::new));
            found.forEach(note -> gone.remove(note.id()));
            return new News<>(missed.revision(), false, found, gone);
        });
    }

    /** Only on the leader. With {@code whole}, every other note is deleted. */
    public void record(Collection<Note> notes, Collection<UUID> gone, boolean whole) {
        String[] ids = Stream.concat(notes.stream().map(Note::id), gone.stream())
                .map(UUID::toString)
                .toArray(String[]::new);
        transactions.asLeader(() -> {
            journal.append(whole ? null : List.of(ids));
            sql.sql("delete from note where :whole or id = any(cast(cast(:ids as text[]) as uuid[]))")
                    .param("whole", whole)
                    .param("ids", ids)
                    .update();
            sql.sql("""
                            insert into note select cast(id as uuid), kind, cast(body as json)
                            from unnest(cast(:ids as text[]), cast(:kinds as text[]), cast(:bodies as text[])) as given (id, kind, body)""")
                    .param("ids", Arrays.copyOf(ids, notes.size()))
                    .param("kinds", notes.stream().map(Note::kind).toArray(String[]::new))
                    .param("bodies", notes.stream().map(Note::body).toArray(String[]::new))
                    .update();
        });
    }
}
