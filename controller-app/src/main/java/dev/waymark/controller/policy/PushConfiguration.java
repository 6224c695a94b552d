package dev.waymark.controller.policy;

import dev.waymark.controller.path.PathTimer;
import dev.waymark.push.Headends;
import dev.waymark.push.Mandate;
import io.grpc.BindableService;
import java.time.InstantSource;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextClosedEvent;

@Configuration(proxyBeanMethods = false)
class PushConfiguration {
    @Bean
    Headends headends(PushRecorder recorder) {
        Headends headends = new Headends(recorder.news().rows(), recorder);
        headends.serve(Mandate.NONE);
        return headends;
    }

    @Bean
    Planner planner(Ledger ledger, Headends headends, Changes changes, PathTimer timer) {
        return new Planner(ledger, headends, changes, timer, InstantSource.system());
    }

    @Bean
    BindableService headendService(Headends headends) {
        return headends.service();
    }

    /** The gRPC server waits for open streams when it stops, and a headend's never ends by itself. */
    @Bean
    ApplicationListener<ContextClosedEvent> endStreamsFirst(Headends headends) {
        return event -> headends.close();
    }
}
