package dev.waymark.controller.rest;

import dev.waymark.api.v1.DeletePolicyResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PutPolicyRequest;
import dev.waymark.controller.pipeline.PolicyReader;
import dev.waymark.controller.pipeline.PolicyWriter;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/policies", produces = "application/json")
@Tag(name = "Policies")
class PolicyRoutes {
    static final String DRY_RUN = "Check and compute, and change nothing";
    static final String ALLOW_UNKNOWN = "Store a policy although the topology lacks a router or link that it names";
    private static final String IF_MATCH = "Fail with 412 unless the policy still has this ETag";

    private final PolicyReader reader;
    private final PolicyWriter writer;

    PolicyRoutes(PolicyReader reader, PolicyWriter writer) {
        this.reader = reader;
        this.writer = writer;
    }

    @PutMapping("/{name}")
    @Operation(summary = "Create or change a policy; repeating it changes nothing")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = Policy.class),
                            examples =
                                    @ExampleObject("{\"color\": 100, \"path\": {\"from\": \"r1\", \"to\": \"r4\"}}")))
    @ApiResponse(responseCode = "200", description = "The policy existed")
    @ApiResponse(responseCode = "201", description = "The policy was created")
    ResponseEntity<Policy> putPolicy(
            @PathVariable String name,
            @Parameter(description = ALLOW_UNKNOWN) @RequestParam(defaultValue = "false") boolean allowUnknown,
            @Parameter(description = DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            @Parameter(description = IF_MATCH) @RequestHeader(name = "If-Match", required = false) @Nullable
                    String ifMatch,
            @Parameter(description = "With *, fail with 412 if the policy exists")
                    @RequestHeader(name = "If-None-Match", required = false)
                    @Nullable
                    String ifNoneMatch,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Policy.Builder policy = JsonBodies.read(request, Policy.newBuilder());
        JsonBodies.requireSameName("policy", policy.getName(), name);
        PolicyWriter.Put put = writer.put(
                PutPolicyRequest.newBuilder()
                        .setPolicy(policy.setName(name))
                        .setAllowUnknown(allowUnknown)
                        .setDryRun(dryRun)
                        .build(),
                Conditions.read(ifMatch, ifNoneMatch));
        return ResponseEntity.status(put.created() ? HttpStatus.CREATED : HttpStatus.OK)
                .body(dryRun ? put.policy() : Conditions.tag(put.policy(), response));
    }

    @GetMapping("/{name}")
    @Operation(summary = "A policy, with its path and what its headend confirmed")
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            headers =
                    @Header(
                            name = "ETag",
                            description = "Stands for all but the status",
                            schema = @Schema(type = "string")))
    Policy getPolicy(@PathVariable String name, HttpServletResponse response) {
        return Conditions.tag(reader.get(name), response);
    }

    @DeleteMapping("/{name}")
    @Operation(summary = "Delete a policy, and withdraw it from its headend")
    DeletePolicyResponse deletePolicy(
            @PathVariable String name,
            @Parameter(description = DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            @Parameter(description = IF_MATCH) @RequestHeader(name = "If-Match", required = false) @Nullable
                    String ifMatch,
            @Parameter(hidden = true) @RequestHeader(name = "If-None-Match", required = false) @Nullable
                    String ifNoneMatch) {
        return writer.delete(name, Conditions.read(ifMatch, ifNoneMatch), dryRun);
    }
}
