package dev.waymark.push.gribi;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import com.google.common.collect.Maps;
import com.google.common.net.HostAndPort;
import com.google.protobuf.Message;
import dev.waymark.push.gribi.Forwarding.Hop;
import dev.waymark.push.gribi.proto.AFTEntry;
import dev.waymark.push.gribi.proto.GetRequest;
import dev.waymark.push.gribi.proto.GetResponse;
import dev.waymark.push.gribi.proto.ModifyRequest;
import dev.waymark.push.gribi.proto.ModifyResponse;
import dev.waymark.push.gribi.proto.gRIBIGrpc;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The bytes are what protoc encodes with OpenConfig's own files, as of openconfig/gribi 0e78ea6. */
@Tag("gribi")
class WireTest {
    private static final Hop HOP = new Hop(
            IpAddress.parse("10.0.0.2"),
            Stream.of(16003, 0, 2, 42).map(Label::new).toList());
    private static final Destination IPV4 = prefix("10.1.0.0/16");
    private static final Destination IPV6 = prefix("2001:db8::/32");
    private static final Destination BINDING = new Destination.Binding(new Label(15000));
    private static final String HOP_100 =
            "424508641241b2f6c89b070a0a0831302e302e302e32a2f5d2cb0e06a89c96b5012aa2f5d2cb0e06a884ff950903"
                    + "a2f5d2cb0e06a884ff950901a2f5d2cb0e07a89c96b501837d";
    private static final String GROUP_101 = "3a1e0865121a929f96a5060c08641208faa08d830602080392b98ef60a020866";
    private static final String IPV4_ENTRY = "22170a0b31302e312e302e302f313612089ae1d4e80e020865";
    private static final String IPV6_ENTRY = "2a190a0d323030313a6462383a3a2f33321208bad8c7960d020865";
    private static final String LABEL_ENTRY = "321e1215ba83c8ef0107c0dfde9b0f9875facfea9509020865989eadc2019875";
    private static final String ADD = "1801";
    private static final String IN_RIB_AND_FIB = "58016001";

    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final List<String> sent = new ArrayList<>();
    private final Context context = new Context(
            new Target(
                    "r1",
                    new Access(HostAndPort.fromHost("unused"), null, null),
                    "DEFAULT",
                    Duration.ofSeconds(30),
                    Policies.IDS,
                    1,
                    false),
            2,
            new FixedOutlook(),
            Pace.DEFAULT,
            Ticker.systemTicker(),
            tasks::add);

    @Test
    void theServiceHasOpenConfigsNames() {
        assertThat(gRIBIGrpc.getModifyMethod().getFullMethodName()).isEqualTo("gribi.gRIBI/Modify");
        assertThat(gRIBIGrpc.getGetMethod().getFullMethodName()).isEqualTo("gribi.gRIBI/Get");
    }

    @Test
    void aSessionBeginsWithParametersAnElectionAndAGet() throws IOException {
        Conversation conversation = new Conversation(context, Policies.headends(List.of()), new Conversation.Wire() {
            @Override
            public void send(ModifyRequest request) {
                sent.add(hex(request));
            }

            @Override
            public void get(GetRequest request) {
                sent.add(hex(request));
            }

            @Override
            public void hangUp(String reason, boolean outranked) {
                sent.add(reason);
            }
        });

        conversation.start();
        conversation.received(ModifyResponse.parseFrom(bytes("1200")));
        conversation.received(ModifyResponse.parseFrom(bytes("1a0408011002")));

        assertThat(sent).containsExactly("1206080110011801", "1a0408011002", "0a0744454641554c541801");
    }

    @Test
    void entriesAreAddedWithTheirLabelsBottomFirstAndExplicitNullsByName() {
        assertThat(hex(Aft.addHop(100, HOP).build())).isEqualTo(ADD + HOP_100);
        assertThat(hex(Aft.addGroup(101, Map.of(100L, 3L), 102L).build())).isEqualTo(ADD + GROUP_101);
        assertThat(hex(Aft.addRoute(IPV4, 101).build())).isEqualTo(ADD + IPV4_ENTRY);
        assertThat(hex(Aft.addRoute(IPV6, 101).build())).isEqualTo(ADD + IPV6_ENTRY);
        assertThat(hex(Aft.addRoute(BINDING, 101).build())).isEqualTo(ADD + LABEL_ENTRY);
    }

    @Test
    void operationsShareARequestAndEachGetsItsResult() throws IOException {
        Operations operations = new Operations(context, request -> sent.add(hex(request)));
        List<CompletableFuture<Outcome>> outcomes = Stream.of(
                        Aft.deleteGroup(101), Aft.deleteHop(100), Aft.deleteRoute(BINDING))
                .map(operation -> operations.submit(operation, "it"))
                .toList();
        tasks.remove().run();
        ModifyResponse.parseFrom(bytes("0a060801100318050a04080110040a0a0802100222040a026e6f0a0408031005"))
                .getResultList()
                .forEach(operations::received);

        assertThat(sent)
                .containsExactly("0a170801120744454641554c5418033a0208655a0408011002"
                        + "0a170802120744454641554c541803420208645a0408011002"
                        + "0a1c0803120744454641554c5418033207989eadc20198755a0408011002");
        assertThat(outcomes)
                .map(outcome -> outcome.getNow(null))
                .containsExactly(
                        Outcome.PROGRAMMED,
                        new Outcome(Outcome.Effect.NONE, "cannot delete it: the router answered FAILED (no)"),
                        new Outcome(Outcome.Effect.RIB, "cannot delete it: the router answered FIB_FAILED"));
    }

    @Test
    void getShowsWhatIsRightWhatIsNotAndWhatIsAnothers() throws IOException {
        String decapsulatingHop103 = "0a20421a08671216c8a2b7900302b2f6c89b070a0a0831302e302e302e3258016001";
        String withGroupsInInstanceRed =
                "0a2722210a0b31302e322e302e302f31361212f29fab7d050a035245449ae1d4e80e02086558016001"
                        + "0a212a1b0a043a3a2f301213bad8c7960d02086592fdf2d40e050a0352454458016001"
                        + "0a21321b1213d2ef9f8609050a03524544facfea9509020865989eadc2011058016001";
        String notInFib = "0a260a0744454641554c5422170a0b31302e332e302e302f313612089ae1d4e80e02086558016002";
        Inventory inventory = new Inventory(context.target());

        for (String entry : List.of(
                "0a4b" + HOP_100, "0a24" + GROUP_101, "0a1d" + IPV4_ENTRY, "0a1f" + IPV6_ENTRY, "0a24" + LABEL_ENTRY)) {
            inventory.add(GetResponse.parseFrom(bytes(entry + IN_RIB_AND_FIB)));
        }
        inventory.add(GetResponse.parseFrom(bytes(decapsulatingHop103 + withGroupsInInstanceRed + notInFib)));

        assertThat(inventory.hops)
                .isEqualTo(Map.of(100L, new Inventory.FoundHop(HOP, true), 103L, new Inventory.FoundHop(null, true)));
        assertThat(inventory.groups).containsOnlyKeys(101L);
        assertThat(Maps.transformValues(inventory.routes, Inventory.FoundRoute::right))
                .isEqualTo(Map.of(IPV4, true, IPV6, true, BINDING, true, prefix("10.3.0.0/16"), false));
        assertThat(inventory.foreignRoutes)
                .containsExactlyInAnyOrder(
                        prefix("10.2.0.0/16"), prefix("::/0"), new Destination.Binding(new Label(16)));
    }

    @Test
    void aGetThatNeverEndsIsCutOff() {
        Inventory inventory = new Inventory(context.target());
        GetResponse thousand = GetResponse.newBuilder()
                .addAllEntry(Collections.nCopies(1000, AFTEntry.getDefaultInstance()))
                .build();

        assertThat(Stream.generate(() -> inventory.add(thousand)).limit(3000).takeWhile(fits -> fits))
                .hasSize(2000);
    }

    private static Destination prefix(String text) {
        return new Destination.Steered(Prefix.parse(text));
    }

    private static String hex(Message message) {
        return HexFormat.of().formatHex(message.toByteArray());
    }

    private static byte[] bytes(String digits) {
        return HexFormat.of().parseHex(digits);
    }
}
