package dev.waymark.controller.rest;

import dev.waymark.api.v1.DeleteDrainResponse;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.ListDrainsResponse;
import dev.waymark.controller.policy.Drains;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Drains")
class DrainRoutes {
    private final Drains drains;

    DrainRoutes(Drains drains) {
        this.drains = drains;
    }

    @PutMapping("/drains/{name}")
    @Operation(summary = "Move policies off links, routers or SRLGs; repeating it changes nothing")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = Drain.class),
                            examples = @ExampleObject("{\"nodes\": [\"r5\"], \"reason\": \"software upgrade\"}")))
    @ApiResponse(responseCode = "200", description = "The drain existed")
    @ApiResponse(responseCode = "201", description = "The drain was created")
    ResponseEntity<Drain> putDrain(
            @PathVariable String name,
            @Parameter(description = "Store it although it names what the topology lacks")
                    @RequestParam(defaultValue = "false")
                    boolean allowUnknown,
            HttpServletRequest request)
            throws IOException {
        Drain.Builder drain = JsonBodies.read(request, Drain.newBuilder());
        JsonBodies.requireSameName("drain", drain.getName(), name);
        Drains.Put put = drains.put(drain.setName(name).build(), allowUnknown);
        return ResponseEntity.status(put.created() ? HttpStatus.CREATED : HttpStatus.OK)
                .body(put.drain());
    }

    @GetMapping("/drains/{name}")
    @Operation(summary = "A drain, and the policies that are still on it")
    Drain getDrain(@PathVariable String name) {
        return drains.get(name);
    }

    @GetMapping("/drains")
    @Operation(summary = "Every drain, in the order of their names")
    ListDrainsResponse listDrains() {
        return drains.list();
    }

    @DeleteMapping("/drains/{name}")
    @Operation(summary = "End a drain, and let policies move back")
    DeleteDrainResponse deleteDrain(@PathVariable String name) {
        drains.delete(name);
        return DeleteDrainResponse.getDefaultInstance();
    }
}
