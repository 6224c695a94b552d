package dev.waymark.lab.listeners;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.agent.kernel.Namespace;
import dev.waymark.lab.guest.Guest;
import dev.waymark.lab.guest.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A set of namespaces. Their first process waits for the end of its input, so they end with the JVM, and all that runs in them too. */
public final class Machine implements AutoCloseable {
    private static final String SET_UP = """
            hostname %s
            for folder in /run /etc/frr /var/tmp; do mount -t tmpfs none $folder; done
            mkdir /run/frr
            mount --bind %s /run/frr
            cd /proc/sys/net
            echo 0 | tee ipv6/conf/all/accept_dad ipv6/conf/default/accept_dad ipv4/conf/all/rp_filter ipv4/conf/default/rp_filter >/dev/null
            echo 1 >ipv6/conf/default/keep_addr_on_down
            ip link set lo up
            echo ready
            exec cat""";

    private final String name;
    private final int number;
    private final Path folder;
    private final Process holder;

    Machine(String name, int number, Path folder) {
        this.name = name;
        this.number = number;
        this.folder = folder;
        try {
            Files.createDirectory(folder).toFile().setWritable(true, false);
            holder = new ProcessBuilder(
                            "unshare",
                            "--net",
                            "--mount",
                            "--uts",
                            "--pid",
                            "--fork",
                            "--kill-child",
                            "--mount-proc",
                            "sh",
                            "-ec",
                            SET_UP.formatted(name, Guest.quote(folder.toString())))
                    .redirectErrorStream(true)
                    .start();
            String said = holder.inputReader(UTF_8).readLine();
            Prerequisites.require("ready".equals(said), "namespaces cannot be made here: " + said);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String name() {
        return name;
    }

    public int number() {
        return number;
    }

    /** A folder of its own, which it also sees as /run/frr. */
    public Path folder() {
        return folder;
    }

    /** The output of a script that must succeed, run on the machine's network. */
    public String sh(String script) {
        try {
            Process process = new ProcessBuilder("nsenter", "--target", "" + pid(), "--net", "sh", "-ec", script)
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            assertThat(process.onExit().join().exitValue())
                    .as("%s on %s said: %s", script, name, output)
                    .isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code ip} commands, one on each line. */
    public String ip(String lines) {
        return sh("echo " + Guest.quote(lines) + " | ip -batch -");
    }

    /** Starts a command in the background, with its output in the file {@code label}.log of the folder. */
    public Daemon start(String label, String... command) {
        List<String> words = new ArrayList<>(List.of(
                "nsenter",
                "--target",
                "" + pid(),
                "--net",
                "--mount",
                "--uts",
                "--pid=/proc/" + pid() + "/ns/pid_for_children"));
        words.addAll(List.of(command));
        Path log = folder.resolve(label + ".log");
        try {
            return new Daemon(
                    new ProcessBuilder(words)
                            .redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start(),
                    log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a task of this JVM on the machine's network. The threads that it starts stay there. */
    public <T> T call(Supplier<T> task) {
        try (Namespace namespace = Namespace.open(Path.of("/proc", "" + pid(), "ns", "net"))) {
            return namespace.call(task);
        }
    }

    long pid() {
        return holder.pid();
    }

    @Override
    public void close() {
        try {
            holder.getOutputStream().close();
        } catch (IOException e) {
            holder.destroyForcibly();
        }
        holder.onExit().join();
    }
}
