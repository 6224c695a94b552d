package dev.waymark.controller.grpc;

import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Has gRPC's health service say what {@code /actuator/health/readiness} says. */
@Component
class GrpcReadiness {
    private final HealthStatusManager health;

    GrpcReadiness(HealthStatusManager health) {
        this.health = health;
        health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, ServingStatus.NOT_SERVING);
    }

    @EventListener
    void follow(AvailabilityChangeEvent<ReadinessState> change) {
        health.setStatus(
                HealthStatusManager.SERVICE_NAME_ALL_SERVICES,
                change.getState() == ReadinessState.ACCEPTING_TRAFFIC
                        ? ServingStatus.SERVING
                        : ServingStatus.NOT_SERVING);
    }
}
