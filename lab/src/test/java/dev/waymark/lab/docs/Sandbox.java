package dev.waymark.lab.docs;

import dev.waymark.lab.guest.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A machine for a reader: namespaces with an empty /tmp, where the usual ports are free and nothing else can be reached. Its two
 * interfaces lead only to each other, and give Netty the MAC address that it would otherwise warn of. All that runs there ends with it.
 */
final class Sandbox implements AutoCloseable {
    /** Where it sees the test's folder, which its own /tmp may hide. */
    private static final Path MOUNT = Path.of("/mnt");

    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path folder;
    private final Process holder;

    Sandbox(Path folder) throws IOException {
        this.folder = folder;
        List<String> words = new ArrayList<>(
                List.of("unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"));
        if (!ROOT) {
            words.add("--map-root-user");
        }
        words.addAll(List.of("sh", "-ec", """
                mount --bind "$1" "$2"
                mount -t tmpfs none /tmp
                PATH=$PATH:/usr/sbin
                ip link add eth0 type veth peer name eth1
                for link in lo eth0 eth1; do ip link set $link up; done
                echo ready
                read -r _""", "sh", folder.toString(), MOUNT.toString()));
        holder = new ProcessBuilder(words).redirectErrorStream(true).start();
        String said = holder.inputReader().readLine();
        Prerequisites.require("ready".equals(said), "namespaces cannot be made here: " + said);
    }

    /** A shell in a folder below the test's, with the launcher on its PATH and none of the test's variables. */
    Terminal open(Path directory) throws IOException {
        Path inside = MOUNT.resolve(folder.relativize(directory));
        List<String> words = new ArrayList<>(List.of(
                "nsenter",
                "--target",
                "" + holder.pid(),
                "--net",
                "--mount",
                "--pid=/proc/" + holder.pid() + "/ns/pid_for_children"));
        if (!ROOT) {
            words.addAll(List.of("--user", "--preserve-credentials"));
        }
        words.addAll(List.of(
                "env",
                "--ignore-environment",
                "--chdir=" + inside,
                "HOME=/tmp",
                "LANG=C.UTF-8",
                "PATH=" + Path.of(System.getProperty("java.home"), "bin") + ":/usr/bin:/usr/sbin:/bin:/sbin:" + inside,
                "WAYMARK_OPTS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms256m -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote",
                "bash"));
        return new Terminal(new ProcessBuilder(words).redirectErrorStream(true).start(), directory, inside);
    }

    @Override
    public void close() throws IOException {
        holder.getOutputStream().close();
        holder.onExit().join();
    }
}
