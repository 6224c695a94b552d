package dev.waymark.igp.socket;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Classic BPF programs, so that the kernel drops a link's other traffic. They see a frame without its link-layer header. */
final class FrameFilter {
    static final int INSTRUCTION = 8;
    static final int LLC = 0x0004;
    static final int JUMBO_LLC = 0x8870;
    static final int OSI_IN_GRE = 0x00fe;

    private static final int LOAD_WORD = 0x20;
    private static final int LOAD_OCTET = 0x30;
    private static final int IF_EQUAL = 0x15;
    private static final int IF_GREATER = 0x25;
    private static final int RETURN = 0x06;
    private static final int ETHER_TYPE = -0x1000;
    private static final int HAS_VLAN_TAG = -0x1000 + 48;
    private static final int WHOLE_FRAME = Integer.MAX_VALUE;

    private final ByteBuffer program = ByteBuffer.allocate(64 * INSTRUCTION).order(ByteOrder.nativeOrder());

    private FrameFilter() {}

    /** A tagged frame belongs to a VLAN's own interface. */
    static byte[] isis() {
        FrameFilter filter = new FrameFilter();
        filter.add(LOAD_WORD, 0, 0, HAS_VLAN_TAG);
        filter.add(IF_EQUAL, 1, 0, 0);
        filter.add(RETURN, 0, 0, 0);
        filter.add(LOAD_WORD, 0, 0, ETHER_TYPE);
        filter.acceptOnly(LLC, JUMBO_LLC, OSI_IN_GRE);
        return filter.finish();
    }

    /** LLC, and OSPF also where it may hide: behind a second tag, in GRE or ERSPAN, in fragments and under IPsec. */
    static byte[] routing() {
        FrameFilter filter = new FrameFilter();
        filter.add(LOAD_WORD, 0, 0, ETHER_TYPE);
        filter.add(IF_GREATER, 1, 0, 1500);
        filter.add(RETURN, 0, 0, WHOLE_FRAME);
        filter.inIp(0x0800, 9, 89, 47);
        filter.inIp(0x86dd, 6, 89, 47, 44, 50, 51);
        filter.acceptOnly(JUMBO_LLC, 0x8100, 0x88a8);
        return filter.finish();
    }

    private void inIp(int etherType, int protocolOffset, int... protocols) {
        add(IF_EQUAL, 0, protocols.length + 3, etherType);
        add(LOAD_OCTET, 0, 0, protocolOffset);
        acceptOnly(protocols);
    }

    private void acceptOnly(int... values) {
        for (int i = 0; i < values.length; i++) {
            add(IF_EQUAL, values.length - i, 0, values[i]);
        }
        add(RETURN, 0, 0, 0);
        add(RETURN, 0, 0, WHOLE_FRAME);
    }

    private void add(int code, int skipIfTrue, int skipIfFalse, int operand) {
        program.putShort((short) code)
                .put((byte) skipIfTrue)
                .put((byte) skipIfFalse)
                .putInt(operand);
    }

    private byte[] finish() {
        return Arrays.copyOf(program.array(), program.position());
    }
}
