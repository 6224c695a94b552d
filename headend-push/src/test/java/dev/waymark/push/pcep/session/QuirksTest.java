package dev.waymark.push.pcep.session;

import static dev.waymark.push.pcep.message.Wire.CREATED;
import static dev.waymark.push.pcep.message.Wire.DELEGATED;
import static dev.waymark.push.pcep.message.Wire.ENABLED;
import static dev.waymark.push.pcep.message.Wire.END_OF_SYNC;
import static dev.waymark.push.pcep.message.Wire.FRR_OPEN;
import static dev.waymark.push.pcep.message.Wire.FRR_REPORT;
import static dev.waymark.push.pcep.message.Wire.REMOVED;
import static dev.waymark.push.pcep.message.Wire.STATEFUL;
import static dev.waymark.push.pcep.message.Wire.UP;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.error;
import static dev.waymark.push.pcep.message.Wire.hex;
import static dev.waymark.push.pcep.message.Wire.lsp;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.metric;
import static dev.waymark.push.pcep.message.Wire.named;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.open;
import static dev.waymark.push.pcep.message.Wire.openWith;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.rp;
import static dev.waymark.push.pcep.message.Wire.srp;
import static dev.waymark.push.pcep.message.Wire.tlv;
import static dev.waymark.push.pcep.session.Bench.entry;
import static dev.waymark.push.pcep.session.Bench.report;
import static dev.waymark.push.pcep.session.Bench.with;
import static dev.waymark.push.pcep.session.InstallerTest.GOLD;
import static dev.waymark.push.pcep.session.InstallerTest.INSTALLED;
import static dev.waymark.push.pcep.session.InstallerTest.NAME;
import static dev.waymark.push.pcep.session.InstallerTest.OURS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.Dialect;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What routers are known to do, from public bug reports and from FRR's source. */
class QuirksTest {
    private static final RouterEntry TO_IPV6 = with(GOLD, policy -> policy.setEndpoint("2001:db8::3"));
    private static final String CREATE = "create waymark.100.gold [16002, 17003]";

    private static Bench router(Dialect dialect, String open, RouterEntry wanted) {
        return new Bench(dialect).wants(List.of(wanted)).synchronise(open);
    }

    /** nttcom/pola PR 28, FRRouting/frr PR 8842. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0001 0006 | 00060001c0000201001f000800000064c0000203 | 003700070000000003a98000
            0001 ffe1 | ffe10000c0000201ffe3000800000064c0000203 | ffe10006000003a98000
            0002 0014 | 000000090001000400000064                 | ffe10006000003a98000
            """)
    void theAssociationTypesOfTheOpenChooseTheDialect(String types, String colour, String binding) {
        Bench bench = router(Dialect.AUTO, openWith(types), with(GOLD, policy -> policy.setBindingLabel(15000)));
        assertThat(hex(bench.messages().get(0))).contains(colour, binding);
    }

    @Test
    void olderJunosTakesNoIpv6() {
        assertThat(router(Dialect.AUTO, openWith("ffe1"), TO_IPV6).status("gold"))
                .isEqualTo("refused: the juniper dialect is for IPv4 only");
    }

    /** It would give every policy colour 1. */
    @Test
    void frrCannotBeRecognisedSoItsDialectMustBeSet() {
        Bench bench = router(Dialect.AUTO, FRR_OPEN, GOLD);
        assertThat(bench.status("gold")).endsWith("set its dialect, such as frr");
        assertThat(bench.says(request(1)).heard()).containsExactly("reply 1: [16002, 17003]");
        assertThat(router(Dialect.STANDARD, FRR_OPEN, GOLD).status("gold"))
                .contains("does not list the SR Policy association");
    }

    /** FRRouting/frr issue 8653. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0022 0005 00000001 01000000                    | 0
            0022 0005 00000001 01000000 001a 0004 00000006 | 6
            001a 0004 00000006                             | 6
            """)
    void theSrCapabilityMayBeMissingOrWhereTheDraftsHadIt(String tlvs, int msd) {
        Bench bench = router(Dialect.CISCO, open(STATEFUL, tlvs), GOLD);
        assertThat(bench.heard()).containsExactly(CREATE);
        assertThat(bench.limits).containsEntry(Dataplane.MPLS, msd);
    }

    /** FRRouting/frr issue 19504. FRR puts the SRP object after the error. */
    @Test
    void aRemovalThatEndsTheSessionIsFinishedInTheNext() {
        String orphan = report(0, 3, OURS | UP, "waymark.100.deleted", ero(16003));
        Bench bench = Bench.frr(List.of(), orphan).says(message(6, object(13, 0x10, "00001301"), srp(1, 1)));
        assertThat(bench.status("deleted"))
                .isEqualTo("refused: the router refuses: PCErr 19/1 (the LSP is not delegated)");
        assertThat(bench.drops().problem())
                .endsWith("closed the connection, after PCErr 19/1 (the LSP is not delegated)");

        bench.synchronise(FRR_OPEN, orphan).says(report(1, 3, OURS | REMOVED, ""));
        assertThat(bench.heard()).containsExactly("remove 3");
        assertThat(bench.status("deleted")).isEqualTo("nothing");
    }

    /** FRRouting/frr issue 22840. */
    @ParameterizedTest
    @EnumSource(names = {"FRR", "AUTO"})
    void frrIsSentNoPathToAnIpv6Endpoint(Dialect dialect) {
        String ends = "20010db8000000000000000000000001 20010db8000000000000000000000003";
        Bench bench = router(dialect, FRR_OPEN, TO_IPV6)
                .says(
                        message(3, rp(1, 1), object(4, 0x22, ends)),
                        message(10, srp(0, 1), lsp(2, DELEGATED, tlv(19, "00".repeat(20) + ends)), ero()));
        assertThat(bench.heard()).containsExactly("error 4/4 for 1", "error 20/1");
        assertThat(bench.status("gold")).startsWith("refused: a path to an IPv6 endpoint makes FRR's pathd abort");
    }

    /** FRRouting/frr issue 22834. */
    @Test
    void noPlspIdIsUsedThatThisSessionHasNotReportedOrHasRemoved() {
        Bench bench = Bench.frr(List.of(GOLD), report(0, 5, OURS | UP, NAME, ero(16002, 17003)), FRR_REPORT);
        bench.stalled = true;
        bench.says(report(0, 2, REMOVED, "")).wants(entry(Requests.entryName("computed-dyn"), 16009));
        assertThat(bench.heard()).isEmpty();

        bench.stalled = false;
        assertThat(bench.drops()
                        .wants(entry("gold", 16003))
                        .synchronise(FRR_OPEN)
                        .heard())
                .containsExactly("create waymark.100.gold [16003]");
    }

    /** nttcom/pola PR 385. {@code ReadingTest} has every type of NAI, and the flags of PR 342. */
    @Test
    void aReportMayAddNaisToTheList() {
        String route = object(7, 0x10, "2410 3001 03e82000 0a000101 0a000102  240c 1001 0426b000 c0000203");
        assertThat(Bench.standard(List.of(GOLD), report(0, 5, OURS | UP, NAME, route))
                        .status("gold"))
                .isEqualTo(INSTALLED);
    }

    /** nttcom/pola PR 56. */
    @Test
    void oneMessageMayHoldManyReports() {
        Bench bench = Bench.standard(
                List.of(GOLD, entry("silver", 16003)),
                message(
                        10,
                        srp(0, 1) + lsp(1, OURS | UP, named(NAME, 0, 3)) + ero(16002, 17003),
                        lsp(2, OURS | UP, named("waymark.100.silver", 0, 3)) + ero(16003),
                        srp(0, 1) + lsp(3, OURS | UP, named("waymark.100.deleted", 0, 3)) + ero(16004)));
        assertThat(bench.heard()).containsExactly("remove 3");
        assertThat(bench.status("silver")).isEqualTo("installed [16003]");
    }

    /** nttcom/pola PR 237. */
    @Test
    void iosXrAsksForAPathWithAReport() {
        Bench bench = new Bench(Dialect.AUTO).wants(List.of()).synchronise(openWith("0014"));
        bench.says(report(
                0,
                9,
                DELEGATED | ENABLED,
                "cfg_blue_discr_100",
                ero(),
                metric(0x10, 0, 2, 0),
                object(34, 0x10, "00000009 00010004 00000014")));
        assertThat(bench.heard()).containsExactly("update 9 [16002, 17003]");
        assertThat(bench.delegations.get("cfg_blue_discr_100").color()).isEqualTo(20);
    }

    /** Traffic Dictator's notes on Cisco and IP Infusion. */
    @Test
    void reportsMayFollowTheEndOfSynchronisation() {
        Bench bench = new Bench(Dialect.CISCO)
                .wants(List.of(GOLD))
                .establish(openWith("0014"))
                .says(END_OF_SYNC);
        bench.pass(4)
                .says(report(0, 1, UP, "static", ero(16003)))
                .pass(4)
                .says(report(0, 5, OURS | UP, NAME, ero(16002, 17003)));
        assertThat(bench.pass(5).heard()).isEmpty();
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);

        assertThat(bench.pass(100)
                        .says(report(0, 6, OURS | UP, "waymark.100.deleted", ero(16003)))
                        .heard())
                .containsExactly("remove 6");
    }

    /** The same notes, on Juniper. */
    @Test
    void aRouterMayDeleteItsLspsWhenItsPceIsLost() {
        Bench bench = Bench.standard(List.of(GOLD), report(0, 5, OURS | UP, NAME, ero(16002, 17003)));
        assertThat(bench.drops().synchronise(openWith("ffe1")).heard()).containsExactly(CREATE);
        assertThat(bench.status("gold")).isEqualTo("nothing");
    }

    /** The same notes. */
    @Test
    void anotherPceMayHaveCreatedTheLspFirst() {
        Bench bench = Bench.standard(List.of(GOLD))
                .says(error(1, 23, 1), report(0, 5, CREATED | UP, NAME, ero(16009)))
                .pass(5);
        assertThat(bench.says(error(2, 19, 1)).heard()).containsExactly(CREATE, "adopt 5");
        assertThat(bench.status("gold"))
                .isEqualTo("refused: the router refuses: PCErr 19/1 (the LSP is not delegated)");
    }

    /** projectcalico/vpp-dataplane PR 1023. */
    @Test
    void severalListsAreNeverJoinedIntoOne() {
        Bench bench = Bench.standard(List.of(GOLD), report(0, 5, OURS | UP, NAME, ero(16002), ero(17003)));
        assertThat(bench.heard()).containsExactly("update 5 [16002, 17003]");
        assertThat(bench.pass(30).status("gold"))
                .endsWith("the router reports [16002] or [17003] in place of [16002, 17003]");
    }

    @Test
    void frrSetsTheCreateFlagOnItsOwnLspsAndWouldRemoveThem() {
        Bench bench = Bench.frr(List.of(), FRR_REPORT);
        assertThat(bench.delegations).containsOnlyKeys("computed-dyn");
        assertThat(bench.withdraws(Requests.entryName("computed-dyn")).heard()).containsExactly("update 2 []");
    }

    @Test
    void afterALostSessionFrrAsksForOurLspsWithoutNamingThem() {
        Bench bench =
                new Bench(Dialect.FRR).wants(List.of(GOLD)).establish(FRR_OPEN).pass(1);
        bench.paths = request -> Bench.path(16003);
        bench.stalled = true;
        assertThat(bench.says(END_OF_SYNC, request(1), request(2)).pass(10).heard())
                .isEmpty();

        bench.stalled = false;
        bench.pass(2)
                .says(report(1, 5, OURS, NAME, ero(16003)), report(0, 6, OURS | UP, "waymark.100.deleted", ero(16003)));
        assertThat(bench.heard())
                .containsExactly("reply 1: [16003]", "reply 2: [16003]", CREATE, "update 5 [16002, 17003]", "remove 6");
    }

    @Test
    void frrAnswersACreationWithTheLspThatIsInItsWay() {
        Bench bench = Bench.frr(List.of(GOLD)).says(report(1, 3, UP, "static-exp", ero(16003)));
        assertThat(bench.status("gold"))
                .isEqualTo("refused: the router has \"static-exp\" for the colour and endpoint");
    }

    @Test
    void frrReadsOnlyNineHopsAndKeepsOnlyShortNames() {
        Bench bench = router(Dialect.FRR, FRR_OPEN.replaceFirst("08$", "20"), entry("gold", new int[10]));
        assertThat(bench.limits).containsEntry(Dataplane.MPLS, 9);
        assertThat(bench.status("gold")).endsWith("the router takes at most 9");
        assertThat(bench.wants(entry("n".repeat(52), 16003)).status("n".repeat(52)))
                .contains("FRR keeps 63 characters");
        assertThat(bench.wants(entry("n".repeat(51), 16003)).heard()).hasSize(1);
    }

    @Test
    void frrWouldTakeAPathsCostForItsNewBound() {
        assertThat(hex(Bench.frr(List.of())
                        .says(request(1, metric(0x12, 3, 2, 100)))
                        .messages()
                        .get(0)))
                .endsWith(ero(16002, 17003));
    }

    @Test
    void frrLosesReportsInABurstSoItIsGivenLittleAtATime() {
        Bench bench = Bench.frr(Bench.many(40));
        assertThat(bench.heard()).hasSize(32);
        assertThat(bench.says(report(0, 9, OURS | UP, "waymark.1032.p32", ero(16009)))
                        .status("p32"))
                .isEqualTo("nothing");
        assertThat(bench.says(report(1, 1, OURS, "waymark.1000.p0", ero(16003)), error(2, 24, 1))
                        .heard())
                .containsExactly("update 9 [16003]", "create waymark.1033.p33 [16003]");
        assertThat(bench.pass(30).heard()).contains("create waymark.1039.p39 [16003]");
    }
}
