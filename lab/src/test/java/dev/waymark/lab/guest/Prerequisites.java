package dev.waymark.lab.guest;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Skips a test that this machine cannot run, except in CI, where it fails. */
public final class Prerequisites {
    private static final Map<String, String> PACKAGES = Map.of(
            "qemu-system-x86_64", "qemu-system-x86",
            "busybox", "busybox-static",
            "cpio", "cpio",
            "depmod", "kmod",
            "xz", "xz-utils",
            "ip", "iproute2",
            "ping", "iputils-ping",
            "tcpdump", "tcpdump");

    private Prerequisites() {}

    static void check() {
        require(
                System.getProperty("os.arch").equals("amd64") && isInstalled("apt-get"),
                "run them on Debian for amd64, with qemu-system-x86 installed");
        List<String> missing = PACKAGES.keySet().stream()
                .filter(command -> !isInstalled(command))
                .map(PACKAGES::get)
                .sorted()
                .toList();
        require(missing.isEmpty(), "apt-get install " + String.join(" ", missing));
    }

    public static void require(boolean met, String remedy) {
        if (met) {
            return;
        }
        String message = "These tests cannot run: " + remedy;
        if ("true".equals(System.getenv("CI"))) {
            fail(message);
        }
        // Maven keeps System.err in the test's report, where nobody would look after a green build.
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8).println(message);
        abort(message);
    }

    /** The guest sees only the host's /usr, so the PATH does not count. */
    private static boolean isInstalled(String command) {
        return Stream.of("/usr/bin", "/usr/sbin").anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
    }
}
