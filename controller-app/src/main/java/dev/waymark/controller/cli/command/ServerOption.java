package dev.waymark.controller.cli.command;

import dev.waymark.controller.cli.client.ControllerClient;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which controller a command talks to. */
@Heading(Heading.CONTROLLER)
public final class ServerOption {

    public static final String DEFAULT = ControllerClient.DEFAULT_URL;

    @Option(
            names = "--server",
            paramLabel = "URL",
            defaultValue = "${env:WAYMARK_SERVER:-" + DEFAULT + "}",
            description = "The controller. Default: $$WAYMARK_SERVER, or " + DEFAULT + ".")
    private String server = DEFAULT;

    @Mixin
    private CredentialOptions credentials = new CredentialOptions();

    public ControllerClient client() {
        return new ControllerClient(server, credentials.credentials());
    }
}
