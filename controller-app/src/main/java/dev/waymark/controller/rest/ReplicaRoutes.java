package dev.waymark.controller.rest;

import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.db.lease.Lease;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = "application/json")
@Tag(name = "Replicas")
class ReplicaRoutes {
    private final Lease lease;

    ReplicaRoutes(Lease lease) {
        this.lease = lease;
    }

    @GetMapping("/replicas")
    @Operation(summary = "The controllers on this database, and which of them leads")
    ListReplicasResponse listReplicas() {
        return lease.replicas();
    }
}
