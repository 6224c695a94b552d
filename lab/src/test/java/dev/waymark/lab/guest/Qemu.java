package dev.waymark.lab.guest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** QEMU's command line. */
final class Qemu {
    private static final String KERNEL_OPTIONS =
            "console=ttyS0 quiet panic=-1 mitigations=off cryptomgr.notests init_on_alloc=0"
                    // On a busy host the timers seem broken, which would end in a panic.
                    + " tsc=reliable no_timer_check"
                    // QEMU translates code for the address that it runs at: then once for each program, and not for
                    // each process.
                    + " norandmaps";

    private final List<String> command = new ArrayList<>();

    private Qemu() {}

    /** The process's standard input and output lead to serve.sh. */
    static Process start(Path kernel, Path files, int... hostPorts) throws IOException {
        Qemu qemu = new Qemu();
        // Without RDRAND, the first JVM waits for the kernel to gather entropy.
        qemu.add("qemu-system-x86_64", "-accel", "tcg", "-cpu", "qemu64,+rdrand", "-smp", "1", "-m", "2048");
        qemu.add("-nodefaults", "-display", "none", "-no-reboot", "-serial", "file:" + files.resolve("console"));
        qemu.add("-kernel", kernel + "/vmlinux", "-initrd", kernel + "/initrd");
        qemu.add("-append", KERNEL_OPTIONS);
        qemu.add("-chardev", "stdio,id=shell,signal=off");
        qemu.add("-device", "virtio-serial-pci", "-device", "virtserialport,chardev=shell");
        qemu.add("-netdev", network(hostPorts), "-device", "virtio-net-pci,netdev=host,romfile=");
        qemu.share("usr", Path.of("/usr"));
        qemu.share("etc", Path.of("/etc"));
        qemu.share("kernel", kernel.resolve("kernel"));
        qemu.share("files", files);
        qemu.shareInPlace(files, Host.JDK.startsWith("/usr") ? List.of(files) : List.of(files, Host.JDK));
        return new ProcessBuilder(qemu.command)
                .redirectError(files.resolve("errors").toFile())
                .start();
    }

    /** With {@code restrict}, nothing leaves the guest but through these forwards. */
    private static String network(int... hostPorts) {
        StringBuilder network = new StringBuilder("user,id=host,restrict=on,ipv6=off,net=" + Guest.MANAGEMENT + "0/24");
        for (int port : hostPorts) {
            network.append(",guestfwd=tcp:%s:%d-cmd:busybox nc 127.0.0.1 %d".formatted(Guest.HOST, port, port));
        }
        return network.toString();
    }

    /** A class archive is valid only for the paths that it was made with. */
    private void shareInPlace(Path files, List<Path> folders) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path folder : folders) {
            String tag = "share" + lines.size();
            share(tag, folder);
            lines.add(tag + " " + folder);
        }
        Files.write(files.resolve("shares"), lines);
    }

    private void share(String tag, Path folder) {
        add("-virtfs", "local,security_model=none,multidevs=remap,readonly=on,mount_tag=" + tag + ",path=" + folder);
    }

    private void add(String... words) {
        command.addAll(List.of(words));
    }
}
