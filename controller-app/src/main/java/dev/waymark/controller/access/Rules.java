package dev.waymark.controller.access;

import static dev.waymark.controller.access.Role.ADMIN;
import static dev.waymark.controller.access.Role.HEADEND;
import static dev.waymark.controller.access.Role.OPERATOR;
import static dev.waymark.controller.access.Role.VIEWER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Who may use each route and its gRPC twin. What is not here is refused, and {@code EveryCallTest} fails for it. */
public final class Rules {
    private static final String OWN_PACKAGE = "waymark.v1.";

    private record Route(String method, PathPattern path, Rule rule) {}

    private final List<Route> routes = new ArrayList<>();
    private final Map<String, Rule> rpcs = new HashMap<>();

    public Rules(boolean openMetrics) {
        open("GET /actuator/health", "GET /actuator/health/**", "grpc.health.v1.Health/Check");
        // A browser needs the page before it can ask for a token. These say nothing of the network.
        open("GET /", "GET /web/**", "GET /web/lib/**");
        open("GET /swagger-ui.html", "GET /swagger-ui/**");
        open("GET /v3/api-docs", "GET /v3/api-docs.yaml", "GET /v3/api-docs/swagger-config");

        allow(openMetrics ? null : VIEWER, "GET /actuator/prometheus");
        allow(VIEWER, "GET /actuator", "grpc.health.v1.Health/Watch");
        allow(VIEWER, "grpc.reflection.v1.ServerReflection/ServerReflectionInfo");
        allow(VIEWER, "GET /api/v1/caller", "AccessService/GetCaller");
        allow(VIEWER, "GET /api/v1/summary", "SummaryService/GetSummary");
        allow(VIEWER, "GET /api/v1/replicas", "ReplicaService/ListReplicas");
        allow(VIEWER, "GET /api/v1/topology", "TopologyService/GetTopology");
        allow(VIEWER, "GET /api/v1/lfib", "TopologyService/GetLabelTables");
        allow(VIEWER, "GET /api/v1/routes", "TopologyService/GetRouteTables");
        allow(VIEWER, "GET /api/v1/findings", "TopologyService/ListFindings");
        allow(VIEWER, "GET /api/v1/sources", "SourceService/ListSources");
        allow(VIEWER, "POST /api/v1/paths:compute", "PathService/ComputePath", "PathService/StreamPaths");
        allow(VIEWER, "POST /api/v1/paths:batchCompute", "PathService/BatchComputePaths");
        allow(VIEWER, "POST /api/v1/pairs:compute", "PathService/ComputePair");
        allow(VIEWER, "POST /api/v1/packets:trace", "PathService/TracePacket");
        allow(VIEWER, "GET /api/v1/policies", "PolicyService/ListPolicies");
        allow(VIEWER, "GET /api/v1/policies/{name}", "PolicyService/GetPolicy");
        allow(VIEWER, "GET /api/v1/policies:watch", "PolicyService/WatchPolicies");
        allow(VIEWER, "GET /api/v1/pause", "PushService/GetPause");
        allow(VIEWER, "GET /api/v1/pending", "PushService/ListPendingChanges");
        allow(VIEWER, "GET /api/v1/headends", "PushService/ListHeadends");
        allow(VIEWER, "POST /api/v1/protection:compute", "ProtectionService/ComputeProtection");
        allow(VIEWER, "GET /api/v1/protection/coverage", "ProtectionService/GetCoverage");
        allow(VIEWER, "GET /api/v1/protection-groups", "ProtectionService/ListProtectionGroups");
        allow(VIEWER, "GET /api/v1/protection-groups/{name}", "ProtectionService/GetProtectionGroup");

        allow(VIEWER, "POST /api/v1/what-if:compute", "WhatIfService/ComputeWhatIf");
        allow(VIEWER, "POST /api/v1/failures:sweep", "WhatIfService/SweepFailures");
        allow(VIEWER, "GET /api/v1/drains", "DrainService/ListDrains");
        allow(VIEWER, "GET /api/v1/drains/{name}", "DrainService/GetDrain");
        allow(VIEWER, "GET /api/v1/history/versions", "HistoryService/ListVersions");
        allow(VIEWER, "GET /api/v1/history/topology", "HistoryService/GetPastTopology");
        allow(VIEWER, "POST /api/v1/history/paths:compute", "HistoryService/ComputePastPath");
        allow(VIEWER, "GET /api/v1/history/diff", "HistoryService/CompareVersions");
        allow(VIEWER, "GET /api/v1/history/path-changes", "HistoryService/ListPathChanges");
        allow(VIEWER, "GET /api/v1/export", "ExportService/GetExport");

        allow(OPERATOR, "PUT /api/v1/policies/{name}", "PolicyService/PutPolicy");
        allow(OPERATOR, "DELETE /api/v1/policies/{name}", "PolicyService/DeletePolicy");
        allow(OPERATOR, "POST /api/v1/policies:apply", "PolicyService/ApplyPolicies");
        allow(OPERATOR, "PUT /api/v1/drains/{name}", "DrainService/PutDrain");
        allow(OPERATOR, "DELETE /api/v1/drains/{name}", "DrainService/DeleteDrain");
        allow(OPERATOR, "PUT /api/v1/pause", "PushService/PutPause");
        allow(OPERATOR, "PUT /api/v1/protection-groups/{name}", "ProtectionService/PutProtectionGroup");
        allow(OPERATOR, "DELETE /api/v1/protection-groups/{name}", "ProtectionService/DeleteProtectionGroup");

        allow(ADMIN, "POST /api/v1/topology:import", "TopologyService/ImportTopology");
        allow(ADMIN, "POST /api/v1/export:import", "ExportService/ImportExport");
        allow(ADMIN, "GET /api/v1/audit", "AuditService/ListAuditEntries");
        allow(ADMIN, "GET /api/v1/tokens", "AccessService/ListTokens");
        allow(ADMIN, "POST /api/v1/tokens", "AccessService/CreateToken");
        allow(ADMIN, "DELETE /api/v1/tokens/{name}", "AccessService/RevokeToken");

        allow(HEADEND, "HeadendService/Connect");

        // Of two patterns that match, the rule must be that of the one that Spring MVC takes.
        routes.sort(Comparator.comparing(Route::path, PathPattern.SPECIFICITY_COMPARATOR));
    }

    public Optional<Rule> forRoute(String method, PathContainer path) {
        String asked = method.equals("HEAD") ? "GET" : method;
        for (Route route : routes) {
            if (route.method.equals(asked) && route.path.matches(path)) {
                return Optional.of(route.rule);
            }
        }
        return Optional.empty();
    }

    /** The methods that have a rule at a path. */
    public List<String> methodsAt(PathContainer path) {
        return routes.stream()
                .filter(route -> route.path.matches(path))
                .map(Route::method)
                .distinct()
                .toList();
    }

    public Optional<Rule> forRpc(String fullName) {
        return Optional.ofNullable(rpcs.get(fullName));
    }

    public List<Rule> all() {
        return Stream.concat(routes.stream().map(Route::rule), rpcs.values().stream())
                .toList();
    }

    private void open(String... calls) {
        allow(null, calls);
    }

    private void allow(@Nullable Role role, String... calls) {
        for (String call : calls) {
            Rule rule = new Rule(call, role);
            int space = call.indexOf(' ');
            if (space > 0) {
                routes.add(new Route(
                        call.substring(0, space),
                        PathPatternParser.defaultInstance.parse(call.substring(space + 1)),
                        rule));
            } else {
                rpcs.put(call.contains(".") ? call : OWN_PACKAGE + call, rule);
            }
        }
    }
}
