package dev.waymark.db.audit;

import com.google.common.base.Preconditions;
import com.google.common.collect.Iterables;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Expiry;
import dev.waymark.db.sql.Listing;
import dev.waymark.db.sql.Times;
import dev.waymark.db.sql.Transactions;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Entries are written in the caller's transaction, so a change and its entry are committed together or not at all. */
@Component
public class AuditLog {
    private static final int BATCH = 1000;

    /** The two sides are the API's message for the kind, or null where there is nothing. */
    public record Change(
            AuditEntry.Kind kind,
            String name,
            @Nullable Message before,
            @Nullable Message after) {}

    /** What a change left behind; null if it deleted. */
    public record Outcome(
            AuditEntry.Kind kind, String name, @Nullable Message after) {}

    private final Transactions transactions;
    private final JdbcClient sql;
    private final Supplier<Actors.Actor> actor;

    AuditLog(Transactions transactions, JdbcClient sql, ObjectProvider<Actors> actors) {
        this.transactions = transactions;
        this.sql = sql;
        actor = actors.getIfAvailable(() -> () -> Actors.Actor.CONTROLLER)::current;
    }

    /** In the name of the caller that this thread serves. Where the two sides are equal, nothing is written. */
    public void record(AuditEntry.Kind kind, String name, @Nullable Message before, @Nullable Message after) {
        record(List.of(new Change(kind, name, before, after)));
    }

    public void record(Iterable<Change> changes) {
        Preconditions.checkState(
                TransactionSynchronizationManager.isActualTransactionActive(),
                "an audit entry belongs in the transaction of its change");
        Actors.Actor by = actor.get();
        for (List<Change> batch : Iterables.partition(
                Iterables.filter(changes, change -> !Objects.equals(change.before, change.after)), BATCH)) {
            sql.sql("""
                    insert into audit (made_at, actor, address, kind, name, before, after)
                    select date_trunc('milliseconds', now()), ?, nullif(?, ''), kind, name, before::json, after::json
                    from unnest(?::text[], ?::text[], ?::text[], ?::text[]) as given (kind, name, before, after)""")
                    .params(
                            Columns.escape(by.name()),
                            Columns.escape(by.address()),
                            Columns.array(batch, change -> change.kind.name()),
                            Columns.array(batch, change -> Columns.escape(change.name)),
                            Columns.array(batch, change -> json(change.before)),
                            Columns.array(batch, change -> json(change.after)))
                    .update();
        }
    }

    /** Hands the reader the entries below an ID that meet the request's filters, newest first. */
    public <R> R entries(ListAuditEntriesRequest filter, long below, Function<Iterator<AuditEntry>, R> reader) {
        if (filter.getKind() == AuditEntry.Kind.UNRECOGNIZED) {
            throw WaymarkException.badRequest("kind: " + filter.getKindValue() + " is unknown");
        }
        Listing listing = new Listing("select * from audit", "id", below)
                .and(filter.getKindValue() != 0, "kind = ?", filter.getKind().name())
                .and(!filter.getName().isEmpty(), "name = ?", Columns.escape(filter.getName()))
                .and(!filter.getActor().isEmpty(), "actor = ?", Columns.escape(filter.getActor()))
                .between(filter.getSince(), filter.getUntil());
        return transactions.call(() -> listing.read(sql, (row, number) -> entry(row), reader));
    }

    /** Who last brought each of these about, as far as the log knows. */
    public Map<Outcome, String> actors(List<Outcome> outcomes) {
        Map<Outcome, String> actors = new HashMap<>();
        if (!outcomes.isEmpty()) {
            transactions.run(() -> sql.sql("""
                    select position, actor from unnest(?::text[], ?::text[], ?::text[]) with ordinality as wanted (kind, name, after, position),
                        lateral (select actor from audit where name = wanted.name and kind = wanted.kind and after::text is not distinct from wanted.after
                            order by id desc limit 1) as newest""")
                    .params(
                            Columns.array(outcomes, each -> each.kind.name()),
                            Columns.array(outcomes, each -> Columns.escape(each.name)),
                            Columns.array(outcomes, each -> json(each.after)))
                    .query(row -> {
                        actors.put(outcomes.get(row.getInt(1) - 1), Columns.unescape(row.getString(2)));
                    }));
        }
        return actors;
    }

    /** Only on the leader. Gives whether more may be left. */
    public boolean prune(Instant before) {
        return Expiry.delete(transactions, sql, "audit", before);
    }

    private static @Nullable String json(@Nullable Message side) {
        return side == null ? null : Objects.requireNonNullElse(Columns.json(side), "{}");
    }

    private static AuditEntry entry(ResultSet row) throws SQLException {
        AuditEntry.Kind kind = AuditEntry.Kind.valueOf(row.getString("kind"));
        String before = row.getString("before");
        String after = row.getString("after");
        AuditEntry.Builder entry = AuditEntry.newBuilder()
                .setId(row.getLong("id"))
                .setTime(Times.read(row, "made_at"))
                .setActor(Columns.unescape(row.getString("actor")))
                .setAddress(Columns.unescape(row.getString("address")))
                .setKind(kind)
                .setName(Columns.unescape(row.getString("name")))
                .setAction(
                        before == null
                                ? AuditEntry.Action.CREATE
                                : after == null ? AuditEntry.Action.DELETE : AuditEntry.Action.UPDATE);
        if (before != null) {
            entry.setBefore(state(kind, before));
        }
        if (after != null) {
            entry.setAfter(state(kind, after));
        }
        return entry.build();
    }

    private static AuditEntry.State state(AuditEntry.Kind kind, String json) {
        FieldDescriptor field =
                AuditEntry.State.getDescriptor().findFieldByName(kind.name().toLowerCase(Locale.ROOT));
        AuditEntry.State.Builder state = AuditEntry.State.newBuilder();
        return state.setField(
                        field,
                        Columns.merge(json, state.newBuilderForField(field)).build())
                .build();
    }
}
