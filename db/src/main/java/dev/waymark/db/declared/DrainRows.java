package dev.waymark.db.declared;

import dev.waymark.api.v1.Drain;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Times;
import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The table of drains, within the caller's transaction. A drain's status has {@code since} alone. */
record DrainRows(JdbcClient sql) {
    List<Drain> all() {
        return sql.sql("select * from drain")
                .query((row, number) -> Columns.merge(row.getString("declared"), Drain.newBuilder())
                        .setName(row.getString("name"))
                        .setStatus(Drain.Status.newBuilder().setSince(Times.read(row, "since")))
                        .build())
                .list();
    }

    void change(Collection<Drain> puts, Collection<String> deletes) {
        deletes.forEach(
                name -> sql.sql("delete from drain where name = ?").param(name).update());
        puts.forEach(drain -> sql.sql("""
                        insert into drain (name, declared, since) values (?, ?::json, ?)
                        on conflict (name) do update set declared = excluded.declared, since = excluded.since""")
                .param(drain.getName())
                .param(Columns.json(drain.toBuilder().clearName().clearStatus().build()))
                .param(Times.column(drain.getStatus().getSince()))
                .update());
    }
}
