package dev.waymark.db.history;

import com.google.common.collect.Lists;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PolicyPath;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Expiry;
import dev.waymark.db.sql.Listing;
import dev.waymark.db.sql.Times;
import dev.waymark.db.sql.Transactions;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Each policy's path changes, and where the last of them led. */
@Component
public class PathChangeStore {
    private static final int BATCH = 1000;

    private final Transactions transactions;
    private final JdbcClient sql;

    PathChangeStore(Transactions transactions, JdbcClient sql) {
        this.transactions = transactions;
        this.sql = sql;
    }

    /** The policies that were deleted with no leader to record it. The name of a delegated one has a colon, which no stored one has. */
    public List<String> deletedUnrecorded() {
        return transactions.call(() -> sql.sql(
                        "select policy from last_path where strpos(policy, ':') = 0 and not exists (select from policy where name = last_path.policy)")
                .query((row, number) -> Columns.unescape(row.getString(1)))
                .list());
    }

    /** Where the last recorded change of each of these policies led. */
    public Map<String, PolicyPath> lastPaths(Collection<String> policies) {
        Map<String, PolicyPath> paths = new HashMap<>();
        transactions.run(() -> sql.sql(
                        "select policy, path from last_path where id in (select md5(name)::uuid from unnest(?::text[]) as name)")
                .param(Columns.array(policies, Columns::escape))
                .query(row -> {
                    paths.put(
                            Columns.unescape(row.getString(1)),
                            Columns.merge(row.getString(2), PolicyPath.newBuilder())
                                    .build());
                }));
        return paths;
    }

    /** The number of the last change that a term has recorded, or 0. */
    public long lastSerial(long epoch) {
        return transactions.call(() -> sql.sql(
                        "select case when epoch = ? then serial else 0 end from path_change order by id desc limit 1")
                .param(epoch)
                .query(Long.class)
                .optional()
                .orElse(0L));
    }

    /** Only on the leader, in one transaction. The ID that a change comes with is its number within the term. */
    public void record(long epoch, List<PathChange> changes) {
        transactions.asLeader(() -> Lists.partition(changes, BATCH).forEach(batch -> insert(epoch, batch)));
    }

    /** Hands the reader the changes below an ID that meet the request's filters, newest first. */
    public <R> R changes(ListPathChangesRequest filter, long below, Function<Iterator<PathChange>, R> reader) {
        Listing listing = new Listing("select * from path_change", "id", below)
                .and(!filter.getPolicy().isEmpty(), "md5(policy) = md5(?)", Columns.escape(filter.getPolicy()))
                .and(filter.getTopologyVersion() != 0, "topology_version = ?", filter.getTopologyVersion())
                .between(filter.getSince(), filter.getUntil());
        return transactions.call(() -> listing.read(sql, (row, number) -> change(row), reader));
    }

    /** Only on the leader. Gives whether more may be left. */
    public boolean prune(Instant before) {
        boolean more = Expiry.delete(transactions, sql, "path_change", before);
        // A policy that its router delegated ends without a deletion.
        transactions.asLeader(() -> sql.sql("""
                delete from last_path where strpos(policy, ':') > 0
                    and not exists (select from path_change where md5(path_change.policy) = md5(last_path.policy))""").update());
        return more;
    }

    private void insert(long epoch, List<PathChange> changes) {
        sql.sql("""
                insert into path_change (policy, made_at, topology_version, cause, details, epoch, serial)
                select policy, made_at::timestamptz, version::bigint, cause, details::json, ?, serial::bigint
                from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])
                    as given (serial, policy, made_at, version, cause, details)""")
                .params(
                        epoch,
                        Columns.array(changes, change -> Long.toString(change.getId())),
                        Columns.array(changes, change -> Columns.escape(change.getPolicy())),
                        Columns.array(changes, change -> Timestamps.toString(change.getTime())),
                        Columns.array(changes, change -> Long.toString(change.getTopologyVersion())),
                        Columns.array(changes, change -> change.getCause().name()),
                        Columns.array(
                                changes,
                                change -> Columns.json(change.toBuilder()
                                        .clearId()
                                        .clearPolicy()
                                        .clearTime()
                                        .clearTopologyVersion()
                                        .clearCause()
                                        .build())))
                .update();
        Map<String, PathChange> newest = new HashMap<>();
        changes.forEach(change -> newest.put(Columns.escape(change.getPolicy()), change));
        sql.sql("delete from last_path where id in (select md5(name)::uuid from unnest(?::text[]) as name)")
                .param(newest.keySet().toArray(String[]::new))
                .update();
        List<PathChange> kept =
                newest.values().stream().filter(PathChange::hasAfter).toList();
        sql.sql(
                        "insert into last_path select md5(policy)::uuid, policy, path::json from unnest(?::text[], ?::text[]) as given (policy, path)")
                .params(
                        Columns.array(kept, change -> Columns.escape(change.getPolicy())),
                        Columns.array(kept, change -> Columns.json(change.getAfter())))
                .update();
    }

    private static PathChange change(ResultSet row) throws SQLException {
        return Columns.merge(row.getString("details"), PathChange.newBuilder())
                .setId(row.getLong("id"))
                .setPolicy(Columns.unescape(row.getString("policy")))
                .setTime(Times.read(row, "made_at"))
                .setTopologyVersion(row.getLong("topology_version"))
                .setCause(PathChange.Cause.valueOf(row.getString("cause")))
                .build();
    }
}
