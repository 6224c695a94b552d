package dev.waymark.lab.agent;

import static dev.waymark.lab.agent.Entries.BOTH_FAMILIES;
import static dev.waymark.lab.agent.Entries.H_TO_P;
import static dev.waymark.lab.agent.Entries.H_TO_Q;
import static dev.waymark.lab.agent.Entries.MPLS_BYPASS;
import static dev.waymark.lab.agent.Entries.MPLS_CONTEXT;
import static dev.waymark.lab.agent.Entries.MPLS_LOCAL_BYPASS;
import static dev.waymark.lab.agent.Entries.P_TO_E;
import static dev.waymark.lab.agent.Entries.SRV6_BYPASS;
import static dev.waymark.lab.agent.Entries.SRV6_CONTEXT;
import static dev.waymark.lab.agent.Entries.SRV6_LOCAL_BYPASS;
import static dev.waymark.lab.agent.Entries.X_TO_E;
import static dev.waymark.lab.agent.Entries.encapsulated;
import static dev.waymark.lab.agent.Entries.labelled;
import static dev.waymark.lab.agent.Entries.list;
import static dev.waymark.lab.agent.Entries.mplsBackup;
import static dev.waymark.lab.agent.Entries.mplsPolicy;
import static dev.waymark.lab.agent.Entries.policy;
import static dev.waymark.lab.agent.Entries.srv6Backup;
import static dev.waymark.lab.agent.Entries.srv6PolicyForIpv4;
import static dev.waymark.lab.agent.Entries.srv6PolicyForIpv6;
import static dev.waymark.lab.agent.Testbed.CE4;
import static dev.waymark.lab.agent.Testbed.CE6;
import static dev.waymark.lab.agent.Testbed.marked;
import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.lab.guest.Guest;
import dev.waymark.lab.guest.Job;
import dev.waymark.lab.guest.Pings;
import dev.waymark.lab.guest.Router;
import dev.waymark.lab.guest.ScriptedController;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The packaged agent on a real kernel, with real packets. */
@Tag("dataplane")
@Order(1)
class LinuxAgentTest {
    private static final String H4 = "10.255.0.1";
    private static final String H6 = "2001:db8:1::1";

    /** So many answers cannot all have been under way before an event. */
    private static final int ANSWERS = 20;

    private static ScriptedController controller;
    private static Guest guest;
    private static Testbed net;

    @BeforeAll
    static void boot() throws Exception {
        controller = new ScriptedController();
        guest = Guest.boot(controller.port());
        net = new Testbed(guest, controller);
        eventually(() -> assertThat(List.of("h", "p", "x")).allMatch(controller::isConnected));
    }

    @AfterEach
    void removingTheEntriesLeavesNothingBehind() {
        net.mendEgress();
        controller.setAway(false);
        controller.withdrawAll();
        for (Router router : List.of(net.h, net.p, net.x)) {
            eventually(() -> assertThat(marked(router)).isEmpty());
        }
        assertThat(guest.sh("ls /run/waymark-agent/*")).doesNotContain("entry", "context", "displaced");
    }

    @AfterAll
    static void shutDown() throws Exception {
        try (ScriptedController first = controller;
                Guest second = guest;
                Testbed third = net) {
            // Closes those that were made.
        }
    }

    @Nested
    class Headend {
        @Test
        void pushesTheStackAndTheServiceLabelOnBothFamilies() {
            controller.install("h", mplsPolicy(labelled(H_TO_P)));

            assertThat(firstPacket(net.p, "to-h", "mpls", net.h, H4, CE4))
                    .containsSubsequence("label 16004", "label 500", "[S]", H4 + " > " + CE4);
            assertThat(firstPacket(net.p, "to-h", "mpls", net.h, H6, CE6))
                    .containsSubsequence("label 16004", "label 500", "[S]", H6 + " > " + CE6);
        }

        @Test
        void forwardsWithoutALabelWhereTheStackIsEmpty() {
            controller.install("p", policy("php", BOTH_FAMILIES, "next_hops { " + P_TO_E + " }"));

            assertThat(firstPacket(net.e, "to-p", "icmp", net.p, "10.255.0.2", CE4))
                    .contains("echo request");
            assertThat(firstPacket(net.e, "to-p", "dst " + CE6, net.p, "2001:db8:2::1", CE6))
                    .contains("echo request");
        }

        @Test
        void encapsulatesOverItsOwnLinkWithExactlyTheListedSids() {
            controller.install("h", srv6PolicyForIpv6(encapsulated(H_TO_P), "source: '" + H6 + "'"));
            controller.install("h", srv6PolicyForIpv4(encapsulated(H_TO_P), "source: '2001:db8:1::2'"));

            String header = H6 + " > 2001:db8:4::e: RT6 (len=4, type=4, segleft=1, last-entry=1, tag=0, "
                    + "[0]2001:db8:4::%s, [1]2001:db8:4::e) IP";
            assertThat(firstPacket(net.p, "to-h", "ip6[6]=43", net.h, H6, CE6)).contains(header.formatted("d6"));
            assertThat(firstPacket(net.p, "to-h", "ip6[6]=43", net.h, H4, CE4)).contains(header.formatted("d4"));
        }

        @Test
        void spreadsFlowsOverItsNextHops() {
            controller.install("h", mplsPolicy(labelled(H_TO_P), labelled(H_TO_Q)));
            assertBothLinksCarry("mpls");

            controller.withdraw("h", "gold");
            controller.install("h", srv6PolicyForIpv4(encapsulated(H_TO_P), encapsulated(H_TO_Q)));
            controller.install("h", srv6PolicyForIpv6(encapsulated(H_TO_P), encapsulated(H_TO_Q)));
            assertBothLinksCarry("ip6[6]=43");
        }

        @Test
        void aBindingAddsTheSegmentsButNotTheService() {
            controller.install("h", mplsPolicy(labelled(H_TO_P), "binding_label: 15000"));
            controller.install(
                    "h",
                    policy(
                            "bound",
                            "dataplane: SRV6 binding_sid: '2001:db8:1::b' service_sid: '2001:db8:4::d4'",
                            "next_hops { " + H_TO_P + " sids: ['2001:db8:4::e', '2001:db8:4::d0'] }"));
            net.e.ip6("route replace 2001:db8:4::d0 encap seg6local action End.DT6 table 254 dev sid");
            net.q.ip("""
                    route add 203.0.113.1 encap mpls 15000 via 10.0.2.1
                    route add 2001:db8:ce::1 encap seg6 mode encap segs 2001:db8:1::b,2001:db8:ce::1 dev to-h""");

            assertThat(firstPacket(net.p, "to-h", "mpls", net.q, "10.255.0.3", CE4))
                    .containsPattern("MPLS \\(label 16004, tc 0, \\[S]");
            assertThat(firstPacket(net.p, "to-h", "ip6[6]=43", net.q, "2001:db8:3::1", CE6))
                    .containsSubsequence("[0]2001:db8:4::d0, [1]2001:db8:4::e)", "> " + CE6 + ": RT6", "segleft=0");
            net.q.ip("route del 203.0.113.1\nroute del 2001:db8:ce::1");
        }

        @Test
        void replacesWithoutAGap() {
            controller.install("h", policy("gold", "prefixes: '203.0.113.0/24'", labelled(H_TO_P)));
            controller.install("h", srv6PolicyForIpv6(encapsulated(H_TO_P)));
            Pings mpls = net.h.pings(H4, CE4);
            Pings srv6 = net.h.pings(H6, CE6);

            for (String hop : List.of(H_TO_Q, H_TO_P, H_TO_Q)) {
                controller.install("h", policy("gold", "prefixes: '203.0.113.0/24'", labelled(hop)));
                controller.install("h", srv6PolicyForIpv6(encapsulated(hop)));
            }

            assertThat(mpls.stopAfterAnswers(ANSWERS).lost()).isZero();
            assertThat(srv6.stopAfterAnswers(ANSWERS).lost()).isZero();
            eventually(() -> assertThat(marked(net.h)).contains("to-q").doesNotContain("to-p"));
        }

        private void assertBothLinksCarry(String filter) {
            for (String destination : List.of("203.0.113.", "2001:db8:ce::")) {
                Job viaP = net.p.capture("to-h", 1, "inbound and " + filter);
                Job viaQ = net.q.capture("to-h", 1, "inbound and " + filter);
                net.h.sh("for i in {10..50}; do echo >/dev/udp/" + destination + "$i/9; done");
                assertThat(List.of(viaP.await().output(), viaQ.await().output()))
                        .allMatch(packet -> packet.contains("> " + destination));
            }
        }
    }

    @Nested
    class WeightedLists {
        private static final int FLOWS = 200;
        private static final String V4 = "203.0.113.";
        private static final String V6 = "2001:db8:ce::";

        @Test
        void mplsSharesFlowsByWeightAlsoForItsBinding() {
            controller.install(
                    "h",
                    mplsPolicy(
                            "binding_label: 15000",
                            list("segment_lists", 7, labelled(H_TO_P)),
                            list("segment_lists", 1, labelled(H_TO_P).replace("16004", "16005"))));
            net.q.ip("route add 203.0.113.0/24 encap mpls 15000 via 10.0.2.1");

            assertAnEighthHas("label 16005", "mpls", net.h, V4);
            assertAnEighthHas("label 16005", "mpls", net.h, V6);
            assertAnEighthHas("label 16005", "mpls", net.q, V4);
            net.q.ip("route del 203.0.113.0/24");
        }

        @Test
        void srv6SharesFlowsByWeightAlsoForItsBinding() {
            String lists = list("segment_lists", 7, encapsulated(H_TO_P))
                    + list("segment_lists", 1, encapsulated(H_TO_P).replace("4::e", "7::e"));
            controller.install("h", srv6PolicyForIpv4(lists));
            controller.install("h", srv6PolicyForIpv6(lists, "binding_sid: '2001:db8:1::b'"));
            net.q.ip("route add 2001:db8:ce::/48 encap seg6 mode encap segs 2001:db8:1::b,2001:db8:ce::1 dev to-h");

            assertAnEighthHas("> 2001:db8:7::e", "ip6[6]=43", net.h, V4);
            assertAnEighthHas("> 2001:db8:7::e", "ip6[6]=43", net.h, V6);
            assertAnEighthHas("> 2001:db8:7::e", "ip6[6]=43", net.q, V6);
            net.q.ip("route del 2001:db8:ce::/48");
        }

        @Test
        void theStandbyCarriesTrafficWhileTheActiveLinkIsDown() {
            controller.install(
                    "h",
                    policy(
                            "gold",
                            "prefixes: '203.0.113.0/24' service_label: 500",
                            labelled(H_TO_P),
                            list("standby", 1, labelled(H_TO_Q))));
            controller.install("h", srv6PolicyForIpv6(encapsulated(H_TO_P), list("standby", 1, encapsulated(H_TO_Q))));

            controller.setAway(true);
            List<Pings> streams = List.of(net.h.pings(H4, CE4), net.h.pings(H6, CE6));
            String before = marked(net.h);

            net.p.ip("link set to-h down");
            streams.forEach(pings -> System.out.println("Standby: " + pings.stopAfterAnswers(ANSWERS)));

            net.p.ip("link set to-h up");
            eventually(() -> assertThat(marked(net.h)).isEqualTo(before));
            assertThat(firstPacket(net.p, "to-h", "mpls", net.h, H4, CE4)).contains("label 16004");
            assertThat(firstPacket(net.p, "to-h", "ip6[6]=43", net.h, H6, CE6)).contains("> 2001:db8:4::e");
        }

        /** The kernel seeds its hash anew at each boot. Fewer than one seed in a hundred million misses these bounds. */
        private void assertAnEighthHas(String text, String filter, Router from, String destinations) {

            Job capture = net.p.capture("to-h", FLOWS, "inbound and " + filter);
            // With "inbound", tcpdump misses the first packet.
            from.sh("for i in {10..%d}; do echo >/dev/udp/%s$i/9; done".formatted(20 + FLOWS, destinations));
            assertThat(capture.await()
                            .output()
                            .lines()
                            .filter(packet -> packet.contains(text))
                            .count())
                    .as("flows from %s to %s", from.name(), destinations)
                    .isBetween(3L, 60L);
        }
    }

    @Nested
    class Protection {
        @Test
        void mplsSwitchesOnTheLinkEventAndBack() {
            String igpRoute = net.p.mpls("route show 16004");
            protectMpls();
            assertThat(net.p.mpls("route show 16004")).isEqualTo(igpRoute);

            assertSurvives("MPLS", net.h, H4, CE4, net.p);
            assertThat(firstPacket(net.q, "to-p", "mpls", net.h, H6, CE6))
                    .containsSubsequence("label 16005", "label 900", "label 500", "[S]");

            net.mendEgress();
            eventually(() -> assertThat(net.p.mpls("route show 16004")).isEqualTo(igpRoute));
        }

        @Test
        void theProtectorRoutesWhatHasNoServiceLabel() {
            protectMpls();
            controller.install("h", policy("gold", BOTH_FAMILIES, labelled(H_TO_P)));

            assertSurvives("MPLS without a service label", net.h, H6, CE6, net.p);
            assertThat(net.h.reaches(H4, CE4)).isTrue();
        }

        @Test
        void aLiveRouteOfTheIgpWinsOverTheBypass() {
            protectMpls();
            net.cutEgressFrom(net.p);
            awaitBypassOnLabel();

            net.p.mpls("route del 16004");
            awaitBypassOnLabel();

            net.agent(net.p).skipOutput();
            net.p.mpls("route replace 16004 as 16004 via inet 10.0.3.2 proto isis");
            net.agent(net.p).awaitOutput("is the IGP's again");
            controller.withdraw("p", "backup:mpls");
            assertThat(net.p.mpls("route show 16004")).contains("as to 16004", "proto isis");
            net.p.mpls("route replace 16004 via inet 10.0.4.2 proto isis");
        }

        @Test
        void aLabelThatTheIgpDeletedKeepsItsBypassUntilTheIgpHasItAgain() {
            protectMpls();
            net.cutEgressFrom(net.p);
            awaitBypassOnLabel();
            net.p.mpls("route del 16004");
            awaitBypassOnLabel();

            net.mendEgress();
            // An answer shows that the agent has been through its labels since the link returned.
            controller.install("p", mplsPolicy(labelled(P_TO_E)));
            assertThat(firstPacket(net.q, "to-p", "mpls", net.h, H4, CE4)).contains("label 900");

            net.agent(net.p).skipOutput();
            net.p.mpls("route replace 16004 via inet 10.0.4.2 proto isis");
            net.agent(net.p).awaitOutput("is the IGP's again");
        }

        @Test
        void srv6NeedsNoRunningAgentAndLeavesLiveRoutesAlone() {
            protectSrv6();
            assertThat(firstPacket(net.e, "to-p", "ip6[6]=43", net.h, H6, CE6)).contains("> 2001:db8:4::e:");
            net.agent(net.p).stop("TERM");

            assertSurvives("SRv6", net.h, H6, CE6, net.p);
            assertThat(firstPacket(net.q, "to-p", "ip6[6]=43", net.h, H4, CE4))
                    .containsSubsequence(
                            "> 2001:db8:5::e: RT6 (len=4, type=4, segleft=1, last-entry=1, tag=0, "
                                    + "[0]2001:db8:5::99, [1]2001:db8:5::e) IP6",
                            "[0]2001:db8:4::d4");

            net.startAgent(net.p).awaitOutput("restored 1 of 1");
            net.p.ip6("route add 2001:db8:4::/48 via 2001:db8:0:3::2 proto isis metric 21");
            assertThat(firstPacket(net.q, "to-p", "ip6[6]=43", net.h, H6, CE6)).doesNotContain("2001:db8:5::99");
            net.p.ip6("route del 2001:db8:4::/48 metric 21");
        }

        @Test
        void aProtectorRepairsForItself() {
            controller.install("x", MPLS_CONTEXT);
            controller.install("x", SRV6_CONTEXT);
            controller.install("x", mplsBackup(X_TO_E, MPLS_LOCAL_BYPASS));
            controller.install("x", srv6Backup(X_TO_E, SRV6_LOCAL_BYPASS));
            controller.install("h", policy("gold", "prefixes: '203.0.113.0/24' service_label: 500", labelled(H_TO_Q)));
            controller.install("h", srv6PolicyForIpv6(encapsulated(H_TO_Q)));

            assertSurvives("MPLS, local", net.h, H4, CE4, net.x);
            net.mendEgress();
            assertSurvives("SRv6, local", net.h, H6, CE6, net.x);
        }

        @Test
        void aHeadendRepairsForItself() {
            controller.install("x", MPLS_CONTEXT);
            controller.install("x", SRV6_CONTEXT);
            controller.install(
                    "p",
                    policy(
                            "gold",
                            "prefixes: '203.0.113.0/24' service_label: 500 next_hops { " + P_TO_E + " }",
                            MPLS_BYPASS));
            controller.install("p", srv6PolicyForIpv6(encapsulated(P_TO_E), SRV6_BYPASS));

            assertSurvives("MPLS at the headend", net.p, "10.255.0.2", CE4, net.p);
            net.mendEgress();
            eventually(() -> assertThat(marked(net.p)).containsPattern("mpls +500 via 10.0.4.2"));
            assertSurvives("SRv6 at the headend", net.p, "2001:db8:2::1", CE6, net.p);
        }

        @Test
        void theContextFollowsTheProtectorsOwnSid() {
            String table = "name: 'context:srv6' context_table { dataplane: SRV6 mirror_sid: '2001:db8:5::99' "
                    + "services { egress_sid: '2001:db8:4::d7' protector_sid: '2001:db8:5::d7' } }";
            assertThat(controller.offer("x", table)).contains("no SRv6 behaviour", "2001:db8:5::d7");

            net.x.ip6("""
                    nexthop add id 7 encap seg6local action End.DT6 table 11 dev sid
                    route add 2001:db8:5::d7 nhid 7""");
            awaitRefusal("x", "context:srv6", "");
            assertThat(marked(net.x)).containsPattern("2001:db8:4::d7 .*End.DT6 table 11");

            net.x.ip6("nexthop replace id 7 encap seg6local action End.DX6 nh6 2001:db8:0:8::2 dev sid");
            eventually(() -> assertThat(marked(net.x)).containsPattern("2001:db8:4::d7 .*End.DX6"));

            net.x.ip("nexthop del id 7");
            awaitRefusal(
                    "x", "context:srv6", "the kernel has no SRv6 behaviour for the protector's SID 2001:db8:5::d7");
            assertThat(marked(net.x)).doesNotContain("2001:db8:4::d7");
        }
    }

    @Nested
    class LifeCycle {
        @Test
        void aRestartedAgentChangesNothingAndArmsItsBackupsWithoutTheController() {
            String igpRoute = net.p.mpls("route show 16004");
            protectMpls();
            controller.install("p", srv6Backup(P_TO_E, SRV6_BYPASS));
            controller.install("p", mplsPolicy(labelled("address: '10.0.3.2'"), "binding_label: 15000"));
            controller.install("x", SRV6_CONTEXT);
            controller.setAway(true);
            net.cutEgressFrom(net.p);
            awaitBypassOnLabel();
            Pings pings = net.h.pings(H4, CE4);

            List<Job> monitors = new ArrayList<>();
            for (Router router : List.of(net.p, net.x)) {
                net.agent(router).stop("KILL");
                router.ip("route add 198.51.100.0/24 dev sid proto 87");
                monitors.add(router.start("ip monitor route rule link"));
                net.startAgent(router).awaitOutput("waiting for it");
            }

            assertThat(pings.stopAfterAnswers(ANSWERS).lost()).isZero();
            assertThat(monitors)
                    .allSatisfy(
                            monitor -> assertThat(monitor.stop("TERM").output()).isEmpty());
            net.mendEgress();
            eventually(() -> assertThat(net.p.mpls("route show 16004")).isEqualTo(igpRoute));
            assertSurvives("MPLS after a restart", net.h, H4, CE4, net.p);
            assertThat(marked(net.p)).contains("198.51.100.0/24");
            controller.setAway(false);
            eventually(() -> assertThat(marked(net.p)).doesNotContain("198.51.100.0/24"));
        }

        @Test
        void aKernelRefusalUndoesTheWholeInstall() {
            controller.install("h", mplsPolicy(labelled(H_TO_P)));
            String before = marked(net.h);
            net.h.sh("echo 1 >/proc/sys/net/ipv6/conf/to-q/disable_ipv6");

            assertThat(controller.offer("h", mplsPolicy(labelled(H_TO_Q))))
                    .startsWith("the kernel refused to add the route for 2001:db8:ce::/48: IPv6 is disabled");
            assertThat(controller
                            .report("h", "gold")
                            .getInstalled()
                            .getPolicy()
                            .getNextHops(0)
                            .getNode())
                    .isEqualTo("p");
            eventually(() -> assertThat(marked(net.h)).isEqualTo(before));

            net.h.sh("echo 0 >/proc/sys/net/ipv6/conf/to-q/disable_ipv6; ip address add 2001:db8:0:2::1/64 dev to-q");
            awaitRefusal("h", "gold", "");
            assertThat(firstPacket(net.q, "to-h", "mpls", net.h, H6, CE6)).contains("label 16004");
        }

        @Test
        void whatAFlapDropsIsReportedAndPutBack() {
            controller.install("h", mplsPolicy(labelled(H_TO_P), "binding_label: 15000"));
            String before = marked(net.h);

            net.h.ip("link set to-p down");
            awaitRefusal("h", "gold", "none of the policy's next hops is up");
            net.h.ip("link set to-p up");
            awaitRefusal("h", "gold", "");
            assertThat(marked(net.h)).isEqualTo(before);

            net.h.ip("route del 203.0.113.0/24");
            eventually(() -> assertThat(marked(net.h)).isEqualTo(before));
        }

        @Test
        void itWinsOverTheIgpByMetricAndOverwritesNothing() {
            net.h.ip("route add 203.0.113.0/24 dev sid proto isis metric 20");
            net.h.mpls("route add 15000 dev sid proto isis");

            controller.install("h", mplsPolicy(labelled(H_TO_P)));
            assertThat(net.h.reaches(H4, CE4)).isTrue();
            assertThat(controller.offer("h", policy("bound", "binding_label: 15000", labelled(H_TO_P))))
                    .isEqualTo("a route of protocol 187 already holds label 15000");
            assertThat(controller.offer("h", policy("later", BOTH_FAMILIES, labelled(H_TO_Q))))
                    .endsWith("is taken by gold");

            controller.withdraw("h", "gold");
            awaitRefusal("h", "later", "");
            controller.withdrawAll();
            assertThat(net.h.ip("route show 203.0.113.0/24")).contains("proto isis");
            assertThat(net.h.mpls("route show 15000")).contains("proto isis");
            net.h.sh("ip route del 203.0.113.0/24; ip -M route del 15000");
        }
    }

    private static void protectMpls() {
        controller.install("x", MPLS_CONTEXT);
        controller.install("p", mplsBackup(P_TO_E, MPLS_BYPASS));
        controller.install("h", mplsPolicy(labelled(H_TO_P)));
    }

    private static void protectSrv6() {
        controller.install("x", SRV6_CONTEXT);
        controller.install("p", srv6Backup(P_TO_E, SRV6_BYPASS));
        controller.install("h", srv6PolicyForIpv4(encapsulated(H_TO_P)));
        controller.install("h", srv6PolicyForIpv6(encapsulated(H_TO_P)));
    }

    private static void awaitBypassOnLabel() {
        eventually(() -> assertThat(net.p.mpls("route show 16004")).contains("16005/900", "proto 87"));
    }

    private static void awaitRefusal(String router, String name, String refusal) {
        eventually(
                () -> assertThat(controller.report(router, name).getRefusal()).isEqualTo(refusal));
    }

    /** The stream must have gone through the egress, and must come back. How soon depends on the emulator, and is only printed. */
    private static void assertSurvives(String title, Router from, String source, String destination, Router plr) {
        Job throughEgress = net.ce.capture("to-e", 1, "dst " + destination);
        Pings pings = from.pings(source, destination);
        throughEgress.await();
        net.cutEgressFrom(plr);
        System.out.println(title + ": " + pings.stopAfterAnswers(ANSWERS));
    }

    /** What a router sees of a ping, which must be answered. */
    private static String firstPacket(
            Router at, String device, String filter, Router from, String source, String destination) {
        Job capture = at.capture(device, 1, filter);
        assertThat(from.reaches(source, destination))
                .as(() -> "a ping to " + destination + " with\n" + marked(from) + "\n" + capture.output())
                .isTrue();
        return capture.await().output();
    }
}
