package dev.waymark.lab.listeners;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** FRR on a machine. Commands go straight to a daemon's own socket, such as that of {@code ospfd}, {@code ospf6d} or {@code isisd}. */
public final class FrrRouter {
    private static final int END_OF_REPLY = 4;

    private final Machine machine;
    private final Map<String, Daemon> daemons = new HashMap<>();

    FrrRouter(Machine machine) {
        this.machine = machine;
        machine.ip("address add 192.0.2.%1$d/32 dev lo\naddress add 2001:db8::%1$d/128 dev lo"
                .formatted(machine.number()));
    }

    public Machine machine() {
        return machine;
    }

    public int number() {
        return machine.number();
    }

    /** Starts a daemon, and zebra before it if that is not running. */
    public void start(String daemon, String configuration, String... options) {
        if (!daemon.equals("zebra") && !daemons.containsKey("zebra")) {
            start("zebra", "");
        }
        launch(daemon, List.of(), options);
        configure(daemon, configuration);
    }

    /** Starts a zebra that keeps a label table, which it does only if it sees a certain folder. The kernel need have no MPLS. */
    public void startZebraWithLabels() {
        String script = "mount -t tmpfs none /proc; mkdir -p /proc/sys/net/mpls; exec \"$@\"";
        launch("zebra", List.of("unshare", "--mount", "sh", "-ec", script, "sh"));
    }

    private void launch(String daemon, List<String> wrapper, String... options) {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of("/usr/lib/frr/" + daemon, "-P", "0", "--log", "stdout"));
        command.addAll(List.of(options));
        Daemon started = machine.start(daemon, command.toArray(String[]::new));
        daemons.put(daemon, started);
        eventually(() -> {
            try {
                connect(daemon).close();
            } catch (IOException e) {
                throw new AssertionError(daemon + " has not started: " + started.log(), e);
            }
        });
    }

    public Daemon daemon(String name) {
        return daemons.get(name);
    }

    public void configure(String daemon, String lines) {
        run(daemon, "configure terminal\n" + lines + "\nend");
    }

    /** Runs commands, one on each line, and gives their output. */
    public String run(String daemon, String lines) {
        try (SocketChannel socket = connect(daemon)) {
            StringBuilder output = new StringBuilder();
            for (String line :
                    ("enable\n" + lines).lines().filter(line -> !line.isBlank()).toList()) {
                output.append(exchange(socket, line.strip()));
            }
            return output.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    daemon + " on " + machine.name() + ": "
                            + daemons.get(daemon).log(),
                    e);
        }
    }

    private SocketChannel connect(String daemon) throws IOException {
        return SocketChannel.open(UnixDomainSocketAddress.of(machine.folder().resolve(daemon + ".vty")));
    }

    /** A reply ends with three zeros and a status. */
    private String exchange(SocketChannel socket, String command) throws IOException {
        socket.write(StandardCharsets.UTF_8.encode(command + '\0'));
        ByteArrayOutputStream reply = new ByteArrayOutputStream();
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        int tail = -1;
        while (tail >>> 8 != 0) {
            if (socket.read(buffer.clear()) < 0) {
                throw new IOException("it ended on: " + command);
            }
            reply.write(buffer.array(), 0, buffer.position());
            for (int i = Math.max(0, buffer.position() - END_OF_REPLY); i < buffer.position(); i++) {
                tail = tail << 8 | (buffer.get(i) & 0xff);
            }
        }
        String text = new String(reply.toByteArray(), 0, reply.size() - END_OF_REPLY, StandardCharsets.UTF_8);
        assertThat(tail).as("%s on %s said: %s", command, machine.name(), text).isZero();
        return text;
    }
}
