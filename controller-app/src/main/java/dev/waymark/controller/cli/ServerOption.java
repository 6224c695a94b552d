package dev.waymark.controller.cli;

import dev.waymark.controller.server.ControllerOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which controller a command talks to. */
final class ServerOption {

    static final String DEFAULT =
            "http://" + ControllerOptions.DEFAULT_ADDRESS + ":" + ControllerOptions.DEFAULT_HTTP_PORT;

    @Option(
            names = "--server",
            paramLabel = "URL",
            defaultValue = "${env:WAYMARK_SERVER:-" + DEFAULT + "}",
            description = "The controller. Default: $$WAYMARK_SERVER, or " + DEFAULT + ".")
    private String server = DEFAULT;

    @Mixin
    private CredentialOptions credentials = new CredentialOptions();

    ControllerClient client() {
        return new ControllerClient(server, credentials.credentials());
    }
}
