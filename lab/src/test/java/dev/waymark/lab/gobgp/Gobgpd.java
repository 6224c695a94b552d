package dev.waymark.lab.gobgp;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import dev.waymark.lab.bgp.LinkStateRoute;
import dev.waymark.lab.guest.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real gobgpd on loopback, which passes on to its neighbours what its API or a {@link TestSpeaker} tells it. */
public final class Gobgpd implements AutoCloseable {
    /** It needs four octets. */
    public static final long AS = 4_200_000_001L;

    public static final String ADDRESS = "127.0.0.1";
    public static final String ADDRESS_V6 = "::1";

    private static final Path PROGRAM = Path.of("/usr/bin/gobgpd");

    private static final Set<Integer> TAKEN = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final int port = freePort();
    private final int apiPort = freePort();
    private Process process;

    /** Starts it, with its configuration and log in a new folder under {@code scratch}. */
    public Gobgpd(Path scratch, Neighbour... neighbours) throws IOException {
        Prerequisites.require(Files.isExecutable(PROGRAM), "apt-get install gobgpd");
        folder = Files.createTempDirectory(scratch, "gobgpd");
        boolean ipv6 =
                Stream.of(neighbours).anyMatch(neighbour -> neighbour.address().contains(":"));
        String global = """
                [global.config]
                as = %d
                router-id = "192.0.2.100"
                port = %d
                local-address-list = ["%s"%s]
                """.formatted(AS, port, ADDRESS, ipv6 ? ", \"" + ADDRESS_V6 + "\"" : "");

        Files.writeString(
                folder.resolve("gobgpd.toml"),
                Stream.concat(Stream.of(neighbours), Stream.of(Neighbour.at(TestSpeaker.ADDRESS)))
                        .map(Neighbour::toml)
                        .collect(Collectors.joining("", global, "")));
        start();
    }

    /** The kernel may name one port twice while nothing is bound to it yet. */
    public static int freePort() {
        int port;
        do {
            port = anyFreePort();
        } while (!TAKEN.add(port));
        return port;
    }

    private static int anyFreePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddresses.forString(ADDRESS))) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int port() {
        return port;
    }

    /** Starts it with no routes. */
    public void start() throws IOException {
        start(false);
    }

    /**
     * Starts it as one that is back from a graceful restart. It would not wait for the test speaker before it sends its End-of-RIB, so
     * this neighbour stays out until {@link #admit}.
     */
    public void restartGracefully(Neighbour neighbour) throws IOException {
        Path file = folder.resolve("gobgpd.toml");
        String address = "neighbor-address = \"" + neighbour.address() + "\"";
        Files.writeString(file, Files.readString(file).replace(address, "admin-down = true, " + address));
        start(true);
    }

    public void admit(Neighbour neighbour) {
        GobgpApi.enablePeer(apiPort, neighbour.address());
    }

    private void start(boolean restarted) throws IOException {

        List<String> command = new ArrayList<>(List.of(
                PROGRAM.toString(),
                "--config-file=gobgpd.toml",
                "--log-plain",
                "--log-level=debug",
                "--pprof-disable",
                "--api-hosts=" + ADDRESS + ":" + apiPort));
        if (restarted) {
            command.add("--graceful-restart");
        }
        int logged = process == null ? 0 : log().length();
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
        try {
            // Neighbours are set up in order, and the test speaker is the last.
            eventually(
                    Duration.ofMinutes(1),
                    () -> assertThat(log().substring(logged)).contains("Key=" + TestSpeaker.ADDRESS + " "));
        } catch (AssertionError e) {
            kill();
            throw e;
        }
    }

    /**
     * Has it originate routes, with their attributes as opaque octets. Of a route that it reflects, GoBGP 3.10 drops the TLVs that it does
     * not know: prefix metrics, MSDs, delays and LAN Adj-SIDs among them.
     */
    public void add(List<LinkStateRoute> routes) {
        GobgpApi.addPaths(apiPort, routes);
    }

    /** Ends it without a word to its neighbours. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Stops it with its connections open. */
    public void freeze() throws IOException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid())
                        .start()
                        .onExit()
                        .join()
                        .exitValue())
                .isZero();
    }

    public String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        kill();
    }
}
