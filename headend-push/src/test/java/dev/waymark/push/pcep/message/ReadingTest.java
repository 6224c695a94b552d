package dev.waymark.push.pcep.message;

import static dev.waymark.push.pcep.message.Wire.END_OF_SYNC;
import static dev.waymark.push.pcep.message.Wire.FRR_OPEN;
import static dev.waymark.push.pcep.message.Wire.FRR_REPORT;
import static dev.waymark.push.pcep.message.Wire.FRR_REQUEST;
import static dev.waymark.push.pcep.message.Wire.bytes;
import static dev.waymark.push.pcep.message.Wire.decode;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.lsp;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.metric;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.open;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.text;
import static dev.waymark.push.pcep.message.Wire.tlv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
    private static final String A = "20010db8000000000000000000000001";
    private static final String B = "20010db8000000000000000000000002";

    private static Report report(String... objects) throws Exception {
        return Report.read(decode(message(10, objects)).objects());
    }

    private static Open opened(String message) throws Exception {
        return Open.read(decode(message).objects().get(0));
    }

    @Test
    void frrsOpen() throws Exception {
        assertThat(opened(FRR_OPEN))
                .isEqualTo(new Open(new Open.Timers(30, 120), true, true, true, Map.of(Dataplane.MPLS, 8), Set.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0022 0010 00000001 01000000 001a 0004 00000105                    | {MPLS=0}
            0022 0010 00000001 01000000 001a 0004 00000205 001a 0004 00000003 | {MPLS=5}
            0022 0014 00000001 03000000 001b 0008 00000002 2905 2c06          | {SRV6=6}
            0022 0012 00000001 03000000 001b 0006 00000000 2c00 0000          | {SRV6=1}
            0022 0010 00000002 00030000 001b 0004 00000000                    | {SRV6=0}
            0010 0004 00000001                                                | {}
            """)
    void anOpenGivesTheMsdOfEachDataPlane(String tlvs, String depths) throws Exception {
        assertThat(opened(open(tlvs)).depths()).hasToString(depths);
    }

    @Test
    void frrsReport() throws Exception {
        Report report = Report.read(decode(FRR_REPORT).objects());

        assertThat(report)
                .extracting(
                        Report::id,
                        Report::name,
                        Report::setupType,
                        Report::state,
                        Report::delegated,
                        Report::createdByPce)
                .containsExactly(2, "computed-dyn", SetupType.SR_MPLS, "active", true, true);
        assertThat(report.endpoint()).hasToString("192.0.2.3");
        assertThat(report.routes()).hasToString("[[16002, 17003]]");
        assertThat(report.bindings().added()).hasToString("[2222]");
        assertThat(report.attributes()).extracting(PcepObject::objectClass).containsExactly(9, 5, 6);
        assertThat(Report.read(decode(END_OF_SYNC).objects()).endsSynchronisation())
                .isTrue();
    }

    @Test
    void frrsRequest() throws Exception {
        Request request = Request.readAll(decode(FRR_REQUEST)).get(0);

        assertThat(request.id()).isEqualTo(1);
        assertThat(request.ends())
                .isEqualTo(new Request.Ends(IpAddress.parse("198.51.100.1"), IpAddress.parse("192.0.2.3")));
        assertThat(Constraints.read(request.objects(), false).request())
                .isEqualTo(PathRequest.newBuilder()
                        .setMinimize(PathRequest.Objective.TE)
                        .addExcludeAny(0)
                        .setMinBandwidthMbps(0.8)
                        .build());
    }

    /** A label or SID is found beside each kind of NAI, and a hop with only an NAI costs the others nothing. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            240c 1001 03e82000 c0000202                            | 16002
            2418 2001 03e82000 A                                   | 16002
            a410 3001 03e82000 0a000101 0a000102                   | 16002
            2428 4003 03e821ff A B                                 | 16002
            2418 5001 03e82000 c0000201 00000007 c0000202 00000008 | 16002
            2430 6001 03e82000 A 00000007 B 00000008               | 16002
            2408 1009 03e82000                                     | 16002
            050c 1001 03e82000 c0000202                            | 16002
            2408 0008 00000002                                     | index 2
            2408 1004 c0000202                                     | node 192.0.2.2
            2414 2004 A                                            | node 2001:db8::1
            240c 3004 0a000101 0a000102                            | link 10.0.1.1 to 10.0.1.2
            2424 4004 A B                                          | link 2001:db8::1 to 2001:db8::2
            2414 5004 c0000201 00000007 c0000202 00000008          | link 192.0.2.1%7 to 192.0.2.2%8
            242c 6004 A 00000007 B 00000008                        | link 2001:db8::1%7 to 2001:db8::2%8
            2408 9004 00000000                                     | an identifier of type 9
            2818 0002 0000 0001 A                                  | 2001:db8::1
            2828 2008 0000 0001 A B                                | 2001:db8::1
            2820 0006 0000 0030 A 20101000 00000000                | 2001:db8::1
            2840 4004 0000 0005 B A B 20101000 00000000            | 2001:db8::2
            2818 2005 0000 ffff B                                  | node 2001:db8::2
            2830 6001 0000 ffff A 00000007 B 00000008              | link 2001:db8::1%7 to 2001:db8::2%8
            0108 c0000202 2000                                     | a hop of type 1
            """)
    void everyKindOfHopIsRead(String hop, String shown) throws Exception {
        String route = object(7, 0x10, hop.replace("A", A).replace("B", B) + "24080009 03e83000");
        assertThat(report(lsp(1, 0, ""), route).routes()).hasToString("[[" + shown + ", 16003]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0037 0007 00000000 03a980 00                 | [15000]       | []
            0037 0008 01000000 03a981ff                  | [15000]       | []
            0037 0007 00800000 03a980 00                 | []            | [15000]
            0037 0014 02000000 A                         | [2001:db8::1] | []
            0037 001c 03000000 A 0000000e 20101000       | [2001:db8::1] | []
            0037 0004 00000000                           | []            | []
            ffe1 0006 0000 03a98000 0000                 | [15000]       | []
            """)
    void everyFormOfBindingIsRead(String tlv, String added, String removed) throws Exception {
        Bindings.Change change = report(lsp(1, 0, tlv.replace("A", A)), ero()).bindings();
        assertThat(change.added()).hasToString(added);
        assertThat(change.removed()).hasToString(removed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2810 001c 00000000 0006 0001 c0000201 001f 0008 00000064 c0000203 | 100 | 192.0.2.3
            2820 0034 00000000 0006 0001 A 001f 0014 00000064 B               | 100 | 2001:db8::2
            2810 001c 00000000 ffe1 0000 c0000201 ffe3 0008 00000064 c0000203 | 100 | 192.0.2.3
            2210 0018 00000009 0003 0004 000000c8 0001 0004 00000064          | 100 | null
            2210 000c 00000009 0001 00ff                                      | 0   | null
            2210 0010 00000a4c 0001 0004 00000064                             | 0   | null
            """)
    void theColourIsReadInEveryDialect(String object, int colour, String endpoint) throws Exception {
        Report report = report(lsp(1, 0, ""), object.replace("A", A).replace("B", B), ero());
        assertThat(report.colour()).isEqualTo(colour);
        assertThat(String.valueOf(report.endpoint())).isEqualTo(endpoint);
    }

    @Test
    void theMetricsBeforeAnRroAreNotTheIntendedOnes() throws Exception {
        Report report =
                report(lsp(1, 0, ""), ero(16003), metric(0x10, 2, 1, 30), object(8, 0x10, ""), metric(0x10, 0, 12, 0));
        assertThat(Constraints.read(report.attributes(), true).request().getMinimize())
                .isEqualTo(PathRequest.Objective.DELAY);
    }

    @Test
    void aNameIsShortAndPrintable() throws Exception {
        assertThat(report(lsp(1, 0, tlv(17, text("a\nb\0junk"))), ero()).name()).isEqualTo("a?b");
        assertThat(report(lsp(1, 0, tlv(17, "61".repeat(999))), ero()).name()).hasSize(255);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400a0004                                       | PCEP version 2 is not 1
            200a0008                                       | length 0 should be 4
            200a0008 20100000                              | object 32 has length 0 where 4 octets remain
            200a000c 20100006 00001000                     | object 32 has length 6 where 8 octets remain
            200a000c 2010000c 00001000                     | object 32 has length 12 where 8 octets remain
            200a0010 2010000c 00001000 00110008            | TLV 17 has length 8 where 0 octets remain
            200a0014 20100008 00001000 07100008 24000009   | -2 octets are needed where 2 remain
            200a0018 20100008 00001000 0710000c 24081001 03e82000 | 4 octets are needed where 0 remain
            """)
    void damageIsNamed(String message, String problem) {
        assertThatThrownBy(() -> Report.read(Message.decode(bytes(message)).objects()))
                .isInstanceOf(MalformedException.class)
                .hasMessage(problem);
    }
}
