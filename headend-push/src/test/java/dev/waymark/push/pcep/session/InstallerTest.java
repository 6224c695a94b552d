package dev.waymark.push.pcep.session;

import static dev.waymark.push.pcep.message.Wire.CREATED;
import static dev.waymark.push.pcep.message.Wire.DELEGATED;
import static dev.waymark.push.pcep.message.Wire.ENABLED;
import static dev.waymark.push.pcep.message.Wire.REMOVED;
import static dev.waymark.push.pcep.message.Wire.SYNC;
import static dev.waymark.push.pcep.message.Wire.UP;
import static dev.waymark.push.pcep.message.Wire.ero;
import static dev.waymark.push.pcep.message.Wire.error;
import static dev.waymark.push.pcep.message.Wire.hex;
import static dev.waymark.push.pcep.message.Wire.lsp;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.named;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.plain;
import static dev.waymark.push.pcep.message.Wire.srp;
import static dev.waymark.push.pcep.message.Wire.tlv;
import static dev.waymark.push.pcep.session.Bench.entry;
import static dev.waymark.push.pcep.session.Bench.report;
import static dev.waymark.push.pcep.session.Bench.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Backup;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.push.Headends;
import dev.waymark.push.pcep.message.Wire;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InstallerTest {
    static final int OURS = DELEGATED | ENABLED | CREATED;
    static final String NAME = "waymark.100.gold";
    static final RouterEntry GOLD = entry("gold", 16002, 17003);
    static final String INSTALLED = "installed [16002, 17003]";

    /** A router that has gold as LSP 5. */
    private static Bench withGold() {
        return Bench.standard(List.of(GOLD), report(0, 5, OURS | UP | SYNC, NAME, ero(16002, 17003)));
    }

    private static String bound(long srpId, int label) {
        return message(
                10,
                srp(srpId, 1),
                lsp(5, OURS | UP, named(NAME, 0, 3) + tlv(55, "00000000%05x0".formatted(label))),
                ero(16002, 17003));
    }

    @Test
    void aPolicyIsCreatedUpdatedAndRemovedAndEachIsConfirmedByItsReport() {
        Bench bench = Bench.standard(List.of(GOLD));
        assertThat(bench.heard()).containsExactly("create waymark.100.gold [16002, 17003]");
        assertThat(bench.says(report(1, 5, OURS, NAME, ero(16002, 17003))).status("gold"))
                .isEqualTo("nothing");
        assertThat(bench.says(report(0, 5, OURS | UP, NAME, ero(16002, 17003))).status("gold"))
                .isEqualTo(INSTALLED);

        assertThat(bench.wants(entry("gold", 16003)).heard()).containsExactly("update 5 [16003]");
        assertThat(bench.says(report(2, 5, OURS | UP, NAME, ero(16002, 17003))).status("gold"))
                .isEqualTo(INSTALLED);
        assertThat(bench.says(message(10, lsp(5, OURS | UP, ""), ero(16003))).status("gold"))
                .isEqualTo("installed [16003]");

        assertThat(bench.withdraws("gold").heard()).containsExactly("remove 5");
        assertThat(bench.status("gold")).isEqualTo("installed [16003]");
        assertThat(bench.says(report(3, 5, OURS | REMOVED, NAME)).status("gold"))
                .isEqualTo("nothing");
        assertThat(bench.pass(400).heard()).isEmpty();
    }

    @Test
    void afterARestartOnlyWhatDiffersIsTouched() {
        Bench bench = Bench.standard(
                List.of(GOLD, entry("moved", 16003), with(entry("new", 16004), policy -> policy.setColor(7))),
                report(0, 1, OURS | UP | SYNC, NAME, ero(16002, 17003)),
                report(0, 2, OURS | UP | SYNC, "waymark.100.moved", ero(16009)),
                report(0, 3, OURS | UP | SYNC, "waymark.100.deleted", ero(16003)),
                report(0, 4, OURS | UP | SYNC, "of-another-pce", ero(16003)),
                report(0, 5, DELEGATED | UP | SYNC, "waymark.100.configured", ero(16003)),
                report(0, 6, UP | SYNC, "static", ero(16003)));

        assertThat(bench.heard()).containsExactly("remove 3", "update 2 [16003]", "create waymark.7.new [16004]");
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);
        assertThat(bench.calls).isEmpty();
    }

    @Test
    void aDuplicateGoesAndTheRightOneStays() {
        Bench bench = Bench.standard(
                List.of(GOLD),
                report(0, 1, OURS | UP, "waymark.7.gold", ero(16003)),
                report(0, 2, OURS | UP, NAME, ero(16002, 17003)));
        assertThat(bench.says(report(1, 1, OURS | REMOVED, "")).heard()).containsExactly("remove 1");
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);
    }

    @Test
    void aNewColourOrEndpointReplacesTheLsp() {
        String gone = report(1, 5, OURS | REMOVED, NAME);
        assertThat(withGold()
                        .wants(with(GOLD, policy -> policy.setColor(-1)))
                        .says(gone)
                        .heard())
                .containsExactly("remove 5", "create waymark.4294967295.gold [16002, 17003]");
        assertThat(withGold()
                        .wants(with(GOLD, policy -> policy.setEndpoint("192.0.2.4")))
                        .says(gone)
                        .heard())
                .containsExactly("remove 5", "create waymark.100.gold [16002, 17003]");
    }

    @Test
    void aBindingSidMustBeReportedToo() {
        Bench bench = withGold().wants(with(GOLD, policy -> policy.setBindingLabel(15000)));
        assertThat(bench.heard()).containsExactly("update 5 [16002, 17003] bound to [15000]");
        assertThat(bench.says(bound(1, 24001)).pass(30).status("gold"))
                .isEqualTo("refused, kept: after 30 s, the router has the list, but not the binding SID 15000");

        bench.says(bound(0, 15000), message(10, lsp(5, OURS | UP, ""), ero(16002, 17003)));
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);
    }

    @Test
    void frrTakesANewBindingSidOnlyWithANewLsp() {
        Bench bench = Bench.frr(List.of(with(GOLD, policy -> policy.setBindingLabel(15001))), bound(0, 15000));
        assertThat(bench.says(report(1, 5, OURS | REMOVED, NAME)).heard())
                .containsExactly("remove 5", "create waymark.100.gold [16002, 17003] bound to [15001]");
    }

    @Test
    void anErrorIsARefusalAndIsTriedAgainEverMoreSeldom() {
        Bench bench = withGold().wants(entry("gold", 16003)).says(error(1, 10, 2));
        assertThat(bench.status("gold")).isEqualTo("refused, kept: the router refuses: PCErr 10/2 (bad label)");
        assertThat(bench.pass(4).heard()).hasSize(1);
        assertThat(bench.pass(1).heard()).containsExactly("update 5 [16003]");
        assertThat(bench.says(error(2, 10, 2)).pass(9).heard()).isEmpty();
        assertThat(bench.pass(1).heard()).containsExactly("update 5 [16003]");
        assertThat(bench.says(report(3, 5, OURS | UP, NAME, ero(16003))).status("gold"))
                .isEqualTo("installed [16003]");
    }

    @Test
    void anErrorInAReportIsARefusal() {
        Bench bench = withGold().wants(entry("gold", 16003));
        bench.says(message(10, srp(1, 1), lsp(5, OURS | UP, tlv(20, "00000004")), ero(16002, 17003)));
        assertThat(bench.status("gold"))
                .isEqualTo("refused, kept: the router refuses: the parameters are unacceptable");
    }

    @Test
    void silenceIsARefusalThatALateReportMends() {
        Bench bench = Bench.standard(List.of(GOLD)).pass(30);
        assertThat(bench.status("gold")).isEqualTo("refused: after 30 s, the router does not report the LSP");
        assertThat(bench.says(report(1, 5, OURS | UP, NAME, ero(16002, 17003))).status("gold"))
                .isEqualTo(INSTALLED);
        assertThat(bench.pass(60).heard()).hasSize(1);
    }

    @Test
    void anLspThatIsDownIsNotInstalledAndIsNotSentAgain() {
        Bench bench = Bench.standard(List.of(GOLD))
                .says(report(1, 5, OURS | 0x40, NAME, ero(16002, 17003)))
                .pass(6);
        assertThat(bench.status("gold")).isEqualTo("refused: the router has the list, but reports the LSP going up");
        assertThat(bench.says(report(0, 5, OURS | UP, NAME, ero(16002, 17003))).status("gold"))
                .isEqualTo(INSTALLED);
        assertThat(bench.says(report(0, 5, OURS, NAME, ero(16002, 17003))).status("gold"))
                .endsWith("reports the LSP down");
        assertThat(bench.pass(100).heard()).hasSize(1);
    }

    @Test
    void aColourThatTheRouterHasChangedIsNotInstalled() {
        Bench bench = withGold()
                .says(report(0, 5, OURS | UP, NAME, ero(16002, 17003), object(34, 0x10, "00000009 00010004 00000001")));
        assertThat(bench.status("gold")).endsWith("the router has given the LSP colour 1");
    }

    @Test
    void whatTheRouterLosesIsPutBackButNotDuringAPause() {
        Bench bench = withGold();
        bench.headends.pause(true);
        assertThat(bench.says(report(0, 5, OURS | UP, NAME, ero(16009)))
                        .pass(60)
                        .heard())
                .isEmpty();
        assertThat(bench.status("gold")).isEqualTo("refused: the router reports [16009] in place of [16002, 17003]");

        bench.headends.hold(true);
        bench.headends.pause(false);
        assertThat(bench.pass(60).heard()).isEmpty();

        bench.headends.hold(false);
        assertThat(bench.pass(1).heard()).containsExactly("update 5 [16002, 17003]");
        assertThat(bench.says(report(0, 5, OURS | REMOVED, NAME)).heard())
                .containsExactly("create waymark.100.gold [16002, 17003]");
    }

    @Test
    void aNewListDoesNotCreateTheLspTwice() {
        Bench bench =
                withGold().says(report(0, 5, OURS | REMOVED, NAME)).pass(1).wants(entry("gold", 16003));
        assertThat(bench.says(report(1, 6, OURS | UP, NAME, ero(16002, 17003))).heard())
                .containsExactly("create waymark.100.gold [16002, 17003]", "update 6 [16003]");
    }

    @Test
    void theEndOfAnOldInstanceIsNotTheEndOfTheLsp() {
        Bench bench =
                Bench.standard(List.of(GOLD), message(10, srp(0, 1), lsp(5, OURS | UP, named(NAME, 1, 3)), ero(16009)));
        bench.says(
                message(10, srp(1, 1), lsp(5, OURS | UP, named(NAME, 2, 3)), ero(16002, 17003)),
                message(10, srp(0, 1), lsp(5, OURS | 0x30, named(NAME, 1, 3)), ero(16009)),
                message(10, srp(0, 1), lsp(5, OURS | REMOVED, named(NAME, 1, 3)), ero(16009)));
        assertThat(bench.pass(10).heard()).containsExactly("update 5 [16002, 17003]");
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);
    }

    @Test
    void anLspThatNoPceControlsIsAdoptedFirst() {
        Bench bench = Bench.standard(
                List.of(GOLD),
                report(0, 1, CREATED | UP, "waymark.100.deleted", ero(16003)),
                report(0, 5, CREATED | UP, NAME, ero(16002, 17003)));
        bench.says(report(1, 1, OURS | UP, "", ero(16003)), report(2, 5, OURS | UP, "", ero(16002, 17003)));
        assertThat(bench.heard()).containsExactly("adopt 1", "adopt 5", "remove 1");
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);
    }

    @Test
    void aRefusedRemovalIsTriedAgain() {
        Bench bench = withGold().withdraws("gold").says(error(1, 19, 10));
        assertThat(bench.status("gold")).startsWith("refused, kept: the router refuses: PCErr 19/10");
        assertThat(bench.pass(5).says(report(2, 5, OURS | REMOVED, NAME)).heard())
                .containsExactly("remove 5", "remove 5");
        assertThat(bench.status("gold")).isEqualTo("nothing");
    }

    @Test
    void aRouterThatDoesNotAnswerHasOnlySoManyOperationsOpen() {
        Bench bench = Bench.standard(Bench.many(1000));
        assertThat(bench.pass(29).heard()).hasSize(256);
        assertThat(bench.pass(30).heard()).hasSize(256);
    }

    static Stream<Arguments> beyondPcep() {
        WeightedList list = WeightedList.getDefaultInstance();
        return Stream.of(
                Arguments.of(
                        with(GOLD, policy -> policy.addSegmentLists(list).addSegmentLists(list)),
                        "PCEP carries one segment list, and the path has 2"),
                Arguments.of(with(GOLD, policy -> policy.addPrefixes("203.0.113.0/24")), "PCEP cannot steer prefixes"),
                Arguments.of(
                        with(GOLD, policy -> policy.setServiceLabel(100)), "PCEP cannot carry a service label or SID"),
                Arguments.of(
                        with(GOLD, policy -> policy.setServiceSid("fc00::1")),
                        "PCEP cannot carry a service label or SID"),
                Arguments.of(with(GOLD, policy -> policy.setEndpoint("pe3")), "PCEP needs an address as the endpoint"),
                Arguments.of(entry("gold", 1, 2, 3, 4, 5), "the list has 5 segments, and the router takes at most 4"),
                Arguments.of(
                        GOLD.toBuilder().setBackup(Backup.getDefaultInstance()).build(),
                        "PCEP cannot carry the backups"),
                Arguments.of(
                        GOLD.toBuilder()
                                .setContextTable(ContextTable.getDefaultInstance())
                                .build(),
                        "PCEP cannot carry the backups"));
    }

    @ParameterizedTest
    @MethodSource
    void beyondPcep(RouterEntry entry, String reason) {
        Bench bench = withGold().wants(entry).pass(60);
        assertThat(bench.status("gold")).startsWith("refused, kept: " + reason);
        assertThat(bench.heard()).isEmpty();
    }

    @Test
    void aStandbyIsLeftToTheControllerAndABypassIsSaidToBeMissing() {
        assertThat(withGold()
                        .wants(with(GOLD, policy -> policy.addStandby(WeightedList.getDefaultInstance())))
                        .status("gold"))
                .isEqualTo(INSTALLED);

        Bench bench =
                withGold().wants(with(entry("gold", 16003), policy -> policy.setBypass(Bypass.getDefaultInstance())));
        assertThat(bench.says(report(1, 5, OURS | UP, NAME, ero(16003)))
                        .pass(60)
                        .heard())
                .containsExactly("update 5 [16003]");
        assertThat(bench.status("gold")).contains("the router has the list, but PCEP cannot carry its bypass");
        assertThat(bench.headends.report("pe1", "gold").getInstalled()).isEqualTo(entry("gold", 16003));
    }

    @Test
    void aContainerGoesWithNoNai() {
        Bench bench = Bench.standard(List.of(with(
                entry("gold"),
                policy -> policy.setDataplane(Dataplane.SRV6)
                        .setEndpoint("2001:db8::3")
                        .addSegments(Segment.newBuilder()
                                .setType(Segment.Type.ADJACENCY)
                                .setNode("pe3")
                                .setLink("p2:pe3")
                                .setSid("fc00:0:2:e001::")))));
        assertThat(hex(bench.messages().get(0)))
                .contains(plain("0710001c 28180002 0000ffff fc000000 0002e001 00000000 00000000"));
    }

    @Test
    void whatWaitsForRoomIsNotSentDuringAPauseNorAfterItIfNoLongerWanted() {
        Bench bench = Bench.frr(Bench.many(34));
        assertThat(bench.heard()).hasSize(32);

        bench.headends.pause(true);
        bench.says(report(1, 1, OURS | UP, "waymark.1000.p0", ero(16003))).withdraws("p32");
        assertThat(bench.pass(1).heard()).isEmpty();

        bench.headends.pause(false);
        assertThat(bench.run().heard()).containsExactly("create waymark.1033.p33 [16003]");
    }

    @Test
    void aPolicyWaitsForTheRemovalOfTheOneWhoseColourItTakes() {
        Bench bench = Bench.standard(List.of(GOLD), report(0, 1, CREATED | UP, "waymark.100.old", ero(16003)));
        assertThat(bench.says(report(1, 1, OURS | UP, "", ero(16003))).heard()).containsExactly("adopt 1", "remove 1");

        assertThat(bench.says(report(2, 1, OURS | REMOVED, "")).heard())
                .containsExactly("create waymark.100.gold [16002, 17003]");
    }

    @Test
    void alsoIfThatOneIsStillBeingCreated() {
        Bench bench = Bench.standard(List.of(GOLD)).withdraws("gold").wants(entry("heir", 16003));

        bench.says(report(1, 5, OURS | UP, NAME, ero(16002, 17003)), report(0, 5, OURS | UP, NAME, ero(16002, 17003)));
        assertThat(bench.heard()).containsExactly("create waymark.100.gold [16002, 17003]", "remove 5");
        assertThat(bench.says(report(2, 5, OURS | REMOVED, "")).heard())
                .containsExactly("create waymark.100.heir [16003]");
    }

    @Test
    void aBindingSidThatIsNotGivenUpIsARefusalUntilItIs() {
        RouterEntry heir =
                with(entry("heir", 16003), policy -> policy.setColor(7).setBindingLabel(15000));
        Bench bench = Bench.standard(List.of(heir), bound(0, 15000)).pass(6);
        assertThat(bench.heard()).containsExactly("remove 5");
        assertThat(bench.status("heir")).isEqualTo("refused: gold still has its binding SID on the router");

        assertThat(bench.says(report(1, 5, OURS | REMOVED, "")).pass(5).heard())
                .containsExactly("create waymark.7.heir [16003] bound to [15000]");
    }

    @Test
    void aRetryThatWaitsForItsPlaceEndsWithItsPolicy() {
        Bench bench = Bench.standard(
                List.of(with(GOLD, policy -> policy.setColor(7))),
                report(0, 1, OURS | UP, "waymark.7.old", ero(16003)),
                report(0, 5, OURS | UP, NAME, ero(16003)));
        bench.says(error(2, 19, 10)).pass(5).says(report(3, 5, OURS | REMOVED, ""));

        assertThat(bench.withdraws("gold")
                        .says(report(1, 1, OURS | REMOVED, ""))
                        .heard())
                .containsExactly("remove 1", "remove 5", "remove 5");
    }

    @Test
    void aRefusedPolicyDoesNotPassForKeptOnceItsLspIsGone() {
        Bench bench = withGold().wants(with(GOLD, policy -> policy.setServiceLabel(100)));

        assertThat(bench.says(report(0, 5, OURS | REMOVED, "")).status("gold"))
                .isEqualTo("refused: PCEP cannot carry a service label or SID");
    }

    @Test
    void aPolicyThatIsKeptAsItIsKeepsItsLspOverAReconnect() {
        Bench bench = withGold().wants(Headends.asItIs("gold")).drops();

        bench.synchronise(Wire.openWith("0006"), report(0, 8, OURS | UP | SYNC, NAME, ero(16002, 17003)));
        assertThat(bench.pass(60).heard()).isEmpty();
        assertThat(bench.status("gold")).isEqualTo(INSTALLED);
    }

    @Test
    void lspsThatComeAndGoDuringAPauseLeaveNothingBehind() {
        Bench bench = Bench.standard(List.of());
        bench.headends.pause(true);

        for (String name : List.of("waymark.100.brief", "delegated")) {
            bench.says(report(0, 1, name.equals("delegated") ? DELEGATED : OURS, name, ero(16009)));
            assertThat(bench.headends.overview().pending()).hasSize(1);
            assertThat(bench.says(report(0, 1, REMOVED, "")).headends.overview().pending())
                    .isEmpty();
        }
    }
}
