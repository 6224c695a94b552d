package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManagementPortTest {
    private int port;

    @Test
    void theActuatorsOwnPortHasTheSameRules(@TempDir Path directory) throws Exception {
        String token = "Bearer " + Guarded.ADMIN;
        Map<String, String> settings = Map.of(
                "management.server.port", "0",
                "management.endpoints.web.exposure.include", "*",
                "waymark.access.tokens.admin.role", "admin",
                "waymark.access.tokens.admin.file",
                        Files.writeString(directory.resolve("admin"), Guarded.ADMIN)
                                .toString());
        try (Controller controller =
                Controller.start(Client.options(directory.resolve("data")).properties(settings))) {
            port = controller.context().getEnvironment().getRequiredProperty("local.management.port", Integer.class);

            assertThat(get("health/readiness", "Accept", "*/*").body()).isEqualTo("{\"status\":\"UP\"}");
            assertThat(get("prometheus", "Accept", "*/*").statusCode()).isEqualTo(401);
            assertThat(get("prometheus", "Authorization", token).statusCode()).isEqualTo(200);
            assertThat(get("env", "Authorization", token).statusCode()).isEqualTo(404);
            assertThat(get("prometheus", "Authorization", token, "Origin", "https://elsewhere.example.net")
                            .statusCode())
                    .isEqualTo(403);
        }
    }

    private HttpResponse<String> get(String endpoint, String... headers) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/actuator/" + endpoint))
                                .timeout(Client.PATIENCE)
                                .headers(headers)
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
