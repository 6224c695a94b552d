package dev.waymark.controller.rest;

import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.network.Network;
import dev.waymark.topology.document.TopologyDocuments;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.SchemaProperty;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Topology")
class TopologyRoutes {
    private final Network network;
    private final Limits limits;

    TopologyRoutes(Network network, Limits limits) {
        this.network = network;
        this.limits = limits;
    }

    @GetMapping("/topology")
    @Operation(summary = "The topology document")
    Doc.TopologyDocument getTopology() {
        return TopologyDocuments.toDocument(network.snapshot().topology());
    }

    @PostMapping("/topology:import")
    @Operation(summary = "Replace the topology with what captures or documents hold")
    @Parameter(
            name = "name",
            in = ParameterIn.QUERY,
            description = "What messages call a file that is sent as the body",
            schema = @Schema(type = "string"))
    @RequestBody(
            required = true,
            content = {
                @Content(mediaType = "application/octet-stream", schema = @Schema(type = "string", format = "binary")),
                @Content(
                        mediaType = "multipart/form-data",
                        schema = @Schema(type = "object"),
                        schemaProperties =
                                @SchemaProperty(
                                        name = "file",
                                        array = @ArraySchema(schema = @Schema(type = "string", format = "binary"))))
            })
    ImportTopologyResponse importTopology(HttpServletRequest request) throws IOException, ServletException {
        return Upload.receive(request, limits, network::importFiles);
    }

    @GetMapping("/lfib")
    @Operation(summary = "The label tables of the named routers, or of all")
    @Parameter(name = "node", in = ParameterIn.QUERY, array = @ArraySchema(schema = @Schema(type = "string")))
    LabelTables getLabelTables(HttpServletRequest request) {
        return network.snapshot().engine().labelTables(tablesOf(request));
    }

    @GetMapping("/routes")
    @Operation(summary = "The IP routes of the named routers, or of all")
    @Parameter(name = "node", in = ParameterIn.QUERY, array = @ArraySchema(schema = @Schema(type = "string")))
    RouteTables getRouteTables(HttpServletRequest request) {
        return network.snapshot().engine().routeTables(tablesOf(request));
    }

    @GetMapping("/findings")
    @Operation(summary = "What is wrong or unusual in the network's advertisements")
    FindingList listFindings() {
        return network.snapshot().findings();
    }

    /** Spring's own binding would split a name at its commas. */
    private static TablesRequest tablesOf(HttpServletRequest request) {
        String[] nodes = request.getParameterValues("node");
        return TablesRequest.newBuilder()
                .addAllNodes(nodes == null ? List.of() : List.of(nodes))
                .build();
    }
}
