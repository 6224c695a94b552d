package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.protobuf.Empty;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Problem;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.access.Rule;
import dev.waymark.controller.access.Rules;
import io.grpc.BindableService;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.protobuf.ProtoUtils;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Takes the routes and RPCs from the running controller, which has every actuator endpoint exposed, and tries each as every kind of caller. */
@ExtendWith(Guarded.Shared.class)
class EveryCallTest {
    private static final String ADVICE =
            "Add allow(ROLE, \"%s\") to dev.waymark.controller.access.Rules, on the line of its REST or gRPC twin, and list it in docs/security.md";

    /** What libraries bring, and nobody may use. */
    private static final Pattern SHUT = Pattern.compile("\\w+ (/actuator/(?!health|prometheus).+|/\\*\\*|/webjars/.*)");

    private static final Map<Role, Set<Role>> ADMITTED = Map.of(
            Role.VIEWER, EnumSet.of(Role.VIEWER, Role.OPERATOR, Role.ADMIN),
            Role.OPERATOR, EnumSet.of(Role.OPERATOR, Role.ADMIN),
            Role.ADMIN, EnumSet.of(Role.ADMIN),
            Role.HEADEND, EnumSet.of(Role.HEADEND));

    private record Visitor(
            String name, @Nullable Role role, @Nullable String token, Channel channel) {}

    private final Guarded guarded;
    private final ApplicationContext context;
    private final Map<String, Rule> rules;

    EveryCallTest(Guarded guarded) {
        this.guarded = guarded;
        context = guarded.controller.context();
        rules = Maps.uniqueIndex(context.getBean(Rules.class).all(), Rule::call);
    }

    @Test
    void everyRouteAndRpcHasARuleAndEveryRuleACall() {
        Set<String> calls = Sets.union(routes(), rpcs().keySet());
        assertThat(Sets.difference(calls, rules.keySet()).stream()
                        .filter(SHUT.asMatchPredicate().negate())
                        .map(ADVICE::formatted))
                .as("calls with no rule, which nobody can make")
                .isEmpty();
        assertThat(Sets.difference(rules.keySet(), calls))
                .as("rules for no call")
                .isEmpty();
        assertThat(context.getBean(ServletContext.class).getServletRegistrations())
                .containsOnlyKeys("dispatcherServlet");
    }

    @Test
    void onlyProbesAndThePageAreOpenAndAViewerChangesNothing() {
        assertThat(callsOf(null))
                .containsExactlyInAnyOrder(
                        "GET /actuator/health/**",
                        "GET /actuator/health",
                        "grpc.health.v1.Health/Check",
                        "GET /",
                        "GET /web/**",
                        "GET /web/lib/**",
                        "GET /swagger-ui.html",
                        "GET /swagger-ui/**",
                        "GET /v3/api-docs",
                        "GET /v3/api-docs.yaml",
                        "GET /v3/api-docs/swagger-config");
        assertThat(callsOf(Role.HEADEND)).containsExactly("HeadendService/Connect");
        assertThat(callsOf(Role.VIEWER))
                .allMatch(
                        Pattern.compile(
                                        "GET .*|POST .*:(compute|batchCompute|trace|sweep)|.*/(Get|List|Watch|Compute|BatchCompute|Compare|Diff|Export|Stream|Sweep|Trace|ServerReflection)\\w*")
                                .asMatchPredicate(),
                        "a read");
        assertThat(rules.values())
                .filteredOn(rule -> rule.call().matches("(?i).*(token|import).*"))
                .isNotEmpty()
                .allMatch(rule -> rule.role() == Role.ADMIN);
    }

    @Test
    void eachRouteAdmitsJustItsRoles() throws IOException {
        List<Visitor> visitors = visitors();
        for (String route : routes()) {
            List<String> parts = Splitter.on(' ').splitToList(route);
            String path = parts.get(1).replaceAll("\\{[^}]*}|\\*\\*", "absent");
            Rule rule = rules.get(route);
            for (Visitor visitor : visitors) {
                // No route takes this body, so none changes anything.
                HttpResponse<InputStream> answer = guarded.send(
                        visitor.token,
                        parts.get(0),
                        path,
                        parts.get(0).startsWith("P") ? "?" : "",
                        HttpResponse.BodyHandlers.ofInputStream());
                try (InputStream body = answer.body()) {
                    int status = answer.statusCode();
                    Failure.Code refusal = status == 401 || status == 403
                            ? Json.read(body, Problem.newBuilder()).getCode()
                            : null;
                    if (rule == null) {
                        assertThat(status)
                                .as("%s as %s", route, visitor.name)
                                .isEqualTo(visitor.role == null ? 401 : 404);
                    } else {
                        assertThat(refusal).as("%s as %s", route, visitor.name).isEqualTo(refusal(rule, visitor));
                        assertThat(status).as("%s as %s", route, visitor.name).isNotEqualTo(500);
                    }
                }
            }
        }
    }

    @Test
    void eachRpcAdmitsJustItsRoles() throws Exception {
        List<Visitor> visitors = new ArrayList<>(visitors());
        visitors.add(new Visitor(
                "a certificate",
                Role.HEADEND,
                null,
                guarded.channel(guarded.credentialsOf(guarded.routers.issue("r1")))));
        for (Map.Entry<String, String> rpc : rpcs().entrySet()) {
            assertThat(rules).withFailMessage(ADVICE, rpc.getKey()).containsKey(rpc.getKey());
            for (Visitor visitor : visitors) {
                Failure.Code refusal = switch (callWithoutMessage(visitor.channel, rpc.getValue())) {
                    case UNAUTHENTICATED -> Failure.Code.UNAUTHENTICATED;
                    case PERMISSION_DENIED -> Failure.Code.FORBIDDEN;
                    case UNIMPLEMENTED, DEADLINE_EXCEEDED -> throw new AssertionError(rpc + " was not answered");
                    default -> null;
                };
                assertThat(refusal)
                        .as("%s as %s", rpc.getKey(), visitor.name)
                        .isEqualTo(refusal(rules.get(rpc.getKey()), visitor));
            }
        }
    }

    @Test
    void probesSayOnlyUpOrDownWhateverTheyAreShown() {
        for (String probe : List.of("", "/liveness", "/readiness")) {
            assertThat(guarded.get("stale", "/actuator/health" + probe).body()).isEqualTo("{\"status\":\"UP\"}");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health/../prometheus",
                "/actuator/health/%2e%2e/prometheus",
                "/swagger-ui/..;/api/v1/topology",
                "//api/v1/topology",
                "/api/v1/topology;a",
                "/api/v1/topology/",
                "/api/v1/%74opology",
                "/API/v1/topology",
                "/api/v1/topology?access_token=" + Guarded.ADMIN
            })
    void anotherSpellingOpensNothing(String path) {
        HttpResponse<String> answer = guarded.get(null, path);
        assertThat(answer.statusCode()).isIn(400, 401);
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
    }

    @Test
    void aBrowserGetsThePageAndAuthorizesWithAHeader() {
        assertThat(guarded.get(null, "/swagger-ui/index.html").statusCode()).isEqualTo(200);
        assertThat(guarded.get(null, "/swagger-ui/swagger-initializer.js").statusCode())
                .isEqualTo(200);
        assertThat(guarded.get(null, "/v3/api-docs").body())
                .contains("\"scheme\":\"bearer\"", "\"security\":[{\"token\":[]}]", "\"url\":\"/\"");
        assertThat(guarded.get(null, "/api/v1/pause").headers().firstValue("WWW-Authenticate"))
                .hasValue("Bearer realm=\"waymark\"");
        assertThat(guarded.get(Guarded.ADMIN, "/api/v1/pause", "Origin", guarded.url())
                        .statusCode())
                .isEqualTo(200);
        assertThat(guarded.get(Guarded.ADMIN, "/api/v1/pause", "Origin", "https://waymark.example.net")
                        .headers()
                        .map())
                .containsKey("x-frame-options")
                .doesNotContainKeys("set-cookie", "access-control-allow-origin")
                .containsEntry("content-type", List.of("application/json"));
        assertThat(guarded.get(Guarded.ADMIN, "/api/v1/pause", "Origin", "https://elsewhere.example.net")
                        .statusCode())
                .isEqualTo(403);
    }

    private static Failure.@Nullable Code refusal(Rule rule, Visitor visitor) {
        if (rule.role() == null || ADMITTED.get(rule.role()).contains(visitor.role)) {
            return null;
        }
        return visitor.role == null ? Failure.Code.UNAUTHENTICATED : Failure.Code.FORBIDDEN;
    }

    private List<Visitor> visitors() {
        List<Visitor> all = new ArrayList<>(
                List.of(visitor("nobody", null, null), visitor("an unknown token", null, "wm_" + "x".repeat(43))));
        for (Role role : Role.values()) {
            all.add(visitor(role.word(), role, guarded.token(role)));
        }
        String jwt = guarded.issuer.sign(guarded.issuer.claims("waymark-operator"));
        // The issuer was away when the controller started.
        await().atMost(Client.PATIENCE)
                .until(() -> guarded.get(jwt, "/api/v1/caller").statusCode() == 200);
        all.add(visitor("an operator's JWT", Role.OPERATOR, jwt));
        return all;
    }

    private Visitor visitor(String name, @Nullable Role role, @Nullable String token) {
        return new Visitor(name, role, token, guarded.channel(guarded.credentials(token)));
    }

    private List<String> callsOf(@Nullable Role role) {
        return rules.values().stream()
                .filter(rule -> rule.role() == role)
                .map(Rule::call)
                .toList();
    }

    private Set<String> routes() {
        Set<String> routes = new TreeSet<>();
        for (HandlerMapping mapping :
                context.getBeansOfType(HandlerMapping.class).values()) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods().keySet().forEach(route -> {
                    assertThat(route.getMethodsCondition().getMethods())
                            .as("the methods of %s", route)
                            .isNotEmpty();
                    route.getMethodsCondition()
                            .getMethods()
                            .forEach(method ->
                                    route.getPatternValues().forEach(path -> routes.add(method + " " + path)));
                });
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                urls.getHandlerMap()
                        .keySet()
                        .forEach(path -> routes.add("GET " + path.replaceFirst("^/swagger-ui/.*", "/swagger-ui/**")));
                if (urls.getRootHandler() != null) {
                    routes.add("GET /");
                }
            } else {
                assertThat(((RouterFunctionMapping) mapping).getRouterFunction())
                        .as("routes that cannot be listed")
                        .isNull();
            }
        }
        return routes;
    }

    /** Their full names, by their names in the rules. */
    private Map<String, String> rpcs() {
        return context.getBeansOfType(BindableService.class).values().stream()
                .flatMap(service -> service.bindService().getServiceDescriptor().getMethods().stream())
                .map(MethodDescriptor::getFullMethodName)
                .collect(Collectors.toMap(name -> name.replace("waymark.v1.", ""), name -> name));
    }

    /** An admitted call then ends before its method has done anything. */
    private static Status.Code callWithoutMessage(Channel channel, String method) throws Exception {
        MethodDescriptor.Marshaller<Empty> empty = ProtoUtils.marshaller(Empty.getDefaultInstance());
        ClientCall<Empty, Empty> call = channel.newCall(
                MethodDescriptor.newBuilder(empty, empty)
                        .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                        .setFullMethodName(method)
                        .build(),
                CallOptions.DEFAULT.withDeadlineAfter(Client.PATIENCE));
        CompletableFuture<Status.Code> end = new CompletableFuture<>();
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        end.complete(status.getCode());
                    }
                },
                new Metadata());
        call.request(Integer.MAX_VALUE);
        call.halfClose();
        return end.get();
    }
}
