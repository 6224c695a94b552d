package dev.waymark.controller.rest;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.whatif.Forecast;
import dev.waymark.controller.whatif.Forecasts;
import dev.waymark.path.search.Deadline;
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
import java.io.UncheckedIOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "What-if")
class WhatIfRoutes {
    private final Forecasts forecasts;

    WhatIfRoutes(Forecasts forecasts) {
        this.forecasts = forecasts;
    }

    @PostMapping(path = "/what-if:compute", produces = "application/json")
    @Operation(summary = "What failures, drains or other metrics would do to the policies; nothing is stored or pushed")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = WhatIfRequest.class),
                            examples = @ExampleObject("{\"fail\": {\"nodes\": [\"r8\"]}}")))
    WhatIf computeWhatIf(HttpServletRequest request) throws IOException {
        return forecasts.whatIf(
                JsonBodies.read(request, WhatIfRequest.newBuilder()).build(), Deadline.NONE);
    }

    @PostMapping("/failures:sweep")
    @Operation(
            summary = "Every single failure, ranked by harm, as server-sent events",
            description =
                    "Events named progress, and then one named result or error. Closing the connection cancels the sweep.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = SweepRequest.class),
                            examples = @ExampleObject("{\"limit\": 10}")))
    @ApiResponse(
            responseCode = "200",
            description = "The data of each event",
            content = @Content(mediaType = "text/event-stream", schema = @Schema(implementation = SweepEvent.class)))
    void sweepFailures(HttpServletRequest request, HttpServletResponse response) throws IOException {
        SweepRequest sweep = JsonBodies.read(request, SweepRequest.newBuilder()).build();
        try {
            Sweep result = forecasts.sweep(sweep, progress -> {
                HttpGate.requireStillValid(request);
                send(response, "progress", progress);
            });
            send(response, "result", Forecast.last(result));
        } catch (WaymarkException e) {
            if (!response.isCommitted()) {
                throw e;
            }
            response.getOutputStream()
                    .write(EventStream.frame(
                            "error",
                            SweepEvent.newBuilder().setError(e.toFailure()).build()));
        } catch (UncheckedIOException expected) {
            // The caller has left, which is how a sweep is cancelled.
        }
    }

    private static void send(HttpServletResponse response, String type, SweepEvent event) {
        try {
            if (!response.isCommitted()) {
                EventStream.announce(response);
            }
            response.getOutputStream().write(EventStream.frame(type, event));
            response.flushBuffer();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
