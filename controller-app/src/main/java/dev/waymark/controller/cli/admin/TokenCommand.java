package dev.waymark.controller.cli.admin;

import dev.waymark.api.v1.ApiToken;
import dev.waymark.api.v1.CreateTokenRequest;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.Durations;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "token",
        description = "Manage API tokens. It takes an admin's.",
        footer = {"waymark token create noc --role viewer", "waymark token list"},
        subcommands = {TokenCommand.Create.class, TokenCommand.ListAll.class, TokenCommand.Revoke.class})
public final class TokenCommand {

    @Command(
            name = "create",
            description = "Make a token, and print its secret. That is never shown again.",
            footer = "waymark token create ci --role operator --expires-in 90d > ci.token")
    static final class Create extends ControllerCommand {
        @Parameters(paramLabel = "NAME", description = "Stands for its holder in the audit log.")
        private String name = "";

        @Option(
                names = "--role",
                required = true,
                paramLabel = "ROLE",
                description = "viewer, operator, admin or headend.")
        private Role role = Role.VIEWER;

        @Option(names = "--node", paramLabel = "ROUTER", description = "For a headend: its router's name or router ID.")
        private String node = "";

        @Option(
                names = "--expires-in",
                paramLabel = "DURATION",
                converter = Durations.Seconds.class,
                description = "Such as 8h or 90d. Default: never.")
        private @Nullable Integer lifetime;

        @Override
        public Integer call() {
            if ((role == Role.HEADEND) == node.isEmpty()) {
                throw usageError("--role headend and --node go together");
            }
            CreateTokenRequest.Builder request = CreateTokenRequest.newBuilder()
                    .setName(name)
                    .setRole(ApiToken.Role.valueOf(role.name()))
                    .setNode(node);
            Optional.ofNullable(lifetime).ifPresent(request::setLifetimeSeconds);
            return show(
                    controller().tokens().create(request.build()), (made, terminal) -> terminal.line(made.getSecret()));
        }
    }

    @Command(name = "list", description = "Show all tokens, without their secrets.", footer = "waymark token list")
    static final class ListAll extends ControllerCommand {
        @Override
        public Integer call() {
            return show(controller().tokens().list(), (all, terminal) -> {
                Table table = new Table("TOKEN", "ROLE", "ROUTER", "MADE", "BY", "EXPIRES");
                for (ApiToken token : all.getTokensList()) {
                    table.add(
                            token.getName(),
                            Cells.word(token.getRole()),
                            token.getNode(),
                            token.hasCreateTime() ? Cells.time(token.getCreateTime()) : "",
                            token.getConfigured() ? "the configuration" : token.getCreatedBy(),
                            token.hasExpireTime()
                                    ? Cells.time(token.getExpireTime()) + (token.getExpired() ? " (expired)" : "")
                                    : "never");
                }
                table.print(terminal);
            });
        }
    }

    @Command(
            name = "revoke",
            aliases = "delete",
            description = "Revoke a token on all replicas, and end its streams.",
            footer = "waymark token revoke ci")
    static final class Revoke extends ControllerCommand {
        @Parameters(paramLabel = "NAME", description = "The token's name.")
        private String name = "";

        @Override
        public Integer call() {
            return show(controller().tokens().revoke(name), (none, terminal) -> terminal.line("Revoked " + name + "."));
        }
    }
}
