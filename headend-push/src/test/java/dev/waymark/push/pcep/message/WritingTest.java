package dev.waymark.push.pcep.message;

import static dev.waymark.push.pcep.message.Wire.FRR_REPORT;
import static dev.waymark.push.pcep.message.Wire.FRR_REQUEST;
import static dev.waymark.push.pcep.message.Wire.decode;
import static dev.waymark.push.pcep.message.Wire.hex;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.plain;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Against the layouts of the RFCs. Wireshark 4.0 reads the same in them, but knows no SRv6 hop, binding value or vendor's TLV. */
class WritingTest {
    private static final String SRP = "21100014 00000000 00000001 001c0004 00000001";
    private static final String NAME = "00110010" + text("waymark.100.gold");
    private static final String ENDS_AND_ROUTE =
            "0412000c c0000201 c0000203  07100014 24080009 03e82000 24080009 0426b000";
    private static final String EARLY_BINDING = "ffe10006 0000 03a98000 0000";
    private static final String VENDOR = "22100018 00000009 00010004 00000064 00030004 000000c8";

    private static final Candidate GOLD = new Candidate(
            "waymark.100.gold",
            "gold",
            IpAddress.parse("192.0.2.1"),
            100,
            IpAddress.parse("192.0.2.3"),
            IpAddress.parse("192.0.2.99"),
            200,
            SetupType.SR_MPLS,
            List.of(new Sid.Mpls(16002), new Sid.Mpls(17003)),
            Set.of(new Sid.Mpls(15000)));

    private static void assertIs(Message message, String... hex) {
        assertThat(hex(message)).isEqualTo(plain(String.join("", hex)));
    }

    private static Report frrsLsp() throws Exception {
        return Report.read(decode(FRR_REPORT).objects());
    }

    @Test
    void theOpenOffersUpdatesInitiationBothDataPlanesAndThePolicyAssociation() {
        assertIs(
                Open.write(new Open.Timers(30, 120), 7, Dialect.STANDARD),
                "20010048 01100044 201e7807 00100004 00000005",
                "00220018 00000002 01030000 001a0004 00000100 001b0004 00000000",
                "001a0004 00000100  00230002 00060000  00470004 00000010");
    }

    @Test
    void theStandardDialectHasTheAssociationAndTlv55() {
        assertIs(
                new Operations(Dialect.STANDARD, true).initiate(GOLD).message(),
                "200c00ac" + SRP,
                "20100028 00000009" + NAME + "00370007 00000000 03a98000",
                ENDS_AND_ROUTE,
                "2810004c 00000000 00060001 c0000201 001f0008 00000064 c0000203 00380004 676f6c64",
                "0039001c 0a000000 00000000 00000000 00000000 00000000 c0000263 00000001 003b0004 000000c8");
    }

    @Test
    void ciscoHasAVendorObjectAndTlv65505() {
        assertIs(
                new Operations(Dialect.CISCO, false).initiate(GOLD).message(),
                "200c0078" + SRP + "20100028 00000009" + NAME + EARLY_BINDING + ENDS_AND_ROUTE + VENDOR);
        assertThat(new Operations(Dialect.CISCO, true).initiate(GOLD).message().objects())
                .extracting(PcepObject::objectClass)
                .endsWith(PcepObject.ASSOCIATION, PcepObject.VENDOR);
    }

    @Test
    void frrAlsoGetsItsNamesTerminator() {
        assertIs(
                new Operations(Dialect.FRR, false).initiate(GOLD).message(),
                "200c007c" + SRP + "2010002c 00000009 00110011" + text("waymark.100.gold") + "00000000",
                EARLY_BINDING + ENDS_AND_ROUTE + VENDOR);
    }

    @Test
    void olderJunosHasItsOwnAssociation() {
        assertIs(
                new Operations(Dialect.JUNIPER, false).initiate(GOLD).message(),
                "200c00a4" + SRP + "20100028 00000009" + NAME + EARLY_BINDING + ENDS_AND_ROUTE,
                "28100044 00000000 ffe10000 c0000201 ffe30008 00000064 c0000203",
                "ffe4001c" + "00".repeat(28) + "ffe50004 000000c8");
    }

    @Test
    void anSrv6PathFromAnIpv4HeadendLeavesTheSourceToTheRouter() {
        String endpoint = "20010db8000000000000000000000003";
        Candidate candidate = new Candidate(
                "n",
                "n",
                GOLD.headend(),
                100,
                IpAddress.parse("2001:db8::3"),
                IpAddress.parse("2001:db8::99"),
                200,
                SetupType.SRV6,
                List.of(new Sid.Srv6(IpAddress.parse("fc00:0:2:3::"))),
                Set.of(new Sid.Srv6(IpAddress.parse("fc00:0:1:b::"))));
        assertIs(
                new Operations(Dialect.STANDARD, true).initiate(candidate).message(),
                "200c00d8 21100014 00000000 00000001 001c0004 00000003",
                "20100028 00000009 00110001 6e000000 00370014 02000000 fc000000 0001000b 00000000 00000000",
                "04220024" + "00".repeat(16) + endpoint,
                "0710001c 28180002 0000ffff fc000000 00020003 00000000 00000000",
                "28100058 00000000 00060001 c0000201 001f0014 00000064" + endpoint + "00380001 6e000000",
                "0039001c 0a000000 00000000 20010db8000000000000000000000099 00000001 003b0004 000000c8");
    }

    @Test
    void anUpdateChangesTheBindingAndRepeatsTheConstraints() throws Exception {
        assertIs(
                new Operations(Dialect.STANDARD, true)
                        .update(
                                frrsLsp(),
                                true,
                                List.of(new Sid.Mpls(16003)),
                                new Bindings.Change(Set.of(new Sid.Mpls(15000)), Set.of(new Sid.Mpls(2222))),
                                Constraints.read(frrsLsp().attributes(), true).repeated())
                        .message(),
                "200b006c" + SRP + "20100020 00002009 00370007 00800000 008ae000 00370007 00000000 03a98000",
                "0710000c 24080009 03e83000",
                "09100014 00000001 00000000 00000000 04040000  05100008 47c35000  0610000c 00000002 41200000");
    }

    @Test
    void eachOperationHasTheNextId() throws Exception {
        Operations operations = new Operations(Dialect.STANDARD, true);
        assertIs(
                operations.remove(frrsLsp()).message(),
                "200c0020 21100014 00000001 00000001 001c0004 00000001 20100008 00002001");
        assertIs(
                operations.adopt(frrsLsp()).message(),
                "200c0020 21100014 00000000 00000002 001c0004 00000001 20100008 00002009");
        assertIs(
                operations.returnDelegation(frrsLsp()).message(),
                "200b0024 21100014 00000000 00000003 001c0004 00000001 20100008 00002008 07100004");
    }

    @Test
    void answersToARequest() throws Exception {
        Request request = Request.readAll(decode(FRR_REQUEST)).get(0);
        String parameters = "0014 00000080 00000001 001c0004 00000001";
        assertIs(
                Messages.reply(request, List.of(new Sid.Mpls(16003)), List.of(new Metric(2, false, false, 30))),
                "20040038 0212" + parameters
                        + "0710000c 24080009 03e83000  15100008 00010000  0610000c 00000002 41f00000");
        assertIs(
                Messages.reply(request, Messages.NoPath.UNKNOWN_DESTINATION),
                "20040028 0212" + parameters + "03100010 00000000 00010004 00000002");
        assertIs(Messages.error(ErrorCode.BEYOND_MSD, request), "20060020 0210" + parameters + "0d100008 00000a09");
    }

    @Test
    void theEndsOfASession() {
        assertIs(Messages.close(Messages.Closing.DEAD_TIMER), "2007000c 0f100008 00000002");
        assertIs(Messages.TOO_MUCH_STATE, "2005000c 0c100008 00000401");
    }
}
