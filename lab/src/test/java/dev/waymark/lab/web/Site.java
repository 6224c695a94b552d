package dev.waymark.lab.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.agent.Transport;
import dev.waymark.api.client.Credentials;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import dev.waymark.lab.IspNetwork;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The controller that the browser tests share. It asks for tokens, and between tests has the demo's network and policies. */
final class Site implements AutoCloseable {
    static final String CAPTURE = "demo/frr-isis.pcap.gz";
    static final Path METRO = Path.of("../examples/metro.yaml");

    private final HttpClient http = HttpClient.newHttpClient();
    private final Controller controller;
    private final HeadendAgent agent;
    private String usualVersion = "";

    Site(Path folder) throws IOException {
        Map<String, String> settings = new HashMap<>(Map.of("waymark.access.tokens.headend.node", "r1"));
        for (String role : List.of("viewer", "operator", "admin", "headend")) {
            settings.put("waymark.access.tokens." + role + ".role", role);
            settings.put(
                    "waymark.access.tokens." + role + ".file",
                    Files.writeString(folder.resolve(role), token(role)).toString());
        }
        controller = Controller.start(new ControllerOptions(folder.resolve("data"))
                .httpPort(0)
                .grpcPort(0)
                .quiet(true)
                .properties(settings));
        Credentials headend = new Credentials(null, folder.resolve("headend"), null, null, null, false);
        agent = HeadendAgent.start(
                "127.0.0.1:" + controller.grpcPort(),
                new Transport(headend, false),
                "r1",
                new DryRun(line -> {}),
                event -> {});
    }

    static String token(String role) {
        return role + "-" + "0".repeat(32);
    }

    static byte[] resource(String name) {
        try {
            return Resources.toByteArray(Resources.getResource(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String url() {
        return "http://127.0.0.1:" + controller.httpPort() + "/";
    }

    /** Undoes what a test has done. */
    void reset() throws IOException {
        call("PUT", "pause", "{}");
        for (JsonElement drain :
                get("drains").asMap().getOrDefault("drains", new JsonArray()).getAsJsonArray()) {
            call("DELETE", "drains/" + drain.getAsJsonObject().get("name").getAsString(), "");
        }
        JsonObject policies = JsonParser.parseString(new String(resource("demo/policies.json"), StandardCharsets.UTF_8))
                .getAsJsonObject();
        policies.add("prune", new JsonObject());
        call("POST", "policies:apply?allowUnknown=true", policies.toString());
        if (!version().equals(usualVersion)) {
            // The page shows what was lost since the last import of another network.
            load(Files.readString(METRO));
            send("POST", "topology:import", resource(CAPTURE));
            usualVersion = version();
        }
        call("PUT", "protection-groups/east", """
                {"egress": "r7", "protector": "r8", "services": [{"egressLabel": 700, "protectorLabel": 800}]}""");
    }

    String version() {
        return Optional.ofNullable(get("summary").get("topologyVersion"))
                .map(JsonElement::getAsString)
                .orElse("0");
    }

    void load(String topology) {
        call("POST", "topology:import", topology);
    }

    void loadIsp(int routers) throws InvalidProtocolBufferException {
        load(JsonFormat.printer()
                .omittingInsignificantWhitespace()
                .print(TopologyDocuments.toDocument(IspNetwork.generate(routers, 1))));
    }

    /** Imports the present topology with a change. */
    void edit(Consumer<JsonObject> change) {
        JsonObject topology = get("topology");
        change.accept(topology);
        load(topology.toString());
    }

    void failLinksBetween(String one, String other) {
        edit(topology -> topology.getAsJsonArray("links")
                .asList()
                .removeIf(link -> Set.of(one, other)
                        .equals(Set.of(
                                link.getAsJsonObject().get("from").getAsString(),
                                link.getAsJsonObject().get("to").getAsString()))));
    }

    JsonObject get(String route) {
        return call("GET", route, "");
    }

    JsonObject call(String method, String route, String body) {
        return send(method, route, body.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        agent.close();
        controller.close();
    }

    private JsonObject send(String method, String route, byte[] body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url() + "api/v1/" + route))
                .header("Authorization", "Bearer " + token("admin"))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        HttpResponse<String> answer =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        assertThat(answer.statusCode()).as(answer::body).isBetween(200, 201);
        return JsonParser.parseString(answer.body()).getAsJsonObject();
    }
}
