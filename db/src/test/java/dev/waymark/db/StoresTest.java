package dev.waymark.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.lease.LeaseSettings;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.status.ReportStore;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

class StoresTest {
    private static final String ODD = "a\0b \\u0000 \\ '; drop table node; -- \"\ud800 é \ud83d\ude00 $1";

    private static AnnotationConfigApplicationContext context;
    private final TopologyStore topologies = context.getBean(TopologyStore.class);
    private final PolicyStore policies = context.getBean(PolicyStore.class);
    private final ReportStore reports = context.getBean(ReportStore.class);
    private final JdbcTemplate sql = context.getBean(JdbcTemplate.class);

    @EnableAutoConfiguration
    static class Boot {}

    @BeforeAll
    static void start(@TempDir Path directory) {
        context = new AnnotationConfigApplicationContext();
        context.registerBean(DataDirectory.class, () -> DataDirectory.lock(directory));
        context.registerBean(LeaseSettings.class, () -> new LeaseSettings("one", "", LeaseSettings.DEFAULT_LENGTH));
        context.register(StoreConfiguration.class, Boot.class);
        context.refresh();
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @Test
    void everyFieldOfTheDocumentReadsBack() throws IOException {
        Topology stored = topologies.replace(everyField());

        Doc.TopologyDocument loaded = TopologyDocuments.toDocument(topologies.load());

        assertThat(loaded).isEqualTo(TopologyDocuments.toDocument(everyField().withVersion(stored.version())));
        Set<FieldDescriptor> unset = fieldsOf(Doc.TopologyDocument.getDescriptor());
        removeThoseSet(loaded, unset);
        assertThat(unset)
                .extracting(FieldDescriptor::getName)
                .as("only for input")
                .containsExactly("bidirectional");
    }

    @Test
    void anOperatorCanQueryByAddress() throws IOException {
        topologies.replace(everyField());

        assertThat(sql.queryForList("select id from link where local_address << '198.51.100.0/24'", String.class))
                .containsExactly("z");
    }

    @Test
    void rowsAreInsertedManyToAStatement() {
        Finding finding = new Finding(Finding.Code.MALFORMED_TLV, "", "", "", "");

        topologies.replace(Topology.of(0, List.of(), List.of(), Collections.nCopies(2_000, finding)));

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
        List<Finding> findings = List.of(new Finding(Finding.Code.MALFORMED_TLV, "", ODD, ODD, ODD));

        topologies.replace(Topology.of(0, nodes, List.of(), findings));

        assertThat(topologies.load().nodes()).isEqualTo(nodes);
        assertThat(topologies.load().findings()).isEqualTo(findings);
    }

    @Test
    void aReplacementThatFailsPartWayChangesNothing() throws IOException {
        Topology before = topologies.replace(everyField());
        sql.execute("alter table finding add constraint refuse check (false)");
        try {
            Topology next = Topology.of(
                    0, List.of(), List.of(), List.of(new Finding(Finding.Code.MALFORMED_TLV, "", "", "", "")));
            assertThatThrownBy(() -> topologies.replace(next)).isInstanceOf(WaymarkException.class);
        } finally {
            sql.execute("alter table finding drop constraint refuse");
        }

        assertThat(TopologyDocuments.toDocument(topologies.load())).isEqualTo(TopologyDocuments.toDocument(before));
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

    private static Topology everyField() throws IOException {
        try (InputStream in = StoresTest.class.getResourceAsStream("/every-field.json")) {
            return TopologyDocuments.toTopology(
                    Json.read(in, Doc.TopologyDocument.newBuilder()).build());
        }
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

    @Test
    void aVersionThatMayHaveBeenUsedIsNotGivenOutAgain() {
        Topology topology = TopologyDocuments.toTopology(Doc.TopologyDocument.newBuilder()
                .addNodes(Doc.Node.newBuilder().setName("r1"))
                .build());
        long first = topologies.reserve(100);
        topologies.record(topology.withVersion(first + 2), first + 102);
        assertThat(topologies.load().version()).isEqualTo(first + 2);

        assertThat(topologies.reserve(100)).as("after a crash").isEqualTo(first + 103);

        topologies.release(first + 104);
        assertThat(topologies.replace(topology).version())
                .as("after a clean stop")
                .isEqualTo(first + 105);
    }
}
