package dev.waymark.controller.rest;

import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.ApplyPoliciesResponse;
import dev.waymark.api.v1.ListPoliciesRequest;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.WatchPoliciesRequest;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.pipeline.PolicyReader;
import dev.waymark.controller.pipeline.PolicyWriter;
import dev.waymark.controller.pipeline.Watches;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The calls on many policies. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Policies")
class PolicySetRoutes {
    static final String PAGE_SIZE = "At most 1,000. With no size and no token, the answer has everything";
    static final String PAGE_TOKEN = "The nextPageToken of the page before";

    private final PolicyReader reader;
    private final PolicyWriter writer;
    private final Watches watches;
    private final Limits limits;

    PolicySetRoutes(PolicyReader reader, PolicyWriter writer, Watches watches, Limits limits) {
        this.limits = limits;
        this.reader = reader;
        this.writer = writer;
        this.watches = watches;
    }

    @GetMapping(path = "/policies", produces = "application/json")
    @Operation(summary = "The policies that meet the filters, in the order of their names")
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = ListPoliciesResponse.class)))
    void listPolicies(
            @ParameterObject @ModelAttribute FilterQuery filter,
            @Parameter(description = PAGE_SIZE) @RequestParam(defaultValue = "0") long pageSize,
            @Parameter(description = PAGE_TOKEN) @RequestParam(defaultValue = "") String pageToken,
            HttpServletResponse response)
            throws IOException {
        ListPoliciesRequest request = ListPoliciesRequest.newBuilder()
                .setFilter(filter.toFilter())
                .setPageSize(StrictQueries.unsigned("pageSize", pageSize))
                .setPageToken(pageToken)
                .build();
        response.setContentType("application/json");
        ListBody body = new ListBody(
                new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8)));
        body.end(reader.list(request, body::add));
    }

    @PostMapping(path = "/policies:apply", produces = "application/json")
    @Operation(
            summary = "Create, change and prune policies: all of them, or none",
            description = "The body may also be YAML.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = ApplyPoliciesRequest.class),
                            examples =
                                    @ExampleObject(
                                            "{\"policies\": [{\"name\": \"gold\", \"color\": 100, \"path\": {\"from\": \"r1\", \"to\": \"r4\"}}]}")))
    ApplyPoliciesResponse applyPolicies(
            @Parameter(description = PolicyRoutes.ALLOW_UNKNOWN) @RequestParam(defaultValue = "false")
                    boolean allowUnknown,
            @Parameter(description = PolicyRoutes.DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            @Parameter(description = "Also give each policy before and after") @RequestParam(defaultValue = "false")
                    boolean details,
            HttpServletRequest request)
            throws IOException {
        ApplyPoliciesRequest.Builder apply = JsonBodies.readWith(
                request,
                body -> Json.readJsonOrYaml(
                        Text.reader(body),
                        ApplyPoliciesRequest.newBuilder(),
                        Map.of(ApplyPoliciesRequest.getDescriptor().findFieldByName("policies"), limits.applySize())));
        return writer.apply(apply.setAllowUnknown(allowUnknown || apply.getAllowUnknown())
                .setDryRun(dryRun || apply.getDryRun())
                .setDetails(details || apply.getDetails())
                .build());
    }

    @GetMapping("/policies:watch")
    @Operation(
            summary = "The changes of the policies that meet the filters, as server-sent events",
            description = "It does not end, so this page cannot show it: use curl -N.")
    @ApiResponse(
            responseCode = "200",
            description = "The data of each event",
            content = @Content(mediaType = "text/event-stream", schema = @Schema(implementation = PolicyEvent.class)))
    void watchPolicies(
            @ParameterObject @ModelAttribute FilterQuery filter,
            @Parameter(description = "Begin with the policies as they are") @RequestParam(defaultValue = "false")
                    boolean initial,
            @Parameter(description = "From 1 to 300") @RequestParam(defaultValue = "10") long heartbeatSeconds,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        WatchPoliciesRequest watch = WatchPoliciesRequest.newBuilder()
                .setFilter(filter.toFilter())
                .setInitial(initial)
                .setHeartbeatSeconds(StrictQueries.unsigned("heartbeatSeconds", heartbeatSeconds))
                .build();
        if (request.getMethod().equals("HEAD")) {
            // With no body to write, nothing would ever show that the reader has left.
            response.setContentType("text/event-stream");
            return;
        }
        EventStream.serve(() -> watches.open(watch), request, response);
    }
}
