package dev.waymark.lab.listeners;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.waymark.lab.guest.Frr;
import dev.waymark.lab.guest.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Machines and links in network namespaces of this host. Link N is {@code ethN} on each of its machines, and machine M has 10.0.N.M/24,
 * 2001:db8:0:N::M/64 and the MAC address 02:00:00:00:N:M there.
 */
public final class Lab implements AutoCloseable {
    private final Path folder;
    private final Deque<Machine> machines = new ArrayDeque<>();
    private Machine bridges;
    private int interfaceIndex = 100;

    /** Skips the calling test if something is missing, or fails it with {@code CI=true}. */
    public Lab() throws IOException {
        Frr.require();
        Prerequisites.require(
                System.getProperty("user.name").equals("root"), "run them as root, since they make network namespaces");
        folder = Files.createTempDirectory(
                "waymark-lab", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
    }

    /** A machine with no addresses. Its number is from 1 to 254. */
    public Machine machine(String name, int number) {
        Machine machine = new Machine(name, number, folder.resolve(name));
        machines.push(machine);
        return machine;
    }

    /** Router rN, with 192.0.2.N and 2001:db8::N on its loopback. No daemon runs yet. */
    public FrrRouter router(int number) {
        return new FrrRouter(machine("r" + number, number));
    }

    public void link(int n, Machine a, Machine b) {
        join(a, "eth" + n, b, "eth" + n);
        address(n, a);
        address(n, b);
    }

    /** Plugs machines into the bridge of link N, which the first call makes. */
    public void lan(int n, Machine... members) {
        for (Machine member : members) {
            plug(n, member);
            address(n, member);
        }
    }

    /** Gives a machine an interface with no address that gets every frame of LAN N: the bridge forgets who is where. */
    public void mirror(int n, Machine machine) {
        plug(n, machine);
        bridges.ip("link set br%d type bridge ageing_time 0".formatted(n));
        machine.ip("link set eth%d up".formatted(n));
    }

    @Override
    public void close() throws IOException {
        machines.forEach(Machine::close);
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    private void plug(int n, Machine member) {
        bridges = bridges == null ? machine("bridges", 0) : bridges;
        bridges.sh("ip link show br%1$d || ip link add name br%1$d up type bridge mcast_snooping 0".formatted(n));
        String port = "p" + n + "-" + member.number();
        join(bridges, port, member, "eth" + n);
        bridges.ip("link set %s master br%d up".formatted(port, n));
    }

    /** The kernel delays a veth's link events if both ends have the same index. */
    private void join(Machine a, String nameAtA, Machine b, String nameAtB) {
        a.ip("link add name %s index %d type veth peer name %s index %d netns %d"
                .formatted(nameAtA, interfaceIndex, nameAtB, interfaceIndex + 1, b.pid()));
        interfaceIndex += 2;
    }

    private static void address(int n, Machine machine) {
        machine.ip("""
                link set eth%1$d address 02:00:00:00:%1$02x:%2$02x
                address add 10.0.%1$d.%2$d/24 dev eth%1$d
                address add 2001:db8:0:%1$d::%2$d/64 dev eth%1$d
                link set eth%1$d up""".formatted(n, machine.number()));
    }
}
