package dev.waymark.controller.rest;

import dev.waymark.api.v1.Summary;
import dev.waymark.controller.summary.Summaries;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Topology")
class SummaryRoutes {
    private final Summaries summaries;

    SummaryRoutes(Summaries summaries) {
        this.summaries = summaries;
    }

    @GetMapping("/summary")
    @Operation(summary = "Counts and revisions of all that there is, cheap enough to poll")
    Summary getSummary() {
        return summaries.get();
    }
}
