package dev.waymark.controller.server;

import com.google.common.net.InetAddresses;
import dev.waymark.controller.files.ConfigFile;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;

/** Spring's properties, strongest first: the options, system properties, the environment, the operator's file, the defaults. */
final class Settings {
    static final String STRUCTURED = "logging.structured.format.console";

    private Settings() {}

    static ConfigurableEnvironment environment(ControllerOptions options, InetAddress address) {
        Map<String, Object> fixed = new HashMap<>(options.properties);
        fixed.put("server.address", InetAddresses.toAddrString(address));
        fixed.put("server.port", options.httpPort);
        fixed.put("spring.grpc.server.address", InetAddresses.toAddrString(address));
        fixed.put("spring.grpc.server.port", options.grpcPort);
        // Without this, Spring would also read any application.properties in the working directory.
        fixed.put("spring.config.location", "classpath:/dev/waymark/controller/server/defaults.properties");
        // Probes are open to all.
        fixed.put("management.endpoint.health.show-details", "never");
        fixed.put("management.endpoint.health.show-components", "never");
        if (options.quiet) {
            fixed.put("logging.threshold.console", "error");
        }
        ConfigurableEnvironment environment = new StandardEnvironment();
        MutablePropertySources sources = environment.getPropertySources();
        sources.addFirst(new MapPropertySource("options", fixed));
        if (options.configFile != null) {
            sources.addLast(new MapPropertySource("file", ConfigFile.read(options.configFile)));
        }
        if (LogFormat.read(environment) == LogFormat.JSON && !environment.containsProperty(STRUCTURED)) {
            fixed.put(STRUCTURED, "logstash");
        }
        if (environment.containsProperty("management.server.port")) {
            // A port of the actuator's own would otherwise open on every address.
            fixed.put("management.server.address", InetAddresses.toAddrString(address));
        }
        return environment;
    }
}
