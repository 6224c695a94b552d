package dev.waymark.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.declared.Declarations.Change;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.lease.LeaseSettings;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.News;
import dev.waymark.db.sql.Transactions;
import dev.waymark.db.status.Note;
import dev.waymark.db.status.NoteStore;
import dev.waymark.db.status.ReportStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two sets of stores on one PostgreSQL. The lease is so long that only the test ends a term. */
class ReplicasTest {
    private static DataDirectory directory;
    private static Database server;
    private static AnnotationConfigApplicationContext one;
    private static AnnotationConfigApplicationContext two;
    private static JdbcTemplate sql;

    @EnableAutoConfiguration
    static class Boot {}

    @BeforeAll
    static void start(@TempDir Path folder) {
        directory = DataDirectory.lock(folder);
        server = Database.embedded(directory);
        one = replica("one");
        two = replica("two");
        sql = one.getBean(JdbcTemplate.class);
        two.getBean(Lease.class).conclude();
    }

    private static AnnotationConfigApplicationContext replica(String name) {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "test",
                        Map.of(
                                "spring.datasource.url", server.login().url(),
                                "spring.datasource.username", server.login().user(),
                                "spring.datasource.password", server.login().password())));
        context.getBeanFactory().registerSingleton("directory", directory);
        context.registerBean(LeaseSettings.class, () -> new LeaseSettings(name, "http://" + name, Duration.ofHours(1)));
        context.register(StoreConfiguration.class, Boot.class);
        context.refresh();
        return context;
    }

    @AfterAll
    static void stop() {
        one.close();
        two.close();
        server.close();
        directory.close();
    }

    private static AnnotationConfigApplicationContext leader() {
        return one.getBean(Lease.class).isHeld() ? one : two;
    }

    private static AnnotationConfigApplicationContext follower() {
        return one.getBean(Lease.class).isHeld() ? two : one;
    }

    /** Has every replica but one look at the lease. */
    private static void beatAllBut(AnnotationConfigApplicationContext deaf) {
        deaf.getBean(Transactions.class).announce(Notices.Topic.LEASE);
    }

    private static void eventually(Runnable step, BooleanSupplier done) {
        Stopwatch waited = Stopwatch.createStarted();
        while (!done.getAsBoolean()) {
            assertThat(waited.elapsed()).isLessThan(Duration.ofMinutes(2));
            step.run();
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
        }
    }

    private static StoredPolicy policy(String name) {
        return new StoredPolicy(
                Policy.newBuilder()
                        .setName(name)
                        .setColor(1)
                        .setPath(PathRequest.newBuilder().setFrom("a").setTo("b"))
                        .build(),
                Instant.EPOCH);
    }

    private static HeadendReport report(String headend, String name) {
        return HeadendReport.newBuilder()
                .setHeadend(headend)
                .setName(name)
                .setRefusal("no")
                .build();
    }

    @Test
    void aFollowerWritesNoTopologyAndSaysWhoLeads() {
        assertThatThrownBy(() -> follower().getBean(TopologyStore.class).reserve(1))
                .hasMessageMatching("the replica \\w+ does not lead; .*");
    }

    /** The leader is as one whose clock stood still: in the middle of a write, and sure that it leads. */
    @Test
    void aFrozenLeadersWriteIsEndedAndItsNextIsRefused() {
        AnnotationConfigApplicationContext old = leader();
        Lease next = follower().getBean(Lease.class);
        long epoch = old.getBean(Lease.class).epoch();
        ReportStore reports = old.getBean(ReportStore.class);
        Runnable expire = () -> {
            sql.update("update epoch set expires_at = '-infinity' where value = ?", epoch);
            sql.update(
                    "update replica set expires_at = now() - interval '1 s' where id = ?",
                    old.getBean(Database.class).replica());
            beatAllBut(old);
        };

        assertThatThrownBy(() -> old.getBean(Transactions.class).asLeader(() -> {
                    reports.record(List.of(report("frozen", "gold")));
                    CompletableFuture.runAsync(() -> eventually(() -> ignoringEviction(expire), next::isHeld))
                            .join();
                }))
                .hasMessageStartingWith("the database failed");

        assertThat(next.epoch()).isGreaterThan(epoch);
        assertThat(next.wasHandedOver()).isFalse();
        assertThat(old.getBean(Lease.class).epoch()).isEqualTo(epoch);
        eventually(
                () -> {},
                () -> String.valueOf(catchThrowable(() -> reports.record(List.of(report("frozen", "gold")))))
                        .contains("another replica has taken the lead"));
        assertThat(reports.since(Journal.NONE).rows())
                .noneMatch(report -> report.getHeadend().equals("frozen"));

        AnnotationConfigApplicationContext winner = old == one ? two : one;
        eventually(() -> beatAllBut(winner), () -> !old.getBean(Lease.class).isHeld());
    }

    private static void ignoringEviction(Runnable step) {
        try {
            step.run();
        } catch (DataAccessException evicted) {
            // The test's own statement ran in a session of the silent replica.
        }
    }

    @Test
    void aWriteOnAnOlderRevisionChangesNothing() {
        Declarations first = leader().getBean(Declarations.class);
        Declarations second = follower().getBean(Declarations.class);
        long base = second.since(Journal.NONE).revision();
        CountDownLatch heard = new CountDownLatch(1);
        leader().getBean(Notices.class).subscribe(Notices.Topic.DECLARATIONS, heard::countDown);

        assertThat(second.commit(base, Change.ofPolicies(List.of(policy("a"), policy("b")), List.of())))
                .isTrue();
        assertThat(first.commit(base, Change.ofPolicies(List.of(policy("c")), List.of())))
                .isFalse();
        assertThat(second.allocate(base + 1, Change.ofPolicies(List.of(policy("c")), List.of())))
                .isFalse();
        assertThat(first.allocate(base + 1, Change.ofPolicies(List.of(), List.of("b"))))
                .isTrue();

        assertThat(Uninterruptibles.awaitUninterruptibly(heard, Duration.ofMinutes(2)))
                .isTrue();
        assertThat(first.since(base))
                .isEqualTo(new Declarations.Update(
                        new News<>(base + 2, false, List.of(policy("a")), Set.of("b")), null, null));
        assertThat(first.since(base + 2).policies().isEmpty()).isTrue();
        assertThat(first.since(base + 3).policies().whole())
                .as("a reader that is ahead")
                .isTrue();
    }

    @Test
    void aFollowerReadsTheReportsThatChangedOrAllOfThem() {
        ReportStore writer = leader().getBean(ReportStore.class);
        ReportStore reader = follower().getBean(ReportStore.class);
        HeadendReport odd = report("1:\0\\", "2:x");
        writer.record(List.of(odd, report("r1", "old")));
        long base = reader.since(Journal.NONE).revision();

        HeadendReport gone = odd.toBuilder().clearRefusal().build();
        writer.record(List.of(gone, report("r1", "new")));
        assertThat(reader.since(base))
                .isEqualTo(new News<>(base + 1, false, List.of(report("r1", "new")), Set.of(gone)));

        writer.record(IntStream.range(0, 10_001)
                .mapToObj(i -> report("r2", "p" + i).toBuilder().clearRefusal().build())
                .toList());
        assertThat(reader.since(base).whole()).isTrue();
    }

    @Test
    void notesComeAndGo() {
        NoteStore writer = leader().getBean(NoteStore.class);
        NoteStore reader = follower().getBean(NoteStore.class);
        Note first = Note.of("kind", "a", report("\0", "a"));
        Note empty = Note.of("kind", "b", HeadendReport.getDefaultInstance());
        writer.record(List.of(first), List.of(), true);
        long base = reader.since(Journal.NONE).revision();
        assertThat(reader.since(base - 1)).isEqualTo(new News<>(base, true, List.of(first), Set.of()));

        writer.record(List.of(empty), List.of(first.id()), false);

        assertThat(reader.since(base)).isEqualTo(new News<>(base + 1, false, List.of(empty), Set.of(first.id())));
    }
}
