package dev.waymark.controller.access.auth;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.sources.Section;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A token that stands in the configuration, and so needs no admin to make it and no database. */
public record ConfiguredToken(ApiToken token, Supplier<BearerToken> secret) {
    /** Nothing slows a guesser down, so the length must. */
    private static final int SHORTEST = 32;

    static ConfiguredToken read(String name, Section section, Map<String, String> variables) {
        Optional<String> variable = section.optional("env", String::valueOf);
        Optional<Path> file = section.optional("file", Path::of);
        ApiToken token = ApiToken.newBuilder()
                .setName(name)
                .setRole(ApiToken.Role.valueOf(section.required("role", Section.oneOf(EnumSet.allOf(Role.class)))
                        .name()))
                .setNode(section.optional("node", String::valueOf).orElse(""))
                .setConfigured(true)
                .build();
        if (variable.isPresent() == file.isPresent()) {
            throw WaymarkException.badRequest(
                    "a token does not stand in the configuration: give either env, the name of an environment variable, or file");
        }
        section.requireAllRead();
        Tokens.requireNodeOfHeadend(token);
        if (file.isPresent()) {
            return new ConfiguredToken(token, () -> BearerToken.read(file.get()));
        }
        String text = variables.get(variable.orElseThrow());
        if (text == null) {
            throw WaymarkException.badRequest("the environment variable that env names is not set");
        }
        return new ConfiguredToken(token, () -> BearerToken.of(text));
    }

    /** Of the secret as it is now. */
    String hash() {
        String text = secret.get().secret();
        if (text.length() < SHORTEST) {
            throw WaymarkException.badRequest(
                    "the token is shorter than " + SHORTEST + " characters; `openssl rand -hex 32` makes one");
        }
        return Keyring.hash(text);
    }
}
