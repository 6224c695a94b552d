package dev.waymark.controller.rest;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.CompareVersionsRequest;
import dev.waymark.api.v1.CompareVersionsResponse;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.api.v1.ListAuditEntriesResponse;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.ListVersionsRequest;
import dev.waymark.api.v1.ListVersionsResponse;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.controller.history.Logs;
import dev.waymark.controller.history.Moments;
import dev.waymark.controller.history.Past;
import dev.waymark.controller.sources.Section;
import dev.waymark.path.search.Deadline;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.EnumSet;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "History")
class HistoryRoutes {
    private static final String AT = "By default the newest; or " + Moments.MOMENT;
    private static final String SINCE = "From " + Moments.TIME;
    private static final String UNTIL = "Before " + Moments.TIME;
    private static final String PAGE_SIZE = "By default 100, and at most 1,000";

    private final Past past;
    private final Logs logs;

    HistoryRoutes(Past past, Logs logs) {
        this.past = past;
        this.logs = logs;
    }

    @GetMapping("/history/versions")
    @Operation(summary = "The versions of the topology with what changed, newest first")
    ListVersionsResponse listVersions(
            @Parameter(description = "Only where this router changed, or one of its links")
                    @RequestParam(defaultValue = "")
                    String router,
            @Parameter(description = SINCE) @RequestParam(defaultValue = "") String since,
            @Parameter(description = UNTIL) @RequestParam(defaultValue = "") String until,
            @Parameter(description = PAGE_SIZE) @RequestParam(defaultValue = "0") long pageSize,
            @Parameter(description = PolicySetRoutes.PAGE_TOKEN) @RequestParam(defaultValue = "") String pageToken) {
        return logs.versions(ListVersionsRequest.newBuilder()
                .setRouter(router)
                .setSince(Moments.time("since", since))
                .setUntil(Moments.time("until", until))
                .setPageSize(StrictQueries.unsigned("pageSize", pageSize))
                .setPageToken(pageToken)
                .build());
    }

    @GetMapping("/history/topology")
    @Operation(summary = "The topology document as of a version or time")
    Doc.TopologyDocument getPastTopology(@Parameter(description = AT) @RequestParam(defaultValue = "") String at) {
        return past.topology(Moments.moment("at", at));
    }

    @PostMapping("/history/paths:compute")
    @Operation(summary = "The best segment list for a request as of a version or time")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = PathRequest.class),
                            examples = @ExampleObject("{\"from\": \"r1\", \"to\": \"r4\"}")))
    Path computePastPath(
            @Parameter(description = AT) @RequestParam(defaultValue = "") String at, HttpServletRequest request)
            throws IOException {
        return past.compute(
                Moments.moment("at", at),
                JsonBodies.read(request, PathRequest.newBuilder()).build(),
                Deadline.NONE);
    }

    @GetMapping("/history/diff")
    @Operation(summary = "The routers, links and findings in which two versions differ, field by field")
    CompareVersionsResponse compareVersions(
            @Parameter(description = "By default the one before `to`; or " + Moments.MOMENT)
                    @RequestParam(defaultValue = "")
                    String from,
            @Parameter(description = AT) @RequestParam(defaultValue = "") String to,
            @Parameter(description = PAGE_SIZE) @RequestParam(defaultValue = "0") long pageSize,
            @Parameter(description = PolicySetRoutes.PAGE_TOKEN) @RequestParam(defaultValue = "") String pageToken) {
        return past.compare(CompareVersionsRequest.newBuilder()
                .setFrom(Moments.moment("from", from))
                .setTo(Moments.moment("to", to))
                .setPageSize(StrictQueries.unsigned("pageSize", pageSize))
                .setPageToken(pageToken)
                .build());
    }

    @GetMapping("/history/path-changes")
    @Operation(summary = "How the policies' paths changed and why, newest first")
    ListPathChangesResponse listPathChanges(
            @RequestParam(defaultValue = "") String policy,
            @Parameter(description = "Only the paths that were computed on this version")
                    @RequestParam(defaultValue = "0")
                    long topologyVersion,
            @Parameter(description = SINCE) @RequestParam(defaultValue = "") String since,
            @Parameter(description = UNTIL) @RequestParam(defaultValue = "") String until,
            @Parameter(description = PAGE_SIZE) @RequestParam(defaultValue = "0") long pageSize,
            @Parameter(description = PolicySetRoutes.PAGE_TOKEN) @RequestParam(defaultValue = "") String pageToken) {
        return logs.pathChanges(ListPathChangesRequest.newBuilder()
                .setPolicy(policy)
                .setTopologyVersion(topologyVersion)
                .setSince(Moments.time("since", since))
                .setUntil(Moments.time("until", until))
                .setPageSize(StrictQueries.unsigned("pageSize", pageSize))
                .setPageToken(pageToken)
                .build());
    }

    @GetMapping("/audit")
    @Operation(summary = "Who changed what, newest first")
    ListAuditEntriesResponse listAuditEntries(
            @Parameter(description = "POLICY, GROUP, PAUSE, TOPOLOGY or TOKEN") @RequestParam(defaultValue = "")
                    String kind,
            @Parameter(description = "Of a policy, group or token") @RequestParam(defaultValue = "") String name,
            @RequestParam(defaultValue = "") String actor,
            @Parameter(description = SINCE) @RequestParam(defaultValue = "") String since,
            @Parameter(description = UNTIL) @RequestParam(defaultValue = "") String until,
            @Parameter(description = PAGE_SIZE) @RequestParam(defaultValue = "0") long pageSize,
            @Parameter(description = PolicySetRoutes.PAGE_TOKEN) @RequestParam(defaultValue = "") String pageToken) {
        return logs.audit(ListAuditEntriesRequest.newBuilder()
                .setKind(kind(kind))
                .setName(name)
                .setActor(actor)
                .setSince(Moments.time("since", since))
                .setUntil(Moments.time("until", until))
                .setPageSize(StrictQueries.unsigned("pageSize", pageSize))
                .setPageToken(pageToken)
                .build());
    }

    private static AuditEntry.Kind kind(String word) {
        try {
            return word.isEmpty()
                    ? AuditEntry.Kind.KIND_UNSPECIFIED
                    : Section.oneOf(EnumSet.complementOf(
                                    EnumSet.of(AuditEntry.Kind.KIND_UNSPECIFIED, AuditEntry.Kind.UNRECOGNIZED)))
                            .apply(word);
        } catch (IllegalArgumentException e) {
            throw new WaymarkException(Failure.Code.BAD_REQUEST, "kind: " + e.getMessage(), e);
        }
    }
}
