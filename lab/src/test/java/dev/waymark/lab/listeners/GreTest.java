package dev.waymark.lab.listeners;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.lab.guest.Frr;
import dev.waymark.lab.guest.Guest;
import dev.waymark.lab.guest.Job;
import dev.waymark.lab.guest.Network;
import dev.waymark.lab.guest.Router;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;

/** In a guest, since the host's kernel may have no GRE. */
@Tag("listeners")
@Order(2)
class GreTest {
    private static final Pattern NEEDED = Pattern.compile(
            ".*(/target/|guava|failureaccess|protobuf-java|/jna-|jgrapht|commons-text|commons-lang3).*");

    @Test
    void anOspfListenerLearnsTheNetworkThroughATunnel() throws IOException, InterruptedException {
        Frr.require();
        try (Guest guest = Guest.boot()) {
            String classPath = copyClasses(guest.files());
            Network network = new Network(guest);
            Router r1 = network.router("r1", "192.0.2.1/32");
            Router r2 = network.router("r2", "192.0.2.2/32");
            Router host = network.router("host");
            network.link(r1, r2, 1);
            network.link(r1, host, 2);
            String tunnel =
                    "link add gre1 up multicast on type gre local 10.0.2.%1$d remote 10.0.2.%2$d ttl 64\naddress add 10.0.9.%1$d/30 dev gre1";
            r1.ip(tunnel.formatted(1, 2));
            host.ip(tunnel.formatted(2, 1));
            startFrr(r1, 1, "to-r2", "gre1");
            startFrr(r2, 2, "to-r1");

            Job probe = host.start(Path.of(System.getProperty("java.home"), "bin", "java")
                    + " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx64m -cp " + Guest.quote(classPath) + " "
                    + GreProbe.class.getName() + " gre1");

            probe.awaitOutput("OSPFV2 SYNCHRONISED with 2 links");
            probe.awaitOutput("OSPFV3 SYNCHRONISED with 2 links");
            // FRR 8.4 sends IS-IS over GRE, but its socket's filter lets none in.
            assertThat(probe.output()).containsPattern("ISIS (SYNCHRONISED|.* does not hear the listener)");
        }
    }

    private static void startFrr(Router router, int n, String... devices) {
        router.sh(
                "mkdir -p /run/frr/%1$s; cd /run/frr/%1$s; : >zebra.conf; chown -R frr:frr .; /usr/lib/frr/zebra -d -N %1$s -P 0 -f $PWD/zebra.conf &>log"
                        .formatted(router.name()));
        for (Igp igp : Igp.values()) {
            String ports = Stream.of(devices)
                    .map(device -> igp.port(device, NetworkType.POINT_TO_POINT, 10, ""))
                    .collect(Collectors.joining());
            // Under emulation a process may wait for the CPU longer than the usual dead interval.
            String configuration = (igp.router(n) + ports)
                    .replaceAll("(dead-interval|hello-multiplier) 8", "$1 60")
                    .replaceAll(".*segment-routing.*", "");
            router.sh(
                    "cd /run/frr/%1$s; echo %3$s >%2$s.conf; /usr/lib/frr/%2$s -d -N %1$s -P 0 -f $PWD/%2$s.conf &>>log"
                            .formatted(router.name(), igp.daemon(), Guest.quote(configuration)));
        }
    }

    private static String copyClasses(Path folder) throws IOException {
        List<String> copies = new ArrayList<>();
        for (String entry :
                Splitter.on(File.pathSeparator).omitEmptyStrings().split(System.getProperty("java.class.path"))) {
            if (NEEDED.matcher(entry).matches() && !entry.contains("headend-agent")) {
                Path copy = folder.resolve("classes" + copies.size());
                FileSystemUtils.copyRecursively(Path.of(entry), copy);
                copies.add(copy.toString());
            }
        }
        return String.join(File.pathSeparator, copies);
    }
}
