package dev.waymark.lab.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Starts the packaged agent on a guest's routers. */
public final class Agents {
    private static final Path JAR = Path.of("../headend-agent/target/waymark-agent.jar");

    private final Path jar;
    private final Path archive;

    public Agents(Guest guest) throws IOException, InterruptedException {
        Prerequisites.require(Files.exists(JAR), "they need the agent's jar, so run mvn verify instead of mvn test");
        jar = Files.copy(JAR, guest.files().resolve(JAR.getFileName()));
        archive = guest.files().resolve("agent.jsa");
        archiveClasses(guest.files().resolve("rehearsal"));
    }

    /** Returns at once. The agent speaks for the router's name, to a port that {@link Guest#boot} was given. */
    public Job start(Router router, int controllerPort) {
        List<String> command = java("-XX:SharedArchiveFile=" + archive);
        command.addAll(List.of("--node", router.name(), "--controller", Guest.HOST + ":" + controllerPort));
        command.addAll(List.of("--state-dir", "/run/waymark-agent/" + router.name()));
        // As in the systemd unit: an IGP that is busy with the failure must not hold up the switch to the bypass.
        command.addAll(0, List.of("nice", "-n", "-10"));
        return router.start(command.stream().map(Guest::quote).collect(Collectors.joining(" ")));
    }

    /** A run on the host, where loading classes is quick, shortens each start under emulation. Without namespaces it is a dry run. */
    private void archiveClasses(Path stateFolder) throws IOException, InterruptedException {
        List<String> unshare = List.of("unshare", "--map-root-user", "--net", "--mount", "sh", "-ec", """
            ip link set lo up
            ip link add eth0 up type veth peer name eth1
            ip link set eth1 up
            ip address add 10.0.1.1/24 dev eth0
            ip address add 2001:db8::1/64 dev eth0 nodad
            echo 1 | tee /proc/sys/net/ipv6/conf/all/forwarding /proc/sys/net/ipv6/conf/eth0/ignore_routes_with_linkdown
            exec "$@\"""", "sh");
        boolean confined = Host.run(unshare).succeeded();
        List<String> command = new ArrayList<>(confined ? unshare : List.of());
        command.addAll(List.of(
                Host.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Rehearsal.class.getName()));
        command.addAll(java("-XX:ArchiveClassesAtExit=" + archive));
        command.addAll(confined ? List.of("--state-dir", stateFolder.toString()) : List.of("--dry-run"));
        Result rehearsal = Host.run(command);
        assertThat(archive).as(rehearsal.output()).exists();
    }

    private List<String> java(String archiveOption) {
        return new ArrayList<>(List.of(
                Host.JAVA,
                // The emulator would have to translate all that a compiler writes, which costs more than it saves.
                "-Xint",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx64m",
                archiveOption,
                "-jar",
                jar.toString()));
    }
}
