package dev.waymark.controller.sources;

import com.google.common.primitives.Longs;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.igp.isis.listener.IsisSettings;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.listener.OspfSettings;
import dev.waymark.igp.tap.Tap;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one source's settings, and supplies the defaults, which are those of most routers. */
final class SourceReader {
    private static final long LARGEST_32_BITS = 0xffffffffL;
    private static final int BGP_PORT = 179;
    private static final Pattern INTERFACE = Pattern.compile("[!-~&&[^/:]]{1,15}");
    private static final Pattern AS_DOT = Pattern.compile("(\\d{1,5})\\.(\\d{1,5})");

    private final Section section;
    private final Secrets secrets;

    SourceReader(Section section, Secrets secrets) {
        this.section = section;
        this.secrets = secrets;
    }

    SourceSettings read() {
        Source.Protocol protocol = section.required(
                "protocol", Section.oneOf(EnumSet.range(Source.Protocol.OSPFV2, Source.Protocol.BGP_LS)));
        Supplier<SourceSettings> settings = protocol == Source.Protocol.BGP_LS ? bgp() : listener(protocol);
        // A mistyped key is the likelier cause of whatever the protocol would object to.
        section.requireAllRead();
        return settings.get();
    }

    private Supplier<SourceSettings> listener(Source.Protocol protocol) {
        String device = section.required("interface", SourceReader::interfaceName);
        if (section.optional("tap", Section::flag).orElse(false)) {
            Duration warmUp = section.optional("warm-up", Section::duration).orElse(Tap.usualWarmUp(protocol));
            return () -> new SourceSettings.MirrorPort(protocol, device, warmUp);
        }
        NetworkType network = section.optional("network", Section.oneOf(EnumSet.allOf(NetworkType.class)))
                .orElse(NetworkType.BROADCAST);
        Duration hello = section.optional("hello-interval", Section::duration).orElse(Duration.ofSeconds(10));
        return protocol == Source.Protocol.ISIS
                ? isis(device, network, hello)
                : ospf(protocol == Source.Protocol.OSPFV2 ? 2 : 3, device, network, hello);
    }

    private Supplier<SourceSettings> ospf(int version, String device, NetworkType network, Duration hello) {
        IpAddress routerId = section.required("router-id", SourceReader::routerId);
        int area = section.optional("area", SourceReader::area).orElse(0);
        OspfSettings.AreaType type = section.optional(
                        "area-type", Section.oneOf(EnumSet.allOf(OspfSettings.AreaType.class)))
                .orElse(OspfSettings.AreaType.NORMAL);
        Duration dead = section.optional("dead-interval", Section::duration).orElse(hello.multipliedBy(4));
        int instance = section.optional("instance-id", Section.number(0, 0xff)).orElse(0);
        boolean ignoreMtu = section.optional("ignore-mtu", Section::flag).orElse(false);
        List<Key> keys = secrets.keys(section, "keys");
        return () -> new SourceSettings.Ospf(
                device,
                new OspfSettings(version, routerId, area, type, network, hello, dead, instance, ignoreMtu, keys));
    }

    private Supplier<SourceSettings> isis(String device, NetworkType network, Duration hello) {
        SystemId systemId = section.required("system-id", SystemId::parse);
        List<Key> helloKeys = secrets.keys(section, "hello-keys");
        List<Key> areaKeys = secrets.keys(section, "area-keys");
        List<Key> domainKeys = secrets.keys(section, "domain-keys");
        List<String> areas = section.list("areas");
        Set<Integer> levels = section.optional(
                        "level", Section.oneOf(Map.of("1", Set.of(1), "2", Set.of(2), "both", Set.of(1, 2))))
                .orElse(Set.of(2));
        String hostname = section.optional("hostname", String::valueOf).orElse("waymark-" + systemId);
        Duration hold = section.optional("hold-time", Section::duration).orElse(hello.multipliedBy(3));
        return () -> new SourceSettings.Isis(
                device,
                new IsisSettings(
                        systemId, areas, levels, network, hostname, hello, hold, helloKeys, areaKeys, domainKeys));
    }

    private Supplier<SourceSettings> bgp() {
        IpAddress peer = section.required("peer", IpAddress::parse);
        int port = section.optional("port", Section.number(1, 0xffff)).orElse(BGP_PORT);
        Optional<IpAddress> local = section.optional("local-address", IpAddress::parse);
        boolean passive = section.optional("passive", Section::flag).orElse(false);
        long localAs = section.required("local-as", SourceReader::asNumber);
        long peerAs = section.optional("peer-as", SourceReader::asNumber).orElse(localAs);
        IpAddress routerId = section.required("router-id", SourceReader::routerId);
        Duration hold = section.optional("hold-time", Section::duration).orElse(Duration.ofSeconds(90));
        Duration wait = section.optional("end-of-rib-wait", Section::duration).orElse(Duration.ofSeconds(10));
        Optional<Secret> password = section.section("password").map(secrets::secret);
        return () -> new SourceSettings.BgpLs(new PeerSettings(
                peer, port, local.orElse(null), passive, localAs, peerAs, routerId, hold, wait, password.orElse(null)));
    }

    private static String interfaceName(String text) {
        if (!INTERFACE.matcher(text).matches()) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not the name of a Linux interface");
        }
        return text;
    }

    private static IpAddress routerId(String text) {
        return IpAddress.tryParse(text)
                .filter(address -> !address.ipv6())
                .orElseThrow(() ->
                        new IllegalArgumentException(Text.quoted(text) + " is not a router ID such as 192.0.2.250"));
    }

    private static int area(String text) {
        Long number = Longs.tryParse(text);
        if (number != null && number >= 0 && number <= LARGEST_32_BITS) {
            return number.intValue();
        }
        return IpAddress.tryParse(text)
                .filter(address -> !address.ipv6())
                .map(address -> (int) (address.high() >>> 32))
                .orElseThrow(
                        () -> new IllegalArgumentException(Text.quoted(text) + " is not an area such as 1 or 0.0.0.1"));
    }

    /** Plain, or with a dot between its halves (RFC 5396). */
    private static long asNumber(String text) {
        Matcher halves = AS_DOT.matcher(text);
        if (halves.matches()) {
            return (long) Section.number(0, 0xffff).apply(halves.group(1)) << 16
                    | Section.number(0, 0xffff).apply(halves.group(2));
        }
        Long number = Longs.tryParse(text);
        if (number == null || number < 0 || number > LARGEST_32_BITS) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not an AS number");
        }
        return number;
    }
}
