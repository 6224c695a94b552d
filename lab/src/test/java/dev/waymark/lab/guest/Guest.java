package dev.waymark.lab.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A Debian kernel in QEMU, with the host's /usr, /etc and JDK. It needs neither root nor KVM. */
public final class Guest implements AutoCloseable {
    static final String MANAGEMENT = "198.18.0.";

    /** Where the guest and its routers find the host's loopback ports that {@link #boot} was given. */
    public static final String HOST = MANAGEMENT + "254";

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Path files;
    private final Process qemu;
    private final ExecutorService reader = Executors.newSingleThreadExecutor();
    private int jobs;

    private Guest(Path files, Process qemu) {
        this.files = files;
        this.qemu = qemu;
    }

    /** Skips the calling test if something is not installed, or fails it with {@code CI=true}. */
    public static Guest boot(int... hostPorts) throws IOException, InterruptedException {
        Prerequisites.check();
        Path files = Files.createTempDirectory("waymark-guest").toRealPath();
        Guest guest = new Guest(files, Qemu.start(Host.prepareKernel(files), files, hostPorts));
        try {
            guest.sh("""
                    echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
                    ip -batch - <<END
                    link set lo up
                    link add mgmt up type bridge
                    link set eth0 master mgmt up
                    address add %s253/24 dev mgmt
                    END""".formatted(MANAGEMENT));
        } catch (RuntimeException | AssertionError e) {
            guest.close();
            throw e;
        }
        return guest;
    }

    /** Runs a script as root, with bash and {@code set -e}. */
    public synchronized Result run(String script) {
        try {
            qemu.getOutputStream().write((script + '\0').getBytes(UTF_8));
            qemu.getOutputStream().flush();
            return reader.submit(this::readResult).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (IOException | ExecutionException | TimeoutException e) {
            qemu.destroyForcibly();
            throw new IllegalStateException("the guest did not answer to: " + script + "\n" + console(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** The output of a script that must succeed. */
    public String sh(String script) {
        Result result = run(script);
        if (!result.succeeded()) {
            throw new AssertionError("exit code " + result.exitCode() + " of: " + script + "\n" + result.output());
        }
        return result.output();
    }

    /** Starts one simple command in the background. */
    public synchronized Job start(String command) {
        return Job.start(this, "/run/job" + ++jobs, command);
    }

    /** A folder that the guest reads under the same path. It does not notice changes to a file that it has read. */
    public Path files() {
        return files;
    }

    /** Makes one shell word of any text. */
    public static String quote(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    @Override
    public void close() throws IOException {
        qemu.destroyForcibly().onExit().join();
        reader.shutdownNow();
        MoreFiles.deleteRecursively(files, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    private Result readResult() throws IOException {
        String output = readUntil('\0');
        return new Result(Integer.parseInt(readUntil('\n')), output);
    }

    private String readUntil(char end) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int next; (next = qemu.getInputStream().read()) != end; bytes.write(next)) {
            if (next < 0) {
                throw new IOException("QEMU has ended");
            }
        }
        return bytes.toString(UTF_8);
    }

    private String console() {
        try {
            Path console = files.resolve("console");
            return Files.readString(files.resolve("errors")) + (Files.exists(console) ? Files.readString(console) : "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
