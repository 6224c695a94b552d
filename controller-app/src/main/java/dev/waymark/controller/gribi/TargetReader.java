package dev.waymark.controller.gribi;

import com.google.common.net.HostAndPort;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.sources.Secrets;
import dev.waymark.controller.sources.Section;
import dev.waymark.push.gribi.Access;
import dev.waymark.push.gribi.IdRange;
import dev.waymark.push.gribi.Target;
import dev.waymark.push.gribi.Tls;
import dev.waymark.topology.address.IpAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one router's settings. */
final class TargetReader {
    private static final int PORT = 9340;
    private static final IdRange IDS = new IdRange(1_000_000, 1_999_999);
    private static final Duration FIB_TIMEOUT = Duration.ofSeconds(30);
    private static final Pattern RANGE = Pattern.compile("(\\d{1,18}) *(?:-|\\.\\.) *(\\d{1,18})");
    private static final Pattern HOST_NAME =
            Pattern.compile("(?i)([a-z0-9]([a-z0-9-]*[a-z0-9])?\\.)*+[a-z]([a-z0-9-]*[a-z0-9])?");

    private final Secrets secrets;
    private final Set<Tls> checked = new HashSet<>();

    TargetReader(Secrets secrets) {
        this.secrets = secrets;
    }

    Target read(String name, Section section) {
        Target target = new Target(
                section.optional("node", String::valueOf).orElse(name),
                new Access(section.required("address", TargetReader::address), tls(section), login(section)),
                section.optional("network-instance", String::valueOf).orElse("DEFAULT"),
                section.optional("fib-timeout", TargetReader::timeout).orElse(FIB_TIMEOUT),
                section.optional("ids", TargetReader::range).orElse(IDS),
                section.optional("election-high", Section.number(0, Integer.MAX_VALUE))
                        .orElse(0),
                section.optional("repeated-labels", Section::flag).orElse(false));
        section.requireAllRead();
        return target;
    }

    private @Nullable Tls tls(Section target) {
        Optional<Path> ca = target.optional("tls.ca", Path::of);
        Optional<Path> certificate = target.optional("tls.certificate", Path::of);
        Optional<Path> key = target.optional("tls.key", TargetReader::keyFile);
        Optional<String> serverName = target.optional("tls.server-name", TargetReader::host);
        if (target.optional("plaintext", Section::flag).orElse(false)) {
            if (Stream.of(ca, certificate, key, serverName).anyMatch(Optional::isPresent)) {
                throw WaymarkException.badRequest("it has both plaintext and tls");
            }
            return null;
        }
        if (certificate.isPresent() != key.isPresent()) {
            throw WaymarkException.badRequest("tls.certificate and tls.key go together, and only one of them is given");
        }
        Tls.Identity identity = certificate
                .map(file -> new Tls.Identity(file, key.orElseThrow()))
                .orElse(null);
        Tls files = new Tls(ca.orElse(null), identity, null);
        if (checked.add(files)) {
            files.credentials();
        }
        return new Tls(files.ca(), identity, serverName.orElse(null));
    }

    private Access.@Nullable Login login(Section target) {
        Optional<Section> password = target.section("password");
        if (password.isEmpty()) {
            if (target.optional("user", String::valueOf).isPresent()) {
                throw WaymarkException.badRequest("user needs password.env or password.file");
            }
            return null;
        }
        try {
            return new Access.Login(target.required("user", String::valueOf), secrets.secret(password.get()));
        } catch (IllegalArgumentException e) {
            throw WaymarkException.badRequest(String.valueOf(e.getMessage()));
        }
    }

    /** A message about a file shows its name, which here would be the key. */
    private static Path keyFile(String text) {
        if (text.contains("PRIVATE KEY")) {
            throw new IllegalArgumentException("a key does not stand in the configuration: give the name of its file");
        }
        return Path.of(text);
    }

    private static HostAndPort address(String text) {
        try {
            HostAndPort address = HostAndPort.fromString(text).withDefaultPort(PORT);
            if (address.getPort() != 0) {
                return HostAndPort.fromParts(host(address.getHost()), address.getPort());
            }
        } catch (IllegalArgumentException e) {
            // Guava's message does not show the forms.
        }
        throw new IllegalArgumentException(
                Text.quoted(text)
                        + " is not a host with an optional port, such as pe1.example.net, 192.0.2.1:9340 or [2001:db8::1]:9340");
    }

    private static String host(String text) {
        return IpAddress.tryParse(text).map(IpAddress::toString).orElseGet(() -> {
            if (text.length() > 253 || !HOST_NAME.matcher(text).matches()) {
                throw new IllegalArgumentException(Text.quoted(text) + " is not a host name or an IP address");
            }
            return text.toLowerCase(Locale.ROOT);
        });
    }

    private static Duration timeout(String text) {
        Duration timeout = Section.duration(text);
        if (timeout.toSeconds() < 1) {
            throw new IllegalArgumentException(Text.quoted(text) + " is less than a second");
        }
        return timeout;
    }

    private static IdRange range(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not a range such as " + IDS);
        }
        return new IdRange(Long.parseLong(range.group(1)), Long.parseLong(range.group(2)));
    }
}
