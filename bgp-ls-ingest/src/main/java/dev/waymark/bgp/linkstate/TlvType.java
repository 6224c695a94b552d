package dev.waymark.bgp.linkstate;

/** IANA's BGP-LS NLRI and Attribute TLVs, as far as they are read. */
final class TlvType {
    // Descriptors: RFC 9552 section 5.2, RFC 9086 section 4, RFC 9514 section 6.
    static final int LOCAL_NODE = 256;
    static final int REMOTE_NODE = 257;
    static final int LINK_IDENTIFIERS = 258;
    static final int IPV4_INTERFACE = 259;
    static final int IPV4_NEIGHBOUR = 260;
    static final int IPV6_INTERFACE = 261;
    static final int IPV6_NEIGHBOUR = 262;
    static final int MULTI_TOPOLOGY = 263;
    static final int OSPF_ROUTE_TYPE = 264;
    static final int IP_REACHABILITY = 265;
    static final int AUTONOMOUS_SYSTEM = 512;
    static final int BGP_LS_IDENTIFIER = 513;
    static final int OSPF_AREA = 514;
    static final int IGP_ROUTER_ID = 515;
    static final int BGP_ROUTER_ID = 516;
    static final int MEMBER_AS = 517;
    static final int SRV6_SID = 518;

    // Nodes: RFC 9552 section 5.3.1, RFC 8814, RFC 9085 section 2.1, RFC 9351 section 3, RFC 9514 section 3.
    static final int NODE_MSD = 266;
    static final int NODE_FLAGS = 1024;
    static final int NODE_NAME = 1026;
    static final int LOCAL_IPV4_ROUTER_ID = 1028;
    static final int LOCAL_IPV6_ROUTER_ID = 1029;
    static final int SR_CAPABILITIES = 1034;
    static final int SR_ALGORITHMS = 1035;
    static final int SR_LOCAL_BLOCK = 1036;
    static final int SRMS_PREFERENCE = 1037;
    static final int SRV6_CAPABILITIES = 1038;
    static final int FLEX_ALGO_DEFINITION = 1039;
    static final int EXCLUDE_ANY = 1040;
    static final int INCLUDE_ANY = 1041;
    static final int INCLUDE_ALL = 1042;
    static final int DEFINITION_FLAGS = 1043;
    static final int EXCLUDE_SRLG = 1045;
    static final int SID_LABEL = 1161;

    // Links: RFC 9552 section 5.3.2, RFC 8571, RFC 8814, RFC 9085 section 2.2, RFC 9086, RFC 9104, RFC 9294, RFC 9514
    // section 4.
    static final int LINK_MSD = 267;
    static final int REMOTE_IPV4_ROUTER_ID = 1030;
    static final int REMOTE_IPV6_ROUTER_ID = 1031;
    static final int ADMIN_GROUP = 1088;
    static final int BANDWIDTH = 1089;
    static final int RESERVABLE_BANDWIDTH = 1090;
    static final int TE_METRIC = 1092;
    static final int IGP_METRIC = 1095;
    static final int SRLG = 1096;
    static final int ADJ_SID = 1099;
    static final int LAN_ADJ_SID = 1100;
    static final int PEER_NODE_SID = 1101;
    static final int PEER_ADJ_SID = 1102;
    static final int PEER_SET_SID = 1103;
    static final int END_X_SID = 1106;
    static final int ISIS_LAN_END_X_SID = 1107;
    static final int OSPFV3_LAN_END_X_SID = 1108;
    static final int DELAY = 1114;
    static final int MIN_MAX_DELAY = 1115;
    static final int APPLICATION_SPECIFIC = 1122;
    static final int EXTENDED_ADMIN_GROUP = 1173;

    // Prefixes: RFC 9552 section 5.3.3, RFC 9085 section 2.3, RFC 9351 section 4, RFC 9514 section 5.
    static final int FLEX_ALGO_PREFIX_METRIC = 1044;
    static final int IGP_FLAGS = 1152;
    static final int PREFIX_METRIC = 1155;
    static final int FORWARDING_ADDRESS = 1156;
    static final int PREFIX_SID = 1158;
    static final int RANGE = 1159;
    static final int SRV6_LOCATOR = 1162;
    static final int PREFIX_FLAGS = 1170;

    // SRv6 SIDs: RFC 9514 sections 7 and 8.
    static final int ENDPOINT_BEHAVIOR = 1250;
    static final int SID_STRUCTURE = 1252;

    private TlvType() {}
}
