package dev.waymark.controller.server;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.replica.ReplicaSettings;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import dev.waymark.db.lease.LeaseSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;

/** Reads {@code waymark.replica}. */
final class ReplicaReader {
    private static final String SECTION = "waymark.replica";
    private static final Pattern NAME = Pattern.compile("[\\w.:-]{1,253}");
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(3);
    private static final Duration LONGEST_LEASE = Duration.ofMinutes(5);

    private ReplicaReader() {}

    static ReplicaSettings read(ConfigurableEnvironment properties, int httpPort) {
        Section section = new Section(WrittenSettings.under(properties, SECTION));
        try {
            ReplicaSettings settings = new ReplicaSettings(
                    new LeaseSettings(
                            section.optional("name", ReplicaReader::name).orElseGet(() -> host() + ":" + httpPort),
                            section.optional("url", ReplicaReader::url).orElse(""),
                            section.optional("lease", ReplicaReader::lease).orElse(LeaseSettings.DEFAULT_LENGTH)),
                    section.optional("wait-for-sources", Section::duration)
                            .orElse(ReplicaSettings.DEFAULT_WAIT_FOR_SOURCES));
            section.requireAllRead();
            return settings;
        } catch (WaymarkException e) {
            throw e.at(SECTION);
        }
    }

    private static String name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not a name of letters, digits and . : _ -");
        }
        return text;
    }

    /** The URL is not repeated, in case that it has a password. */
    private static String url(String text) {
        try {
            URI url = new URI(text);
            if (url.getHost() != null
                    && url.getUserInfo() == null
                    && String.valueOf(url.getScheme()).matches("(?i)https?")) {
                return url.toASCIIString();
            }
        } catch (URISyntaxException expected) {
            // Said below.
        }
        throw new IllegalArgumentException(
                "it must be an http or https URL with no user, such as https://waymark-1.example.net:8080");
    }

    private static Duration lease(String text) {
        Duration length = Section.duration(text);
        if (length.compareTo(SHORTEST_LEASE) < 0 || length.compareTo(LONGEST_LEASE) > 0) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not between 3s and 5m");
        }
        return length;
    }

    /** The kernel's own record needs no name server, which may be slow to say that it has no answer. */
    private static String host() {
        try {
            Path kernel = Path.of("/proc/sys/kernel/hostname");
            return Text.printable(
                    Files.exists(kernel)
                            ? Files.readString(kernel).strip()
                            : InetAddress.getLocalHost().getHostName());
        } catch (IOException e) {
            return "localhost";
        }
    }
}
