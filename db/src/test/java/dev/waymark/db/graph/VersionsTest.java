package dev.waymark.db.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Moment;
import dev.waymark.db.Stores;
import dev.waymark.db.sql.Times;
import dev.waymark.db.sql.Transactions;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.orm.jpa.SharedEntityManagerCreator;

class VersionsTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    private static AnnotationConfigApplicationContext context;

    private final TopologyStore store = context.getBean(TopologyStore.class);
    private final PastTopologies past = context.getBean(PastTopologies.class);
    private final TopologyUpkeep upkeep = context.getBean(TopologyUpkeep.class);
    private final JdbcTemplate sql = context.getBean(JdbcTemplate.class);
    private final List<Topology> made = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path directory) {
        context = Stores.open(directory, Map.of());
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @BeforeEach
    void clear() {
        sql.execute("delete from topology_version; update topology set version = 0, reserved_version = 0");
        store.load();
    }

    /** Version N is made N seconds after the start. */
    private List<NewVersion> chain(Drift drift, int length, int gap) {
        List<NewVersion> chain = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            Topology previous = Iterables.getLast(made, Topology.EMPTY);
            Topology next = drift.next(previous.version() + 1 + (i == 0 ? gap : 0));
            chain.add(new NewVersion(previous, next, START.plusSeconds(next.version()), 0));
            made.add(next);
        }
        return chain;
    }

    private void append(Drift drift, int length, int gap) {
        assertThat(store.append(chain(drift, length, gap), Iterables.getLast(made), 0))
                .isTrue();
    }

    private long at(Instant time) {
        return past.find(Moment.newBuilder().setTime(Times.message(time)).build())
                .getVersion();
    }

    private Topology graph() {
        GraphTables tables = new GraphTables(
                SharedEntityManagerCreator.createSharedEntityManager(context.getBean(EntityManagerFactory.class)),
                new VersionTable(context.getBean(JdbcClient.class)));
        return context.getBean(Transactions.class).read(() -> tables.read().toTopology(tables.version()));
    }

    private Topology replace(Topology topology) {
        Topology stored = store.replace(topology, List.of());
        upkeep.writeGraph();
        return stored;
    }

    /** {@code -Dwaymark.networks=N} runs more. */
    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("waymark.networks", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKeptVersionIsRebuiltExactlyFromWhateverTheReaderHas(int seed) {
        Drift drift = new Drift(seed);
        Random random = new Random(seed);
        int oldest = 0;
        for (int round = 0; round < 25; round++) {
            append(drift, 1 + random.nextInt(8), random.nextInt(3) * 10);
            if (random.nextInt(4) == 0) {
                upkeep.checkpoint(store.newest());
            }
            if (random.nextInt(8) == 0) {
                oldest += random.nextInt((made.size() - oldest + 1) / 2);
                upkeep.prune(Instant.EPOCH, made.size() - oldest);
            }
            Stores.assertSame(store.catchUp(made.get(random.nextInt(made.size()))), Iterables.getLast(made));
        }
        for (Topology version : made.subList(oldest, made.size())) {
            Stores.assertSame(
                    past.rebuild(
                            version.version(),
                            random.nextBoolean() ? Topology.EMPTY : made.get(random.nextInt(made.size()))),
                    version);
        }
        assertThat(sql.queryForObject("select count(*) from topology_version", Integer.class))
                .isEqualTo(made.size() - oldest);
        Stores.assertSame(store.load(), Iterables.getLast(made));
    }

    @Test
    void aFollowerReadsOnlyWhatItLacks() {
        Drift drift = new Drift(1);
        append(drift, 30, 0);
        Topology have = store.load();
        assertThat(store.catchUp(have)).isSameAs(have);

        append(drift, 1, 0);
        sql.update("update topology_version set changes = 'damaged' where version <= 30");
        Topology next = store.catchUp(have);

        Stores.assertSame(next, made.get(30));
        assertThat(next.nodes())
                .anySatisfy(node -> assertThat(have.nodes())
                        .anySatisfy(old -> assertThat(old).isSameAs(node)));
        assertThatThrownBy(store::load).hasMessageContaining("version 31 is damaged");
    }

    @Test
    void aVersionThatWasNeverStoredGivesWayToTheNewest() {
        Drift drift = new Drift(2);
        append(drift, 5, 0);
        append(drift, 5, 100);

        Stores.assertSame(store.catchUp(new Drift(3).next(6)), made.get(9));
        Stores.assertSame(store.catchUp(new Drift(3).next(500)), made.get(9));
        assertThatThrownBy(() -> past.rebuild(6, Topology.EMPTY))
                .hasMessage("topology version 6 was never stored; version 5 is followed by 106");
    }

    @Test
    void aReaderSeesWholeVersionsWhileTheLeaderWritesAndPrunes() {
        List<NewVersion> chain = chain(new Drift(4), 120, 0);
        CompletableFuture<Void> leader = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < chain.size(); i++) {
                store.append(chain.subList(i, i + 1), made.get(i), 0);
                if (i % 3 == 0) {
                    upkeep.prune(Instant.EPOCH, 2);
                }
            }
        });
        Topology have = Topology.EMPTY;
        for (int reads = 0; !leader.isDone() || have.version() < store.version(); reads++) {
            have = reads % 2 == 0 ? store.catchUp(have) : store.load();
            Stores.assertSame(have, have.version() == 0 ? Topology.EMPTY : made.get((int) have.version() - 1));
        }
        leader.join();
        assertThat(have.version()).isEqualTo(120);
    }

    @Test
    void aChainMayBeRepeatedAndMustFit() {
        List<NewVersion> chain = chain(new Drift(5), 6, 0);

        assertThat(store.append(chain.subList(0, 2), made.get(1), 0)).isTrue();
        assertThat(store.append(chain.subList(0, 2), made.get(1), 0)).isTrue();
        assertThat(store.append(chain.subList(0, 4), made.get(3), 0)).isTrue();
        assertThat(store.append(chain.subList(5, 6), made.get(5), 0)).isFalse();
        assertThat(store.append(chain.subList(0, 2), made.get(1), 0)).isFalse();
        Stores.assertSame(store.load(), made.get(3));
    }

    @Test
    void aTimeMeansTheVersionThatWasThenInUseWhichPruningKeeps() {
        Drift drift = new Drift(6);
        append(drift, 3, 0);
        append(drift, 2, 100);
        assertThat(List.of(
                        at(START.plusSeconds(2)),
                        at(START.plusMillis(2999)),
                        at(START.plusSeconds(50)),
                        at(Instant.now())))
                .containsExactly(2L, 2L, 3L, 105L);

        upkeep.prune(START.plusSeconds(50), 1000);
        Stores.assertSame(past.rebuild(at(START.plusSeconds(50)), Topology.EMPTY), made.get(2));
        assertThatThrownBy(() -> at(START.plusSeconds(2)))
                .hasMessageEndingWith("is kept; the oldest is version 3, of 2020-01-01T00:00:03Z");

        upkeep.prune(Instant.now(), 1000);
        Stores.assertSame(store.load(), made.get(4));
    }

    @Test
    void aClockThatIsSetBackPutsNoVersionBeforeItsPredecessor() {
        append(new Drift(7), 3, 0);
        Topology next = made.get(0).withVersion(4);
        store.append(List.of(new NewVersion(made.get(2), next, START, 0)), next, 0);

        assertThat(List.of(at(START.plusSeconds(1)), at(START.plusSeconds(3)))).containsExactly(1L, 4L);
    }

    @Test
    void aCheckpointIsMadeOnceTheChangesWeighEnough() {
        Finding finding = new Finding(Finding.Code.MALFORMED_TLV, "", "", "", "");
        store.replace(Stores.everyField(), List.of());
        store.replace(Topology.of(0, List.of(), List.of(), List.of()), List.of());
        upkeep.checkpointIfDue();
        store.replace(Topology.of(0, List.of(), List.of(), Collections.nCopies(10_000, finding)), List.of());
        upkeep.checkpointIfDue();
        store.replace(Stores.everyField(), List.of());
        upkeep.checkpointIfDue();

        assertThat(sql.queryForList("select version from topology_checkpoint", Long.class))
                .containsExactly(3L);
    }

    @Test
    void aVersionThatMayHaveBeenUsedIsNotGivenOutAgain() {
        assertThat(store.reserve(100)).isEqualTo(1);
        store.append(chain(new Drift(8), 1, 2), made.get(0), 103);

        assertThat(store.version()).isEqualTo(3);
        assertThat(store.reserve(100)).as("after a crash").isEqualTo(104);
        store.release(105);
        assertThat(store.replace(Stores.everyField(), List.of()).version())
                .as("after a clean stop")
                .isEqualTo(106);
    }

    @Test
    void whatCouldNotBeReadBackIsNotStored() {
        Node node = Stores.everyField().node(1);
        Node nameless = new Node("", null, null, List.of(), false, node.capabilities(), node.offers());

        assertThatThrownBy(() -> store.replace(Topology.of(0, List.of(nameless), List.of(), List.of()), List.of()))
                .hasMessageContaining("name is required");
        assertThat(store.version()).isZero();
    }

    @Test
    void everyFieldOfTheDocumentReadsBack() {
        Topology stored = replace(Stores.everyField());

        Stores.assertSame(store.load(), stored);
        Stores.assertSame(graph(), stored);
        Set<FieldDescriptor> unset = fieldsOf(Doc.TopologyDocument.getDescriptor());
        removeThoseSet(TopologyDocuments.toDocument(stored), unset);
        assertThat(unset)
                .extracting(FieldDescriptor::getName)
                .as("only for input")
                .containsExactly("bidirectional");
    }

    @Test
    void anOperatorCanQueryByAddress() {
        replace(Stores.everyField());

        assertThat(sql.queryForList("select id from link where local_address << '198.51.100.0/24'", String.class))
                .containsExactly("z");
    }

    @Test
    void rowsAreInsertedManyToAStatement() {
        Finding finding = new Finding(Finding.Code.MALFORMED_TLV, "", "", "", "");

        replace(Topology.of(0, List.of(), List.of(), Collections.nCopies(2_000, finding)));

        assertThat(sql.queryForObject("select count(distinct cmin::text) from finding", Integer.class))
                .isBetween(1, 40);
    }

    @Test
    void oddTextAndAddressesReadBack() {
        Doc.TopologyDocument.Builder document = Doc.TopologyDocument.newBuilder();
        Doc.Node.Builder node = document.addNodesBuilder().setName("o'r\\1");
        Stream.of("::/0", "::102:304/128", "::ffff:1.2.3.0/120", "0.0.0.0/0")
                .forEach(prefix -> node.addPrefixesBuilder().setPrefix(prefix));
        List<Node> nodes = TopologyDocuments.toTopology(document.build()).nodes();
        List<Finding> findings =
                List.of(new Finding(Finding.Code.MALFORMED_TLV, "", Stores.ODD, Stores.ODD, Stores.ODD));

        replace(Topology.of(0, nodes, List.of(), findings));

        assertThat(graph().nodes()).isEqualTo(nodes);
        assertThat(graph().findings()).isEqualTo(findings);
    }

    @Test
    void aWriteOfTheGraphThatFailsPartWayChangesNothingAndLosesNoVersion() {
        Topology before = replace(Stores.everyField());
        Topology next =
                Topology.of(2, List.of(), List.of(), List.of(new Finding(Finding.Code.MALFORMED_TLV, "", "", "", "")));
        sql.execute("alter table finding add constraint refuse check (false)");
        try {
            assertThatThrownBy(() -> replace(next)).isInstanceOf(WaymarkException.class);
        } finally {
            sql.execute("alter table finding drop constraint refuse");
        }

        Stores.assertSame(graph(), before);
        Stores.assertSame(store.load(), next);
    }

    private static Set<FieldDescriptor> fieldsOf(Descriptor message) {
        Set<FieldDescriptor> fields = new HashSet<>(message.getFields());
        message.getFields().stream()
                .filter(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
                .forEach(field -> fields.addAll(fieldsOf(field.getMessageType())));
        return fields;
    }

    private static void removeThoseSet(Object value, Set<FieldDescriptor> fields) {
        if (value instanceof Message message) {
            message.getAllFields().keySet().forEach(fields::remove);
            message.getAllFields().values().forEach(inner -> removeThoseSet(inner, fields));
        } else if (value instanceof List<?> list) {
            list.forEach(inner -> removeThoseSet(inner, fields));
        }
    }
}
