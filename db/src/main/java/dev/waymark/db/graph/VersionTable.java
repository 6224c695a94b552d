package dev.waymark.db.graph;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Times;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The statements on versions and their numbers. They work within the caller's transaction. */
record VersionTable(JdbcClient sql) {
    /** 0 if there is none. */
    long newest() {
        return number("select max(version) from topology_version");
    }

    long oldest() {
        return number("select min(version) from topology_version");
    }

    /** The newest that is no later than the given number, or 0. */
    long atMost(long version) {
        return number("select max(version) from topology_version where version <= ?", version);
    }

    /** The one that was in use at a time, or 0. */
    long at(OffsetDateTime time) {
        return number(
                "select version from topology_version where made_at <= ? order by made_at desc, version desc limit 1",
                time);
    }

    /** The highest number that may have been used. Other writers wait from here until the commit. */
    long lockLastUsed() {
        long reserved = number("select reserved_version from topology for update");
        return Math.max(reserved, newest());
    }

    void reserveUpTo(long version) {
        sql.sql("update topology set reserved_version = ?").param(version).update();
    }

    /** A clock that has been set back, or is another replica's, must not put a version before its predecessor. */
    void insert(NewVersion version) {
        TopologyVersion summary = version.summary;
        sql.sql("""
                insert into topology_version (version, previous, made_at, nodes, links, weight, routers, summary, changes)
                values (?, ?, greatest(?, (select max(made_at) from topology_version)), ?, ?, ?, ?::text[], ?::json, ?)""")
                .params(
                        summary.getVersion(),
                        summary.getPrevious(),
                        Times.column(summary.getTime()),
                        summary.getNodes(),
                        summary.getLinks(),
                        version.weight,
                        Columns.array(version.routers, Columns::escape),
                        Json.print(summary.toBuilder()
                                .clearVersion()
                                .clearPrevious()
                                .clearTime()
                                .clearNodes()
                                .clearLinks()),
                        version.changes)
                .update();
    }

    Optional<TopologyVersion> find(long version) {
        return sql.sql(SELECT + " where version = ?").param(version).query(ROW).optional();
    }

    /** 0 for no row, and for null. */
    long number(String query, Object... values) {
        return sql.sql(query)
                .params(values)
                .query((row, number) -> row.getLong(1))
                .optional()
                .orElse(0L);
    }

    static final String SELECT = "select version, previous, made_at, nodes, links, summary from topology_version";

    static final RowMapper<TopologyVersion> ROW =
            (row, number) -> Columns.merge(row.getString("summary"), TopologyVersion.newBuilder())
                    .setVersion(row.getLong("version"))
                    .setPrevious(row.getLong("previous"))
                    .setTime(Times.read(row, "made_at"))
                    .setNodes(row.getInt("nodes"))
                    .setLinks(row.getInt("links"))
                    .build();
}
