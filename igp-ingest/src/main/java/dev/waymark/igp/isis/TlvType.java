package dev.waymark.igp.isis;

/** IANA's IS-IS Top-Level TLV Codepoints. Each reader names the sub-TLVs of its own TLVs, since their numbers depend on the parent. */
public final class TlvType {
    public static final int AREA_ADDRESSES = 1;
    public static final int IS_NEIGHBOURS = 2;
    public static final int LAN_NEIGHBOURS = 6;
    public static final int INSTANCE_ID = 7;
    public static final int PADDING = 8;
    public static final int LSP_ENTRIES = 9;
    public static final int AUTHENTICATION = 10;
    public static final int PURGE_ORIGINATOR = 13;
    public static final int EXTENDED_IS_REACH = 22;
    public static final int IS_NEIGHBOUR_ATTRIBUTE = 23;
    public static final int IS_ALIAS = 24;
    public static final int SRV6_LOCATOR = 27;
    public static final int IP_INTERNAL_REACH = 128;
    public static final int PROTOCOLS_SUPPORTED = 129;
    public static final int IP_EXTERNAL_REACH = 130;
    public static final int IP_INTERFACE_ADDRESS = 132;
    public static final int TE_ROUTER_ID = 134;
    public static final int EXTENDED_IP_REACH = 135;
    public static final int HOSTNAME = 137;
    public static final int SRLG = 138;
    public static final int IPV6_SRLG = 139;
    public static final int IPV6_TE_ROUTER_ID = 140;
    public static final int INTER_AS_REACH = 141;
    public static final int BINDING = 149;
    public static final int MT_BINDING = 150;
    public static final int RESTART = 211;
    public static final int MT_IS_REACH = 222;
    public static final int MT_IS_NEIGHBOUR_ATTRIBUTE = 223;
    public static final int MULTI_TOPOLOGY = 229;
    public static final int IPV6_INTERFACE_ADDRESS = 232;
    public static final int MT_IP_REACH = 235;
    public static final int IPV6_REACH = 236;
    public static final int MT_IPV6_REACH = 237;
    public static final int APPLICATION_SRLG = 238;
    public static final int THREE_WAY = 240;
    public static final int ROUTER_CAPABILITY = 242;

    private TlvType() {}
}
