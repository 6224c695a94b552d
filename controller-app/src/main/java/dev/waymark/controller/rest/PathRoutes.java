package dev.waymark.controller.rest;

import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.PathResults;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.path.PathJobs;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.path.PathEngine;
import dev.waymark.path.disjoint.Pairs;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.walk.Tracer;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Paths")
class PathRoutes {

    private final Network network;
    private final PathTimer timer;
    private final Limits limits;

    PathRoutes(Network network, PathTimer timer, Limits limits) {
        this.limits = limits;
        this.network = network;
        this.timer = timer;
    }

    @PostMapping(path = "/api/v1/paths:compute", produces = "application/json")
    @Operation(summary = "The best segment list for a request, proved by a forwarding walk")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = PathRequest.class),
                            examples = @ExampleObject("{\"from\": \"r1\", \"to\": \"r4\", \"minimize\": \"TE\"}")))
    Path computePath(HttpServletRequest request) throws IOException {
        return network.compute(
                JsonBodies.read(request, PathRequest.newBuilder()).build());
    }

    @PostMapping(path = "/api/v1/paths:batchCompute", produces = "application/json")
    @Operation(summary = "Up to 10,000 paths on one snapshot, each with its own answer or error")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = PathBatch.class),
                            examples =
                                    @ExampleObject(
                                            "{\"requests\": [{\"from\": \"r1\", \"to\": \"r4\"}, {\"from\": \"r4\", \"to\": \"r1\"}]}")))
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = PathResults.class)))
    void batchComputePaths(HttpServletRequest request, HttpServletResponse response) throws IOException {
        PathBatch batch = JsonBodies.read(request, PathBatch.newBuilder()).build();
        limits.requireBatchSize(batch.getRequestsCount());
        PathEngine engine = network.engine();
        try (PathJobs jobs = new PathJobs(timer.timing(engine), Deadline.NONE)) {
            List<CompletableFuture<PathResult>> results = jobs.submitBatch(batch.getRequestsList());
            response.setContentType("application/json");
            BatchBody.write(
                    engine.topology().version(),
                    results,
                    new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8));
        }
    }

    @PostMapping(path = "/api/v1/pairs:compute", produces = "application/json")
    @Operation(summary = "The cheapest two segment lists that share no link, router or SRLG on any branch")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = PairRequest.class),
                            examples =
                                    @ExampleObject(
                                            "{\"first\": {\"from\": \"r1\", \"to\": \"r4\"}, \"disjoint\": \"NODE\"}")))
    Pair computePair(HttpServletRequest request) throws IOException {
        PairRequest pair = JsonBodies.read(request, PairRequest.newBuilder()).build();
        Pairs.validate(pair);
        return network.engine().computePair(pair);
    }

    @PostMapping(path = "/api/v1/packets:trace", produces = "application/json")
    @Operation(summary = "What each router does with a label stack or SID list, on all branches")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = TraceRequest.class),
                            examples = @ExampleObject("{\"from\": \"r1\", \"labels\": [30004]}")))
    PacketTrace tracePacket(HttpServletRequest request) throws IOException {
        TraceRequest trace = JsonBodies.read(request, TraceRequest.newBuilder()).build();
        Tracer.validate(trace);
        return network.engine().trace(trace);
    }
}
