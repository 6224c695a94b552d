package dev.waymark.controller.cli.command;

import dev.waymark.api.client.Credentials;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command or an agent trusts the controller and proves itself. No option takes a token, since other users can read them. */
@Heading(Heading.CONTROLLER)
public final class CredentialOptions {
    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token. Default: $$WAYMARK_TOKEN itself, or $$WAYMARK_TOKEN_FILE.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--ca",
            paramLabel = "FILE",
            description = "The controller's certificate authority, as PEM. Default: $$WAYMARK_CA.")
    private @Nullable Path ca;

    @Option(
            names = "--cert",
            paramLabel = "FILE",
            description = "A client certificate, as PEM. Default: $$WAYMARK_CERT.")
    private @Nullable Path certificate;

    @Option(names = "--key", paramLabel = "FILE", description = "The key of that certificate. Default: $$WAYMARK_KEY.")
    private @Nullable Path key;

    @Option(names = "--plain-text", description = "Send the token beyond loopback without TLS.")
    private boolean plainText;

    public Credentials credentials() {
        return Credentials.of(System.getenv(), tokenFile, ca, certificate, key, plainText);
    }
}
