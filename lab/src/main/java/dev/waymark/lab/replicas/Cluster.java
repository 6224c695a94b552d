package dev.waymark.lab.replicas;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Replicas that share a PostgreSQL and a BGP-LS peer. */
final class Cluster implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

    final Reflector reflector;
    final List<Member> members = new ArrayList<>();
    private final Map<String, Relay> relays = new HashMap<>();
    private final DataDirectory directory;
    private final Database database;

    /**
     * Starts the processes, and does not wait for them.
     *
     * @param relayed whether each reaches the database through a {@link #relay}
     * @param pcepPeer the router that may connect over PCEP, from 127.0.0.1
     * @param settings more lines for the properties file
     */
    Cluster(
            Path folder,
            Topology network,
            int replicas,
            boolean relayed,
            List<String> jvm,
            String pcepPeer,
            String settings)
            throws IOException {
        reflector = new Reflector(network);
        directory = DataDirectory.lock(folder.resolve("database"));
        database = Database.embedded(directory);
        Login login = database.login();
        Path config = Files.writeString(
                folder.resolve("waymark.properties"),
                """
                spring.datasource.username=%s
                spring.datasource.password=%s
                waymark.sources.peer.protocol=bgp-ls
                waymark.sources.peer.peer=127.0.0.1
                waymark.sources.peer.port=%d
                waymark.sources.peer.local-as=%d
                waymark.sources.peer.router-id=192.0.2.200
                waymark.pcep.listen=127.0.0.1
                waymark.pcep.peers.%s.address=127.0.0.1
                """.formatted(login.user(), login.password(), reflector.port(), Reflector.AS, pcepPeer) + settings);
        for (int i = 1; i <= replicas; i++) {
            String name = "replica-" + i;
            String url = login.url();
            if (relayed) {
                Relay relay = new Relay(login);
                relays.put(name, relay);
                url = relay.login().url();
            }
            members.add(new Member(name, folder, config, url, jvm));
        }
    }

    static int freePort() {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return PORTS_GIVEN.add(probe.getLocalPort()) ? probe.getLocalPort() : freePort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void signal(String name, long pid) {
        try {
            if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    != 0) {
                throw new IllegalStateException("cannot send " + name + " to " + pid);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives the time that it took. */
    static Duration await(String what, BooleanSupplier condition) {
        Stopwatch waited = Stopwatch.createStarted();
        while (!condition.getAsBoolean()) {
            if (waited.elapsed().compareTo(PATIENCE) > 0) {
                throw new AssertionError("in " + PATIENCE + " it did not happen that " + what);
            }
            Uninterruptibles.sleepUninterruptibly(POLL);
        }
        return waited.elapsed();
    }

    void awaitReady() {
        await(
                "all are ready, with a topology",
                () -> members.stream()
                        .allMatch(
                                member -> member.isReady() && member.topology().getNodesCount() > 0));
    }

    List<Member> running() {
        return members.stream().filter(Member::isRunning).toList();
    }

    Optional<Member> leader() {
        return members.stream().filter(Member::leads).findFirst();
    }

    /** For agents. */
    String grpcAddresses() {
        return members.stream().map(member -> "127.0.0.1:" + member.grpcPort).collect(Collectors.joining(","));
    }

    /** With no checkpoint and no word to its clients, so that the next start has to recover. */
    void crashDatabase() throws IOException {
        Path pidFile = directory.path().resolve("postgres/postmaster.pid");
        signal("QUIT", Long.parseLong(Files.readAllLines(pidFile).get(0)));
        await("PostgreSQL has stopped", () -> !Files.exists(pidFile));
    }

    /** The network between a replica and the database. */
    Relay relay(Member member) {
        return Objects.requireNonNull(relays.get(member.name));
    }

    void startDatabase() {
        database.requireReachable();
    }

    @Override
    public void close() throws IOException {
        members.forEach(Member::close);
        for (Relay relay : relays.values()) {
            relay.close();
        }
        reflector.close();
        database.close();
        directory.close();
    }
}
