package dev.waymark.controller.cli;

import com.google.common.net.UrlEscapers;
import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.DeletePolicyResponse;
import dev.waymark.api.v1.DeleteProtectionGroupResponse;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.ListProtectionGroupsResponse;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.PathResults;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.SourceList;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.api.v1.TraceRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;

/** A running controller, through its REST API. */
final class ControllerClient implements Network {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(10);
    private static final String JSON = "application/json";
    private static final String GROUPS = "protection-groups";

    private final String server;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    /** Takes a URL, or {@code host:port} for plain HTTP. */
    ControllerClient(String address) {
        server = (address.contains("://") ? address : "http://" + address).replaceAll("/+$", "");
        try {
            HttpRequest.newBuilder(URI.create(server));
        } catch (IllegalArgumentException e) {
            throw WaymarkException.badRequest(
                    "\"" + address + "\" is not a controller's URL, such as " + ServerOption.DEFAULT);
        }
    }

    @Override
    public Doc.TopologyDocument topology() {
        return get("topology", Doc.TopologyDocument.newBuilder()).build();
    }

    @Override
    public LabelTables labelTables(TablesRequest request) {
        return get("lfib" + query(request), LabelTables.newBuilder()).build();
    }

    @Override
    public RouteTables routeTables(TablesRequest request) {
        return get("routes" + query(request), RouteTables.newBuilder()).build();
    }

    @Override
    public FindingList findings() {
        return get("findings", FindingList.newBuilder()).build();
    }

    @Override
    public Path path(PathRequest request) {
        return call("POST", "paths:compute", JSON, json(request), Path.newBuilder())
                .build();
    }

    @Override
    public Iterator<PathResult> paths(List<PathRequest> requests) {
        PathBatch batch = PathBatch.newBuilder().addAllRequests(requests).build();
        return call("POST", "paths:batchCompute", JSON, json(batch), PathResults.newBuilder())
                .getResultsList()
                .iterator();
    }

    @Override
    public Pair pair(PairRequest request) {
        return call("POST", "pairs:compute", JSON, json(request), Pair.newBuilder())
                .build();
    }

    @Override
    public PacketTrace trace(TraceRequest request) {
        return call("POST", "packets:trace", JSON, json(request), PacketTrace.newBuilder())
                .build();
    }

    @Override
    public Protection protect(ProtectionRequest request) {
        return call("POST", "protection:compute", JSON, json(request), Protection.newBuilder())
                .build();
    }

    @Override
    public Coverage coverage() {
        return get("protection/coverage", Coverage.newBuilder()).build();
    }

    ProtectionGroup putGroup(ProtectionGroup group, boolean allowUnknown) {
        return call(
                        "PUT",
                        resource(GROUPS, group.getName()) + "?allowUnknown=" + allowUnknown,
                        JSON,
                        json(group),
                        ProtectionGroup.newBuilder())
                .build();
    }

    SourceList sources() {
        return get("sources", SourceList.newBuilder()).build();
    }

    ProtectionGroup group(String name) {
        return get(resource(GROUPS, name), ProtectionGroup.newBuilder()).build();
    }

    ListProtectionGroupsResponse groups() {
        return get(GROUPS, ListProtectionGroupsResponse.newBuilder()).build();
    }

    void deleteGroup(String name) {
        call(
                "DELETE",
                resource(GROUPS, name),
                JSON,
                BodyPublishers.noBody(),
                DeleteProtectionGroupResponse.newBuilder());
    }

    ImportTopologyResponse importFiles(Upload upload) {
        return call("POST", "topology:import", upload.contentType(), upload.body(), ImportTopologyResponse.newBuilder())
                .build();
    }

    Policy putPolicy(Policy policy, boolean allowUnknown) {
        String resource = resource("policies", policy.getName()) + (allowUnknown ? "?allowUnknown=true" : "");
        return call("PUT", resource, JSON, json(policy), Policy.newBuilder()).build();
    }

    Policy policy(String name) {
        return get(resource("policies", name), Policy.newBuilder()).build();
    }

    ListPoliciesResponse policies() {
        return get("policies", ListPoliciesResponse.newBuilder()).build();
    }

    void deletePolicy(String name) {
        call("DELETE", resource("policies", name), JSON, BodyPublishers.noBody(), DeletePolicyResponse.newBuilder());
    }

    private static String resource(String collection, String name) {
        return collection + "/"
                + UrlEscapers.urlFormParameterEscaper().escape(name).replace("+", "%20");
    }

    private static String query(TablesRequest request) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        request.getNodesList()
                .forEach(node -> query.add(
                        "node=" + UrlEscapers.urlFormParameterEscaper().escape(node)));
        return query.toString();
    }

    private static BodyPublisher json(Message message) {
        return BodyPublishers.ofString(Json.print(message));
    }

    private <B extends Message.Builder> B get(String resource, B answer) {
        return call("GET", resource, JSON, BodyPublishers.noBody(), answer);
    }

    private <B extends Message.Builder> B call(
            String method, String resource, String contentType, BodyPublisher body, B answer) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server + "/api/v1/" + resource))
                .method(method, body)
                .header("Content-Type", contentType)
                .timeout(ANSWER_TIMEOUT)
                .build();
        try {
            HttpResponse<InputStream> response = http.send(request, BodyHandlers.ofInputStream());
            try (InputStream content = response.body()) {
                if (response.statusCode() / 100 != 2) {
                    throw Problems.read(server, response.statusCode(), content);
                }
                return response.statusCode() == 204 ? answer : read(content, answer);
            }
        } catch (IOException e) {
            String reason = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE,
                    "no controller answers at " + server + reason
                            + "; start one with `waymark serve`, or give --server or -f FILE",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new WaymarkException(Failure.Code.UNAVAILABLE, "interrupted while waiting for " + server, e);
        }
    }

    private <B extends Message.Builder> B read(InputStream content, B answer) {
        try {
            return Json.read(content, answer);
        } catch (WaymarkException e) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE, "the answer of " + server + " cannot be read: " + e.getMessage(), e);
        }
    }
}
