package dev.waymark.agent;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The replicas that an agent may find the leader among. */
final class Controllers {
    /** @param address one of those that the name has, or the name itself where it has none */
    record Target(HostAndPort name, String address) {
        @Override
        public String toString() {
            return name.toString();
        }
    }

    private final List<HostAndPort> names;
    private @Nullable Target last;

    /** Takes {@code host:port}, or several with commas between them. */
    Controllers(String list) {
        names = Splitter.on(',')
                .trimResults()
                .splitToStream(list)
                .map(Controllers::name)
                .distinct()
                .toList();
    }

    /** Every address of every name, as they now resolve. The last leader that was lost comes last, since it may be frozen. */
    List<Target> round() {
        return names.stream()
                .flatMap(name -> addresses(name.getHost()).map(address -> new Target(name, address)))
                .distinct()
                .sorted(Comparator.comparing(target -> target.equals(last)))
                .toList();
    }

    void led(Target leader) {
        last = leader;
    }

    private static Stream<String> addresses(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).map(InetAddress::getHostAddress);
        } catch (UnknownHostException reportedOnConnecting) {
            return Stream.of(host);
        }
    }

    private static HostAndPort name(String target) {
        try {
            HostAndPort address = HostAndPort.fromString(target);
            if (!address.hasPort() || URI.create("//" + address).getHost() == null) {
                throw new IllegalArgumentException(target);
            }
            return address;
        } catch (IllegalArgumentException e) {
            throw new WaymarkException(
                    Failure.Code.BAD_REQUEST,
                    "the controller's address must be HOST:PORT, not " + Text.quoted(target),
                    e);
        }
    }
}
