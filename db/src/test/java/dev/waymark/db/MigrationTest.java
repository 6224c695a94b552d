package dev.waymark.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.Moment;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.graph.PastTopologies;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.graph.TopologyUpkeep;
import dev.waymark.db.history.PathChangeStore;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.status.Note;
import dev.waymark.db.status.NoteStore;
import dev.waymark.db.status.ReportStore;
import dev.waymark.db.token.TokenStore;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Topology;
import dev.waymark.topology.change.ChangeWords;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Takes a dump of the first schema through every migration. After migration N, {@code schemas/VN.sql} adds rows as that version wrote
 * them, and the test named {@code vN...} reads those rows through today's stores. A new migration needs both.
 */
@TestMethodOrder(MethodOrderer.MethodName.class)
class MigrationTest {
    /** No message has a field that would go there. */
    private static final String NEVER_SET = "label_range.details";

    private static final List<String> VERSIONS = new ArrayList<>();
    private static final List<String> UNSET_COLUMNS = new ArrayList<>();
    private static AnnotationConfigApplicationContext context;

    private final Export answered =
            Json.read(resource("V1.json"), Export.newBuilder()).build();
    private final Declarations declarations = context.getBean(Declarations.class);
    private final TopologyStore topologies = context.getBean(TopologyStore.class);
    private final PastTopologies past = context.getBean(PastTopologies.class);

    @BeforeAll
    static void migrate(@TempDir Path directory) {
        try (DataDirectory locked = DataDirectory.lock(directory);
                Database database = Database.embedded(locked)) {
            Login login = database.login();
            DriverManagerDataSource source = new DriverManagerDataSource(login.url(), login.driverProperties());
            JdbcTemplate sql = new JdbcTemplate(source);
            sql.execute(resource("V1.sql"));
            VERSIONS.add("1");
            for (MigrationInfo pending :
                    Flyway.configure().dataSource(source).load().info().pending()) {
                Flyway.configure()
                        .dataSource(source)
                        .target(pending.getVersion())
                        .load()
                        .migrate();
                sql.execute(resource("V" + pending.getVersion() + ".sql"));
                VERSIONS.add(pending.getVersion().toString());
            }
            sql
                    .queryForList(
                            "select table_name || '.' || column_name from information_schema.columns where table_schema = 'public'",
                            String.class)
                    .stream()
                    .filter(column -> sql.queryForObject(
                            "select count(" + column + ") = 0 from " + column.substring(0, column.indexOf('.')),
                            Boolean.class))
                    .forEach(UNSET_COLUMNS::add);
        }
        context = Stores.open(directory, Map.of());
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    private static String resource(String name) {
        try (InputStream in = MigrationTest.class.getResourceAsStream("/schemas/" + name)) {
            assertThat(in)
                    .as("each migration needs its rows in db/src/test/resources/schemas/" + name)
                    .isNotNull();
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <B extends Message.Builder> B read(String json, B builder) {
        return Json.read(json.replace('\'', '"'), builder);
    }

    private static Instant instant(Timestamp time) {
        return Instant.ofEpochSecond(time.getSeconds(), time.getNanos());
    }

    private Topology first() {
        Topology graph = TopologyDocuments.toTopology(answered.getTopology());
        return Topology.of(
                2, graph.nodes(), graph.links(), Lists.transform(answered.getTopologyFindingsList(), Finding::of));
    }

    @Test
    void everyMigrationHasItsTestAndEveryColumnAValue() {
        List<String> tests = Stream.of(MigrationTest.class.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Test.class))
                .map(Method::getName)
                .toList();

        assertThat(VERSIONS)
                .allSatisfy(version -> assertThat(tests).anyMatch(test -> test.matches("v" + version + "\\D.*")));
        assertThat(UNSET_COLUMNS).containsExactly(NEVER_SET);
    }

    @Test
    void v1GraphPoliciesGroupsAndReports() {
        Declarations.Update all = declarations.since(Journal.NONE);

        Stores.assertSame(past.rebuild(2, Topology.EMPTY), first());
        assertThat(all.policies().rows())
                .containsAll(Lists.transform(
                        answered.getPoliciesList(),
                        item -> new StoredPolicy(item.getPolicy(), instant(item.getClaimTime()))));
        assertThat(all.groups())
                .containsExactlyInAnyOrderElementsOf(Lists.transform(
                        answered.getGroupsList(),
                        item -> new StoredGroup(item.getGroup(), instant(item.getClaimTime()))));
        assertThat(context.getBean(ReportStore.class).since(Journal.NONE).rows())
                .containsExactlyInAnyOrderElementsOf(answered.getReportsList());
    }

    @Test
    void v2ReservedVersions() {
        assertThat(topologies.reserve(1)).isEqualTo(10_003);
    }

    @Test
    void v3CandidatePathsAndThePause() {
        String policy =
                "{'name': '%s', 'color': %d, 'headend': 'pe1', 'endpoint': 'pe3', 'candidatePaths': [{'dynamic': {}}], %s}";
        Instant claimed = Instant.parse("2026-12-20T08:00:00Z");

        assertThat(context.getBean(PolicyStore.class).policies(List.of("fallback", "fallback6")))
                .containsExactlyInAnyOrder(
                        new StoredPolicy(
                                read(policy.formatted("fallback", 30, "'whenInvalid': 'KEEP'"), Policy.newBuilder())
                                        .build(),
                                claimed,
                                15_998,
                                ""),
                        new StoredPolicy(
                                read(policy.formatted("fallback6", 31, "'dataplane': 'SRV6'"), Policy.newBuilder())
                                        .build(),
                                claimed,
                                null,
                                "2001:db8:21:fffe::"));
        assertThat(declarations.pause())
                .isEqualTo(read(
                                "{'paused': true, 'reason': 'work on C:\\\\core', 'since': '2026-12-20T08:00:01Z'}",
                                Pause.newBuilder())
                        .build());
    }

    @Test
    void v4TheEpoch() {
        assertThat(context.getBean(Lease.class).epoch()).isEqualTo(4_000_000_001L);
    }

    @Test
    void v5JournalsAndNotes() {
        assertThat(declarations.since(0).policies().rows())
                .extracting(row -> row.policy().getName())
                .containsExactly("fallback");
        assertThat(context.getBean(NoteStore.class).since(Journal.NONE).rows())
                .extracting(Note::body)
                .containsExactly("{\"node\":\"pe1\",\"connected\":true}");
    }

    /** The version that the graph's tables held has no changes of its own, and must outlast their next write. */
    @Test
    void v6VersionsAndPathChanges() {
        Doc.TopologyDocument.Builder slower = answered.getTopology().toBuilder();
        slower.getLinksBuilder(0).setMetric(30);
        Topology graph = TopologyDocuments.toTopology(slower.build());
        for (int round = 0; round < 2; round++) {
            Stores.assertSame(past.rebuild(2, Topology.EMPTY), first());
            Stores.assertSame(
                    past.rebuild(3, Topology.EMPTY), Topology.of(3, graph.nodes(), graph.links(), first().findings()));
            Stores.assertSame(topologies.load(), first().withVersion(4));
            context.getBean(TopologyUpkeep.class).writeGraph();
        }
        assertThat(past.find(Moment.newBuilder().setVersion(2).build()))
                .isEqualTo(read(
                                "{'version': 2, 'time': '2026-12-20T07:09:44.716Z', 'nodes': 11, 'links': 24}",
                                TopologyVersion.newBuilder())
                        .build());
        assertThat(past.find(Moment.newBuilder().setVersion(3).build()).getChangesList())
                .map(ChangeWords::of)
                .containsExactly("link pe1:agg1 metric: 10 -> 30");

        PathChangeStore paths = context.getBean(PathChangeStore.class);
        List<PathChange> changes =
                paths.changes(ListPathChangesRequest.getDefaultInstance(), Long.MAX_VALUE, ImmutableList::copyOf);
        assertThat(changes)
                .extracting(PathChange::getPolicy, PathChange::getTopologyVersion, PathChange::getCause)
                .containsExactly(tuple("voice", 3L, PathChange.Cause.TOPOLOGY));
        assertThat(changes.get(0).getAfter().getSegmentLists(0).getNextHops(0).getNode())
                .isEqualTo("agg2");
        assertThat(paths.lastPaths(List.of("voice")))
                .isEqualTo(Map.of("voice", changes.get(0).getAfter()));
    }

    @Test
    void v7Tokens() {
        assertThat(context.getBean(TokenStore.class).tokens())
                .isEqualTo(
                        Map.of("ab".repeat(32), read("""
                {'name': 'pe1', 'role': 'HEADEND', 'node': 'pe1', 'createTime': '2026-12-20T08:30:00Z', 'createdBy': 'token:root',
                 'expireTime': '2027-12-20T08:30:00Z'}""", ApiToken.newBuilder()).build()));
    }

    @Test
    void v8TheAuditLog() {
        List<AuditEntry> entries = context.getBean(AuditLog.class)
                .entries(ListAuditEntriesRequest.getDefaultInstance(), Long.MAX_VALUE, ImmutableList::copyOf);

        assertThat(entries).containsExactly(read("""
                {'id': 1, 'time': '2026-12-20T09:00:00Z', 'actor': 'token:ci', 'address': '192.0.2.200', 'kind': 'POLICY', 'name': 'deep', 'action': 'UPDATE',
                 'before': {'policy': {'name': 'deep', 'color': 4}}, 'after': {'policy': {'name': 'deep', 'color': 3}}}""", AuditEntry.newBuilder()).build());
    }

    @Test
    void v9Drains() {
        assertThat(declarations.since(Journal.NONE).drains())
                .containsExactly(read("""
                {'name': 'splice', 'links': ['pe1--agg1'], 'srlgs': [4000000000], 'reason': 'ticket 7',
                 'status': {'since': '2026-12-20T10:00:00Z'}}""", Drain.newBuilder()).build());
    }
}
