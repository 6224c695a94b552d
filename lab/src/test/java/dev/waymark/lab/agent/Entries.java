package dev.waymark.lab.agent;

/** Entries for the {@link Testbed}, in protobuf's text format. Next hops are known by their IPv4 addresses, as in most IGPs. */
final class Entries {
    static final String BOTH_FAMILIES = "prefixes: ['203.0.113.0/24', '2001:db8:ce::/48']";
    static final String H_TO_P = "node: 'p' address: '10.0.1.2'";
    static final String H_TO_Q = "node: 'q' address: '10.0.2.2'";
    static final String P_TO_E = "node: 'e' address: '10.0.4.2'";
    static final String X_TO_E = "node: 'e' address: '10.0.6.2'";

    static final String MPLS_BYPASS =
            "bypass { egress: 'e' next_hop { node: 'q' address: '10.0.3.2' labels: [16005, 900] } }";
    static final String MPLS_LOCAL_BYPASS = "bypass { egress: 'e' local: true next_hop { labels: 900 } }";
    static final String MPLS_CONTEXT = """
            name: 'context:mpls'
            context_table { context_label: 900 services { egress_label: 500 protector_label: 600 } }""";

    static final String SRV6_BYPASS =
            "bypass { egress: 'e' next_hop { node: 'q' address: '10.0.3.2' sids: ['2001:db8:5::e', '2001:db8:5::99'] } }";
    static final String SRV6_LOCAL_BYPASS = "bypass { egress: 'e' local: true next_hop { sids: '2001:db8:5::99' } }";
    static final String SRV6_CONTEXT = """
            name: 'context:srv6'
            context_table { dataplane: SRV6 mirror_sid: '2001:db8:5::99' end_sids: '2001:db8:4::e'
              services { egress_sid: '2001:db8:4::d6' protector_sid: '2001:db8:5::d6' }
              services { egress_sid: '2001:db8:4::d4' protector_sid: '2001:db8:5::d4' } }""";

    private Entries() {}

    static String policy(String name, String... fields) {
        return "name: '" + name + "' policy { " + String.join(" ", fields) + " }";
    }

    static String list(String field, int weight, String nextHops) {
        return field + " { weight: " + weight + " " + nextHops + " } ";
    }

    /** To e's Prefix-SID. */
    static String labelled(String nextHop) {
        return "next_hops { " + nextHop + " labels: 16004 }";
    }

    /** To e's End SID. */
    static String encapsulated(String nextHop) {
        return "next_hops { " + nextHop + " sids: '2001:db8:4::e' }";
    }

    static String mplsPolicy(String... fields) {
        return policy("gold", BOTH_FAMILIES, "service_label: 500", String.join(" ", fields));
    }

    static String srv6PolicyForIpv4(String... fields) {
        return policy(
                "four",
                "dataplane: SRV6 prefixes: '203.0.113.0/24' service_sid: '2001:db8:4::d4'",
                String.join(" ", fields));
    }

    static String srv6PolicyForIpv6(String... fields) {
        return policy(
                "six",
                "dataplane: SRV6 prefixes: '2001:db8:ce::/48' service_sid: '2001:db8:4::d6'",
                String.join(" ", fields));
    }

    static String mplsBackup(String guarded, String bypass) {
        return "name: 'backup:mpls' backup { in_label: 16004 guarded { " + guarded + " } " + bypass + " }";
    }

    /** Narrower than the IGP's route to the locator. */
    static String srv6Backup(String guarded, String bypass) {
        return "name: 'backup:srv6' backup { dataplane: SRV6 prefix: '2001:db8:4::/64' guarded { " + guarded + " } "
                + bypass + " }";
    }
}
