package dev.waymark.controller.server;

import io.micrometer.core.instrument.config.MeterFilter;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Keeps callers from adding series. */
@Configuration(proxyBeanMethods = false)
class MeterLabels {
    /** Spring takes these from a gRPC call's authority, which the caller chooses. */
    @Bean
    MeterFilter withoutAuthority() {
        return MeterFilter.ignoreTags("net.peer.name", "net.peer.port");
    }
}
