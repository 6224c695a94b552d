package dev.waymark.agent.cli;

import dev.waymark.agent.Transport;
import dev.waymark.agent.linux.LinuxForwarding;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Text;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The agent's command line. A parsing library would add to the time that a restarted agent's backups are unarmed. */
record Options(String node, String controller, Transport transport, Path stateFolder, boolean dryRun, int msd) {
    static final String HELP = """
            Usage: java -jar waymark-agent.jar --node ROUTER [OPTION]...
            Make this Linux router a headend, point of local repair and protector.

              --node ROUTER           The router's name or router ID.
              --controller HOST:PORT  The controller's gRPC address, or its replicas' with commas. Default: 127.0.0.1:9090.
              --state-dir DIR         Where it remembers its entries. Default: %s.
              --tls                   Use TLS, and trust the authorities that Java trusts.
              --ca FILE               Use TLS, and trust the authority in this PEM file. Default: $WAYMARK_CA.
              --cert FILE, --key FILE The router's certificate and its key. Default: $WAYMARK_CERT, $WAYMARK_KEY.
              --token-file FILE       Holds the router's token. Default: $WAYMARK_TOKEN itself, or $WAYMARK_TOKEN_FILE.
              --plain-text            Send the token beyond loopback without TLS.
              --dry-run               Print what would be installed, and change no route.
              --msd N                 With --dry-run: refuse lists of more segments.
              -h, --help              Show this help.

            Example:
              java -jar waymark-agent.jar --node r1 --controller 192.0.2.100:9090""".formatted(LinuxForwarding.DEFAULT_STATE_FOLDER);

    private static final Set<String> WITH_VALUE =
            Set.of("--node", "--controller", "--state-dir", "--msd", "--ca", "--cert", "--key", "--token-file");
    private static final Set<String> FLAGS = Set.of("--dry-run", "--tls", "--plain-text");

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    static Options parse(List<String> arguments, Map<String, String> variables) {
        Map<String, String> values = new HashMap<>();
        Set<String> flags = new HashSet<>();
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            String[] parts = argument.split("=", 2);
            if (FLAGS.contains(argument)) {
                flags.add(argument);
            } else if (!WITH_VALUE.contains(parts[0])) {
                throw new IllegalArgumentException("unknown option " + BearerToken.masked(Text.quoted(argument)));
            } else {
                String value = parts.length == 2 ? parts[1] : rest.hasNext() ? rest.next() : "";
                if (value.isBlank() || value.startsWith("--")) {
                    throw new IllegalArgumentException(parts[0] + " needs a value");
                }
                values.put(parts[0], value);
            }
        }
        String node = values.get("--node");
        if (node == null) {
            throw new IllegalArgumentException("--node is required");
        }
        boolean dryRun = flags.contains("--dry-run");
        String msd = values.get("--msd");
        if (msd != null && !(dryRun && msd.matches("\\d{1,9}"))) {
            throw new IllegalArgumentException("--msd needs a number, and --dry-run");
        }
        return new Options(
                node,
                values.getOrDefault("--controller", "127.0.0.1:9090"),
                new Transport(
                        Credentials.of(
                                variables,
                                file(values, "--token-file"),
                                file(values, "--ca"),
                                file(values, "--cert"),
                                file(values, "--key"),
                                flags.contains("--plain-text")),
                        flags.contains("--tls")),
                Path.of(values.getOrDefault("--state-dir", LinuxForwarding.DEFAULT_STATE_FOLDER)),
                dryRun,
                msd == null ? Integer.MAX_VALUE : Integer.parseInt(msd));
    }

    private static @Nullable Path file(Map<String, String> values, String option) {
        String name = values.get(option);
        return name == null ? null : Path.of(name);
    }
}
