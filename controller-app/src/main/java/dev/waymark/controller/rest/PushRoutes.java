package dev.waymark.controller.rest;

import dev.waymark.api.v1.ListHeadendsResponse;
import dev.waymark.api.v1.ListPendingChangesRequest;
import dev.waymark.api.v1.ListPendingChangesResponse;
import dev.waymark.api.v1.Pause;
import dev.waymark.controller.pipeline.Pushing;
import dev.waymark.controller.policy.Policies;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Headends")
class PushRoutes {
    private final Policies policies;
    private final Pushing pushing;

    PushRoutes(Policies policies, Pushing pushing) {
        this.policies = policies;
        this.pushing = pushing;
    }

    @GetMapping("/headends")
    @Operation(summary = "Each router's protocol and connection, and how much of its state it has confirmed")
    ListHeadendsResponse listHeadends() {
        return pushing.headends();
    }

    @GetMapping("/pending")
    @Operation(summary = "What would change on each router if it caught up")
    ListPendingChangesResponse listPendingChanges(
            @Parameter(description = "A router's name, ID or address") @RequestParam(defaultValue = "") String headend,
            @Parameter(description = PolicySetRoutes.PAGE_SIZE) @RequestParam(defaultValue = "0") long pageSize,
            @Parameter(description = PolicySetRoutes.PAGE_TOKEN) @RequestParam(defaultValue = "") String pageToken) {
        return pushing.pending(ListPendingChangesRequest.newBuilder()
                .setHeadend(headend)
                .setPageSize(StrictQueries.unsigned("pageSize", pageSize))
                .setPageToken(pageToken)
                .build());
    }

    @GetMapping("/pause")
    @Operation(summary = "Whether pushing is paused, since when, and why")
    Pause getPause() {
        return policies.pause();
    }

    @PutMapping("/pause")
    @Operation(summary = "Stop all pushing, or let it go on")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = Pause.class),
                            examples = @ExampleObject("{\"paused\": true, \"reason\": \"work on the core\"}")))
    Pause putPause(HttpServletRequest request) throws IOException {
        return policies.pause(JsonBodies.read(request, Pause.newBuilder()).build());
    }
}
