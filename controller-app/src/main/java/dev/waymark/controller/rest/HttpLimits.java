package dev.waymark.controller.rest;

import dev.waymark.controller.limits.Admission;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import jakarta.servlet.MultipartConfigElement;
import java.util.stream.Stream;
import org.apache.coyote.AbstractProtocol;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Fits Spring and Tomcat to the limits. */
@Configuration(proxyBeanMethods = false)
class HttpLimits {
    /** For the probes, and for saying no. */
    private static final int SPARE_THREADS = 100;

    /** As a bean it also covers the actuator, which has a handler mapping of its own. */
    @Bean
    MappedInterceptor httpAdmission(Admission admission) {
        return new MappedInterceptor(null, new HttpAdmission(admission));
    }

    @Bean
    MultipartConfigElement multipartLimits(Limits limits) {
        return new MultipartConfigElement("", limits.bytes(Kind.IMPORTS), limits.bytes(Kind.IMPORTS), 0);
    }

    /** With every place taken, threads are still left. */
    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> threadsToSpare(Limits limits) {
        int needed = Stream.of(Kind.values()).mapToInt(limits::places).sum() + SPARE_THREADS;
        return factory -> factory.addConnectorCustomizers(connector -> {
            if (connector.getProtocolHandler() instanceof AbstractProtocol<?> protocol) {
                protocol.setMaxThreads(Math.max(protocol.getMaxThreads(), needed));
            }
        });
    }
}
