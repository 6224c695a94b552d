package dev.waymark.db;

import static dev.waymark.db.Stores.ODD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.ImmutableList;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyPath;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.history.PathChangeStore;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.status.ReportStore;
import dev.waymark.db.token.TokenStore;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

class StoresTest {

    private static AnnotationConfigApplicationContext context;
    private final PolicyStore policies = context.getBean(PolicyStore.class);
    private final ReportStore reports = context.getBean(ReportStore.class);
    private final JdbcTemplate sql = context.getBean(JdbcTemplate.class);

    @BeforeAll
    static void start(@TempDir Path directory) {
        context = Stores.open(directory, Map.of());
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @Test
    void thePauseSwitchReadsBack() {
        Pause paused = Pause.newBuilder()
                .setPaused(true)
                .setReason(ODD)
                .setSince(Timestamps.fromMillis(1234))
                .build();
        policies.pause(paused);
        assertThat(policies.pause()).isEqualTo(paused);
        policies.pause(Pause.getDefaultInstance());
        assertThat(policies.pause().getPaused()).isFalse();
    }

    @Test
    void policiesAndReportsReadBackUntilTheyAreRemoved() {
        Policy policy = Policy.newBuilder()
                .setName("p")
                .setColor(-1)
                .setPath(PathRequest.newBuilder().setFrom(ODD))
                .addPrefixes("192.0.2.0/24")
                .addPrefixes("2001:db8::/32")
                .setServiceLabel(16)
                .setServiceSid("2001:db8::1")
                .setBindingLabel(17)
                .setBindingSid("2001:db8::2")
                .setAllowUnprotected(true)
                .build();
        Policy longForm = Policy.newBuilder()
                .setName("q")
                .setColor(1)
                .setHeadend(ODD)
                .setEndpoint("r2")
                .setDataplane(Dataplane.SRV6)
                .addCandidatePaths(CandidatePath.newBuilder().setDynamic(PathRequest.getDefaultInstance()))
                .setWhenInvalid(Policy.WhenInvalid.KEEP)
                .setNoBinding(true)
                .build();
        assertThat(policy.toBuilder().mergeFrom(longForm).getAllFields())
                .as("every field but the status and the etag")
                .hasSize(Policy.getDescriptor().getFields().size() - 2);
        StoredPolicy allocated = new StoredPolicy(longForm, Instant.EPOCH, 15_999, "2001:db8::3");
        StoredPolicy stored = new StoredPolicy(policy, Instant.ofEpochSecond(1));
        HeadendReport blank =
                HeadendReport.newBuilder().setHeadend(ODD).setName("p").build();
        HeadendReport report = blank.toBuilder()
                .setInstalled(RouterEntry.newBuilder()
                        .setName("p")
                        .setPolicy(HeadendPolicy.newBuilder().setEndpoint(ODD)))
                .setInstalledTime(Timestamps.fromMillis(1234))
                .setRefusal(ODD)
                .setRefused(RouterEntry.newBuilder().setName("p"))
                .build();

        policies.change(List.of(new StoredPolicy(policy, Instant.EPOCH)), List.of());
        policies.change(List.of(stored, allocated), List.of("absent"));
        reports.record(List.of(report));
        assertThat(policies.policies()).containsExactlyInAnyOrder(stored, allocated);
        assertThat(reports.since(Journal.NONE).rows()).containsExactly(report);

        StoredPolicy unstorable =
                new StoredPolicy(policy.toBuilder().setColor(0).build(), Instant.EPOCH);
        assertThatThrownBy(() -> policies.change(List.of(unstorable), List.of("q")))
                .isInstanceOf(WaymarkException.class);
        assertThat(policies.policies()).containsExactlyInAnyOrder(stored, allocated);

        policies.change(List.of(), List.of("p", "q"));
        reports.record(List.of(blank));
        assertThat(policies.policies()).isEmpty();
        assertThat(reports.since(Journal.NONE).rows()).isEmpty();
    }

    private List<AuditEntry> audit(String name) {
        return context.getBean(AuditLog.class)
                .entries(
                        ListAuditEntriesRequest.newBuilder().setName(name).build(),
                        Long.MAX_VALUE,
                        ImmutableList::copyOf);
    }

    private boolean commit(List<StoredPolicy> puts, String... deletes) {
        Declarations declarations = context.getBean(Declarations.class);
        return declarations.commit(
                declarations.since(Journal.NONE).revision(), Declarations.Change.ofPolicies(puts, List.of(deletes)));
    }

    private static StoredPolicy colored(String name, int color) {
        return new StoredPolicy(
                Policy.newBuilder()
                        .setName(name)
                        .setColor(color)
                        .setPath(PathRequest.newBuilder().setFrom(ODD))
                        .build(),
                Instant.EPOCH);
    }

    @Test
    void theAuditLogHasEachEditAndNoAllocation() {
        StoredPolicy first = colored("audited", 1);
        StoredPolicy second = colored("audited", 2);
        commit(List.of(first));
        commit(List.of(new StoredPolicy(first.policy(), Instant.EPOCH, 15_000, "")));
        commit(List.of(second));
        commit(List.of(), "audited");

        assertThat(audit("audited"))
                .extracting(
                        AuditEntry::getAction,
                        entry -> entry.getBefore().getPolicy(),
                        entry -> entry.getAfter().getPolicy())
                .containsExactly(
                        tuple(AuditEntry.Action.DELETE, second.policy(), Policy.getDefaultInstance()),
                        tuple(AuditEntry.Action.UPDATE, first.policy(), second.policy()),
                        tuple(AuditEntry.Action.CREATE, Policy.getDefaultInstance(), first.policy()));
    }

    @Test
    void aChangeAndItsAuditEntryAreCommittedTogetherOrNotAtAll() {
        assertThatThrownBy(() -> commit(List.of(colored("refused", 0)))).hasMessageContaining("policy_color_check");
        assertThat(audit("refused")).isEmpty();

        sql.execute("alter table audit add constraint refuse check (name <> 'refused')");
        assertThatThrownBy(() -> commit(List.of(colored("refused", 1)))).hasMessageContaining("refuse");
        assertThat(policies.policies(List.of("refused"))).isEmpty();
    }

    @Test
    void aTokenIsAuditedWithoutItsHash() {
        TokenStore tokens = context.getBean(TokenStore.class);
        ApiToken token = ApiToken.newBuilder()
                .setName("ci")
                .setRole(ApiToken.Role.VIEWER)
                .setCreateTime(Timestamps.fromMillis(1234))
                .build();
        tokens.add(token, "ab".repeat(32));
        tokens.remove("ci");
        tokens.remove("ci");

        assertThat(audit("ci"))
                .extracting(
                        entry -> entry.getBefore().getToken(),
                        entry -> entry.getAfter().getToken())
                .containsExactly(
                        tuple(token, ApiToken.getDefaultInstance()), tuple(ApiToken.getDefaultInstance(), token));
        assertThat(sql.queryForList("select audit::text from audit", String.class))
                .noneMatch(row -> row.contains("abab"));
    }

    @Test
    void anAuditEntryIsKeptUntilItsTimeIsOver() {
        AuditLog log = context.getBean(AuditLog.class);
        commit(List.of(colored("aged", 1)));
        commit(List.of(), "aged");
        sql.update("update audit set made_at = '2001-01-01Z' where name = 'aged' and before is null");

        assertThat(log.prune(Instant.parse("2002-01-01T00:00:00Z"))).isFalse();
        assertThat(audit("aged")).extracting(AuditEntry::getAction).containsExactly(AuditEntry.Action.DELETE);
    }

    @Test
    void aPolicysLastPathOutlastsItsChangesUnlessItWasDelegated() {
        PathChangeStore paths = context.getBean(PathChangeStore.class);
        String delegated = "pcep:r1:" + ODD + new BigInteger(40_000, new Random(1)).toString(36);
        PolicyPath path = PolicyPath.newBuilder().setCandidatePath(ODD).build();
        PathChange change = PathChange.newBuilder()
                .setId(7)
                .setPolicy(delegated)
                .setTime(Timestamps.fromMillis(1234))
                .setTopologyVersion(3)
                .setCause(PathChange.Cause.HEADEND)
                .setAfter(path)
                .build();
        paths.record(5, List.of(change.toBuilder().setId(6).setPolicy("own").build(), change));

        List<PathChange> found = paths.changes(
                ListPathChangesRequest.newBuilder().setPolicy(delegated).build(),
                Long.MAX_VALUE,
                ImmutableList::copyOf);
        assertThat(found).containsExactly(change.toBuilder().setId(2).build());
        assertThat(List.of(paths.lastSerial(5), paths.lastSerial(6))).containsExactly(7L, 0L);
        assertThat(paths.deletedUnrecorded()).containsExactly("own");
        assertThat(paths.lastPaths(List.of("own", delegated))).hasSize(2);

        paths.prune(Instant.now());
        assertThat(paths.lastPaths(List.of("own", delegated))).isEqualTo(Map.of("own", path));
        assertThat(sql.queryForObject("select count(*) from path_change", Long.class))
                .isZero();
    }
}
