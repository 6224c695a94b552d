package dev.waymark.controller.pcep;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.sources.Secrets;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import dev.waymark.push.pcep.PcepServer;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * What stands under {@code waymark.pcep}.
 *
 * @param listen null if there is no such section
 */
public record PcepSettings(@Nullable IpAddress listen, int port, List<PeerSettings> peers) {
    private static final String SECTION = "waymark.pcep";
    private static final String DEFAULTS = "defaults.";
    private static final Pattern PEER_KEY =
            Pattern.compile("(?i)peers\\.(?!\\d+\\.)(\\w[\\w-]{0,62})\\.(?![^.]+\\.address$)(.+)");
    private static final int MOST_PEERS = 2000;
    private static final Duration KEEPALIVE = Duration.ofSeconds(30);
    private static final int KEEPALIVES_TO_MISS = 4;
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(30);
    private static final int PREFERENCE = 100;

    /**
     * Reads and checks the settings and their keys.
     *
     * @throws WaymarkException naming the setting and the cause
     */
    public static PcepSettings read(ConfigurableEnvironment properties, Map<String, String> variables) {
        Map<String, String> settings = WrittenSettings.under(properties, SECTION);
        try {
            return settings.isEmpty()
                    ? new PcepSettings(null, PcepServer.PORT, List.of())
                    : read(settings, new Secrets(variables));
        } catch (WaymarkException e) {
            throw e.at(SECTION);
        }
    }

    private static PcepSettings read(Map<String, String> settings, Secrets secrets) {
        Map<String, String> own = new LinkedHashMap<>();
        Map<String, String> defaults = new LinkedHashMap<>();
        Map<String, Map<String, String>> byName = new LinkedHashMap<>();
        settings.forEach((key, value) -> {
            Matcher peer = PEER_KEY.matcher(key);
            if (peer.matches()) {
                byName.computeIfAbsent(peer.group(1), name -> new LinkedHashMap<>())
                        .put(peer.group(2), value);
            } else if (key.startsWith("peers")) {
                throw WaymarkException.badRequest(
                                "each peer is a name with no dot, such as pe1, with its settings under it;"
                                        + " give a router ID or a longer name as its node")
                        .at(Text.printable(key));
            } else if (key.startsWith(DEFAULTS)) {
                defaults.put(key.substring(DEFAULTS.length()), value);
            } else {
                own.put(key, value);
            }
        });
        Section section = new Section(own);
        IpAddress listen = section.required("listen", IpAddress::parse);
        int port = section.optional("port", Section.number(1, 0xffff)).orElse(PcepServer.PORT);
        Stream.of("peers", "defaults").forEach(section::section);
        section.requireAllRead();
        if (byName.isEmpty() || byName.size() > MOST_PEERS) {
            throw WaymarkException.badRequest("there must be from 1 to " + MOST_PEERS + " peers");
        }
        return new PcepSettings(listen, port, peers(listen, byName, defaults, secrets));
    }

    private static List<PeerSettings> peers(
            IpAddress listen, Map<String, Map<String, String>> byName, Map<String, String> defaults, Secrets secrets) {
        Map<String, PeerSettings> peers = new LinkedHashMap<>();
        byName.forEach((name, settings) -> {
            try {
                PeerSettings peer = peer(name, new Section(WrittenSettings.withDefaults(settings, defaults)), secrets);
                // The IPv6 wildcard takes IPv4 too.
                if (peer.address().ipv6() != listen.ipv6() && !listen.equals(new IpAddress(true, 0, 0))) {
                    throw WaymarkException.badRequest(peer.address() + " cannot connect to " + listen);
                }
                peers.forEach((otherName, other) -> requireApart(peer, other, otherName));
                peers.put(name, peer);
            } catch (WaymarkException e) {
                throw e.at("peers." + name);
            }
        });
        return List.copyOf(peers.values());
    }

    private static PeerSettings peer(String name, Section section, Secrets secrets) {
        String node = section.optional("node", String::valueOf).orElse(name);
        IpAddress address = section.required("address", IpAddress::parse);
        Optional<Secret> password = section.section("password").map(secrets::secret);
        Dialect dialect = section.optional("dialect", Section.oneOf(EnumSet.allOf(Dialect.class)))
                .orElse(Dialect.AUTO);
        Duration keepalive = section.optional("keepalive", Section::duration).orElse(KEEPALIVE);
        Duration deadTimer = section.optional("dead-timer", Section::duration)
                .orElse(Collections.min(
                        List.of(keepalive.multipliedBy(KEEPALIVES_TO_MISS), PeerSettings.LONGEST_TIMER)));
        Optional<Duration> syncWait = section.optional("sync-wait", Section::duration);
        Duration timeout = section.optional("answer-timeout", Section::duration).orElse(ANSWER_TIMEOUT);
        int preference =
                section.optional("preference", Section.number(1, 0xffff)).orElse(PREFERENCE);
        section.requireAllRead();
        return new PeerSettings(
                node,
                address,
                password.orElse(null),
                dialect,
                keepalive,
                deadTimer,
                syncWait.orElse(null),
                timeout,
                preference);
    }

    private static void requireApart(PeerSettings peer, PeerSettings other, String otherName) {
        if (peer.address().equals(other.address()) || peer.node().equals(other.node())) {
            throw WaymarkException.badRequest(
                    otherName + " has the same " + (peer.node().equals(other.node()) ? "node" : "address"));
        }
    }
}
