package dev.waymark.controller.rest;

import dev.waymark.api.v1.Problem;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Configuration(proxyBeanMethods = false)
class RestConfiguration implements WebMvcConfigurer {
    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
        converters.configureMessageConvertersList(list -> list.add(0, new JsonBodies()));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new StrictQueries())
                .addPathPatterns(
                        "/api/v1/policies*/**",
                        "/api/v1/protection-groups/**",
                        "/api/v1/drains/**",
                        "/api/v1/what-if:compute",
                        "/api/v1/failures:sweep",
                        "/api/v1/tokens/**",
                        "/api/v1/pause",
                        "/api/v1/pending",
                        "/api/v1/topology",
                        "/api/v1/paths:compute",
                        "/api/v1/history/**",
                        "/api/v1/audit",
                        "/api/v1/export*",
                        "/api/v1/headends");
    }

    /** It is added after Spring Boot's own valve, and so reports first. */
    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemValve() {
        return factory -> factory.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new ProblemValve()));
    }

    @Bean
    OpenApiCustomizer describeApi() {
        return api -> {
            api.info(new Info()
                    .title("Waymark")
                    .version("v1")
                    .description("Bodies are protobuf's JSON mapping: zero, false and empty values are left out."));
            Schema<?> problem = MessageSchemas.reference(Problem.getDescriptor(), api.getComponents()::addSchemas);
            ApiResponse failure = new ApiResponse()
                    .description("An RFC 9457 problem document")
                    .content(new Content()
                            .addMediaType(
                                    MediaType.APPLICATION_PROBLEM_JSON_VALUE,
                                    new io.swagger.v3.oas.models.media.MediaType().schema(problem)));
            api.getPaths()
                    .values()
                    .forEach(path -> path.readOperations()
                            .forEach(operation -> operation.getResponses().addApiResponse("default", failure)));
        };
    }
}
