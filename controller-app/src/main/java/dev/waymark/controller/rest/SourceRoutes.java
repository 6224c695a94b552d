package dev.waymark.controller.rest;

import dev.waymark.api.v1.SourceList;
import dev.waymark.controller.sources.Sources;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Topology")
class SourceRoutes {
    private final Sources sources;

    SourceRoutes(Sources sources) {
        this.sources = sources;
    }

    @GetMapping("/sources")
    @Operation(summary = "The state of each listener and BGP-LS peer, and whether the topology is stale")
    SourceList listSources() {
        return sources.list();
    }
}
