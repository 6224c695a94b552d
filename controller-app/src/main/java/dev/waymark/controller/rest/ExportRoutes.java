package dev.waymark.controller.rest;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.controller.files.ExportFile;
import dev.waymark.controller.history.Exports;
import dev.waymark.controller.limits.Limits;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "History")
class ExportRoutes {
    private final Exports exports;
    private final Limits limits;

    ExportRoutes(Exports exports, Limits limits) {
        this.exports = exports;
        this.limits = limits;
    }

    @GetMapping("/export")
    @Operation(
            summary = "All that the operator declared: policies, protection groups, the pause and an imported topology")
    Export getExport() {
        return exports.export();
    }

    @PostMapping("/export:import")
    @Operation(
            summary = "Take in an export, with its bindings and contexts",
            description = "The body may also be YAML, or gzipped.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = Export.class),
                            examples = @ExampleObject("{\"exportFormat\": 1}")))
    ImportExportResponse importExport(
            @Parameter(description = "Change and delete policies and groups until they are the export's")
                    @RequestParam(defaultValue = "false")
                    boolean replace,
            @Parameter(description = PolicyRoutes.DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            HttpServletRequest request)
            throws IOException, ServletException {
        return Upload.receive(request, limits, files -> {
            if (files.size() != 1) {
                throw WaymarkException.badRequest("an export is one file, not " + files.size());
            }
            return exports.restore(
                    () -> ExportFile.read(files.get(0)), files.get(0).name(), replace, dryRun);
        });
    }
}
