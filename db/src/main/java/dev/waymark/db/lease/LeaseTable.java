package dev.waymark.db.lease;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.api.v1.Replica;
import dev.waymark.db.postgres.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;

/** The statements on the lease and the replicas. Each is its own transaction, so a process that is frozen holds no lock through them. */
record LeaseTable(Connection connection, UUID replica, LeaseSettings settings) {
    /** @param handedOver whether the last leader, if there was one, stopped in good order */
    record Grant(long epoch, boolean handedOver) {}

    private static final String LOCK_NOT_AVAILABLE = "55P03";

    boolean renew(long epoch) throws SQLException {
        try (PreparedStatement renewal = prepare(
                "update epoch set expires_at = clock_timestamp() + ? * interval '1 ms' where value = ? and holder = ?",
                settings.length().toMillis(),
                epoch,
                replica)) {
            return renewal.executeUpdate() == 1;
        }
    }

    /** An epoch is at least the time in seconds, so that routers also obey a controller whose database is new, or restored. */
    Optional<Grant> acquire(boolean byForce) throws SQLException {
        try (PreparedStatement taking = prepare("""
                        update epoch set value = greatest(epoch.value + 1, floor(extract(epoch from clock_timestamp()))::bigint),
                            holder = ?, expires_at = clock_timestamp() + ? * interval '1 ms'
                        from epoch as before
                        where ? or epoch.holder is null or epoch.holder = ? or epoch.expires_at < clock_timestamp()
                        returning epoch.value, before.holder is null""", replica, settings.length().toMillis(), byForce, replica);
                ResultSet row = taking.executeQuery()) {
            return row.next() ? Optional.of(new Grant(row.getLong(1), row.getBoolean(2))) : Optional.empty();
        } catch (SQLException e) {
            if (LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    void release(long epoch, boolean inGoodOrder) throws SQLException {
        run(
                "update epoch set holder = case when ? then null else holder end, expires_at = '-infinity' where value = ? and holder = ?",
                inGoodOrder,
                epoch,
                replica);
        run("select pg_notify(?, ?)", Notices.CHANNEL, Notices.Topic.LEASE.payload(replica));
    }

    void attend() throws SQLException {
        run("""
                insert into replica values (?, ?, ?, now(), now(), now() + ? * interval '1 ms')
                on conflict (id) do update set seen_at = excluded.seen_at, expires_at = excluded.expires_at""", replica, settings.name(), settings.url(), settings.length().toMillis());
    }

    void leave() throws SQLException {
        run("delete from replica where id = ?", replica);
    }

    /** A replica that is frozen in the middle of a write would hold its locks for ever. */
    void evictSilent() throws SQLException {
        run("""
                select pg_terminate_backend(pid) from pg_stat_activity
                where usename = current_user
                  and regexp_replace(application_name, ' [0-9]+$', '') in (select ? || id from replica where expires_at < clock_timestamp() and id <> ?)
                  and (state <> 'idle' or pid in (select pid from pg_locks where locktype = 'advisory'))""", Database.SESSION_PREFIX, replica);
        run("delete from replica where expires_at < now() - interval '1 hour'");
    }

    /** So would a session of its own that this replica has given up, if the network was cut and the server never heard of that. */
    void evictAbandoned(Database.Sessions own) throws SQLException {
        run(
                """
            select pg_terminate_backend(pid) from pg_stat_activity, cast(substring(application_name from ?) as bigint) as number
            where usename = current_user and number <= ? and number <> all(?)""",
                "^" + Database.SESSION_PREFIX + replica + " ([0-9]+)$",
                own.last(),
                own.open().stream().mapToLong(Long::longValue).toArray());
    }

    boolean hasCompany() throws SQLException {
        try (PreparedStatement query =
                        prepare("select from replica where id <> ? and expires_at > clock_timestamp()", replica);
                ResultSet row = query.executeQuery()) {
            return row.next();
        }
    }

    ListReplicasResponse replicas() throws SQLException {
        ListReplicasResponse.Builder list = ListReplicasResponse.newBuilder();
        try (PreparedStatement query = prepare("""
                        select name, url, started_at, seen_at, id = ?, value,
                            case when id = holder and epoch.expires_at > clock_timestamp() then 'LEADER'
                                 when replica.expires_at > clock_timestamp() then 'FOLLOWER' else 'SILENT' end
                        from replica, epoch order by name, started_at""", replica);
                ResultSet row = query.executeQuery()) {
            while (row.next()) {
                list.setEpoch(row.getLong(6))
                        .addReplicasBuilder()
                        .setName(row.getString(1))
                        .setUrl(row.getString(2))
                        .setStarted(Timestamps.fromDate(row.getTimestamp(3)))
                        .setLastSeen(Timestamps.fromDate(row.getTimestamp(4)))
                        .setAnswering(row.getBoolean(5))
                        .setRole(Replica.Role.valueOf(row.getString(7)));
            }
        }
        return list.build();
    }

    private void run(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values)) {
            statement.execute();
        }
    }

    private PreparedStatement prepare(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }
}
