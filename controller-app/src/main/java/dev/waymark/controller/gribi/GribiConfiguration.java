package dev.waymark.controller.gribi;

import dev.waymark.controller.policy.Planner;
import dev.waymark.db.epoch.Epoch;
import dev.waymark.db.epoch.EpochStore;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.GribiClient;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class GribiConfiguration {
    @Bean
    Epoch epoch(EpochStore store) {
        return store.begin();
    }

    @Bean
    GribiClient gribiClient(GribiSettings settings, Epoch epoch, Headends headends, Planner planner) {
        return new GribiClient(settings.targets(), epoch.value(), headends, new PlannerOutlook(planner));
    }

    /** A controller that fails to start must not depose the one that a router has. */
    @Bean
    ApplicationListener<ApplicationReadyEvent> dialWhenReady(GribiClient client) {
        return event -> client.start();
    }
}
