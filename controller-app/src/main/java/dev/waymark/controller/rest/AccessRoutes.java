package dev.waymark.controller.rest;

import dev.waymark.api.v1.CallerInfo;
import dev.waymark.api.v1.CreateTokenRequest;
import dev.waymark.api.v1.CreateTokenResponse;
import dev.waymark.api.v1.ListTokensResponse;
import dev.waymark.api.v1.RevokeTokenResponse;
import dev.waymark.controller.access.auth.Tokens;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Access")
class AccessRoutes {
    private final Tokens tokens;

    AccessRoutes(Tokens tokens) {
        this.tokens = tokens;
    }

    @GetMapping("/caller")
    @Operation(summary = "The caller's name, role and address")
    CallerInfo getCaller() {
        return Tokens.caller();
    }

    @GetMapping("/tokens")
    @Operation(summary = "All API tokens, without their secrets")
    ListTokensResponse listTokens() {
        return tokens.list();
    }

    @PostMapping("/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make an API token. Its secret is shown this once")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = CreateTokenRequest.class),
                            examples =
                                    @ExampleObject(
                                            "{\"name\": \"ci\", \"role\": \"OPERATOR\", \"lifetimeSeconds\": 86400}")))
    CreateTokenResponse createToken(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        return tokens.create(
                JsonBodies.read(request, CreateTokenRequest.newBuilder()).build());
    }

    @DeleteMapping("/tokens/{name}")
    @Operation(summary = "Revoke an API token, and end its streams")
    RevokeTokenResponse revokeToken(@PathVariable String name) {
        return tokens.revoke(name);
    }
}
