package dev.waymark.controller.replica;

import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** For a load balancer that looks for the leader. Only the group {@code leader} counts a standby as down. */
@Component("leadershipHealthIndicator")
class LeaderHealth implements HealthIndicator {
    private final Leadership leadership;

    LeaderHealth(Leadership leadership) {
        this.leadership = leadership;
    }

    @Override
    public Health health() {
        return Health.status(leadership.leads() ? "UP" : "STANDBY").build();
    }
}
