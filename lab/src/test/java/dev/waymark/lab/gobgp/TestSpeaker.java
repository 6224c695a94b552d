package dev.waymark.lab.gobgp;

import static dev.waymark.lab.guest.Eventually.eventually;

import com.google.common.net.InetAddresses;
import dev.waymark.bgp.message.MessageType;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Stands in for the router that exports its IGP: a session to a {@link Gobgpd}, with no hold time, that sends what it is given. */
public final class TestSpeaker implements AutoCloseable {
    static final String ADDRESS = "127.0.0.2";

    private static final int HEADER = 19;
    private static final String OPEN = "04 5ba0 0000 c0000265 0e 020c 010440040047 4104%08x".formatted(Gobgpd.AS);

    private Socket socket;

    /** Returns once the session is up. */
    public TestSpeaker(Gobgpd reflector) {
        eventually(Duration.ofMinutes(1), () -> {
            try {
                open(reflector.port());
            } catch (IOException e) {
                close();
                throw new AssertionError("gobgpd does not answer:\n" + reflector.log(), e);
            }
        });
        Thread reader = new Thread(this::discardInput, "test-speaker");
        reader.setDaemon(true);
        reader.start();
    }

    private void open(int port) throws IOException {
        socket = new Socket();
        socket.bind(new InetSocketAddress(InetAddresses.forString(ADDRESS), 0));
        socket.connect(new InetSocketAddress(InetAddresses.forString(Gobgpd.ADDRESS), port));
        socket.setSoTimeout(30_000);
        send(List.of(MessageType.OPEN.frame(bytes(OPEN)), MessageType.KEEPALIVE.frame()));
        DataInputStream in = new DataInputStream(socket.getInputStream());
        byte[] header = new byte[HEADER];
        do {
            in.readFully(header);
            in.skipNBytes(ByteBuffer.wrap(header).getShort(16) - HEADER);
        } while (!Arrays.equals(header, MessageType.KEEPALIVE.frame()));
        socket.setSoTimeout(0);
    }

    private void discardInput() {
        try {
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // The session is over, and the next send says so.
        }
    }

    private void send(List<byte[]> messages) throws IOException {
        for (byte[] message : messages) {
            socket.getOutputStream().write(message);
        }
    }

    /** Announces an IS-IS router that has a name and nothing else. */
    public void announce(int systemId, String name) throws IOException {
        String text = HexFormat.of().formatHex(name.getBytes(StandardCharsets.US_ASCII));
        update("800e24 400447 04 c0000265 00" + node(systemId) + "40010100 400200 400504 00000064"
                + "801d%02x 0402 %04x %s".formatted(4 + name.length(), name.length(), text));
    }

    public void withdraw(int systemId) throws IOException {
        update("800f1e 400447" + node(systemId));
    }

    private static String node(int systemId) {
        return "0001 0017 02 0000000000000000 0100 000a 0203 0006 %012x".formatted(systemId);
    }

    private void update(String attributes) throws IOException {
        send(List.of(MessageType.UPDATE.frame(bytes("0000 %04x".formatted(bytes(attributes).length) + attributes))));
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
