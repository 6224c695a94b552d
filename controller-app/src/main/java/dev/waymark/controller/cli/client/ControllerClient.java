package dev.waymark.controller.cli.client;

import com.google.common.collect.Iterators;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.DeleteProtectionGroupResponse;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.ImportTopologyResponse;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.ListHeadendsResponse;
import dev.waymark.api.v1.ListPendingChangesResponse;
import dev.waymark.api.v1.ListProtectionGroupsResponse;
import dev.waymark.api.v1.ListReplicasResponse;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathBatch;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.PathResults;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.SourceList;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.controller.path.PathJobs;
import dev.waymark.controller.server.ControllerOptions;
import java.util.Iterator;
import java.util.List;

/** A running controller, through its REST API. */
public final class ControllerClient implements Network {
    public static final String DEFAULT_URL =
            "http://" + ControllerOptions.DEFAULT_ADDRESS + ":" + ControllerOptions.DEFAULT_HTTP_PORT;

    private static final String GROUPS = "protection-groups";

    private final Http http;

    public ControllerClient(String address) {
        this(address, Credentials.NONE);
    }

    /** Takes a URL, or {@code host:port}, which is HTTPS only with a CA or a certificate. */
    public ControllerClient(String address, Credentials credentials) {
        http = new Http(address, credentials);
    }

    @Override
    public Doc.TopologyDocument topology() {
        return http.get(Target.of("topology"), Doc.TopologyDocument.newBuilder())
                .build();
    }

    @Override
    public LabelTables labelTables(TablesRequest request) {
        return http.get(Target.of("lfib").withAll("node", request.getNodesList()), LabelTables.newBuilder())
                .build();
    }

    @Override
    public RouteTables routeTables(TablesRequest request) {
        return http.get(Target.of("routes").withAll("node", request.getNodesList()), RouteTables.newBuilder())
                .build();
    }

    @Override
    public FindingList findings() {
        return http.get(Target.of("findings"), FindingList.newBuilder()).build();
    }

    @Override
    public Path path(PathRequest request) {
        return http.send("POST", Target.of("paths:compute"), request, Path.newBuilder())
                .build();
    }

    @Override
    public Iterator<PathResult> paths(List<PathRequest> requests) {
        PathBatch batch = PathBatch.newBuilder().addAllRequests(requests).build();
        try {
            return http.send("POST", Target.of("paths:batchCompute"), batch, PathResults.newBuilder())
                    .getResultsList()
                    .iterator();
        } catch (WaymarkException e) {
            if (e.code() != Failure.Code.TOO_LARGE) {
                throw e;
            }
            // The controller's limits may be lower than the usual ones.
            int half = requests.size() / 2;
            return half == 0
                    ? List.of(PathJobs.failed(e)).iterator()
                    : Iterators.concat(
                            paths(requests.subList(0, half)), paths(requests.subList(half, requests.size())));
        }
    }

    @Override
    public Pair pair(PairRequest request) {
        return http.send("POST", Target.of("pairs:compute"), request, Pair.newBuilder())
                .build();
    }

    @Override
    public PacketTrace trace(TraceRequest request) {
        return http.send("POST", Target.of("packets:trace"), request, PacketTrace.newBuilder())
                .build();
    }

    @Override
    public Protection protect(ProtectionRequest request) {
        return http.send("POST", Target.of("protection:compute"), request, Protection.newBuilder())
                .build();
    }

    @Override
    public Coverage coverage() {
        return http.get(Target.of("protection/coverage"), Coverage.newBuilder()).build();
    }

    public ProtectionGroup putGroup(ProtectionGroup group, boolean allowUnknown) {
        return http.send(
                        "PUT",
                        Target.of(GROUPS, group.getName()).with("allowUnknown", allowUnknown),
                        group,
                        ProtectionGroup.newBuilder())
                .build();
    }

    public ListReplicasResponse replicas() {
        return http.get(Target.of("replicas"), ListReplicasResponse.newBuilder())
                .build();
    }

    public SourceList sources() {
        return http.get(Target.of("sources"), SourceList.newBuilder()).build();
    }

    public ProtectionGroup group(String name) {
        return http.get(Target.of(GROUPS, name), ProtectionGroup.newBuilder()).build();
    }

    public ListProtectionGroupsResponse groups() {
        return http.get(Target.of(GROUPS), ListProtectionGroupsResponse.newBuilder())
                .build();
    }

    public void deleteGroup(String name) {
        http.delete(Target.of(GROUPS, name), DeleteProtectionGroupResponse.newBuilder());
    }

    public ImportTopologyResponse importFiles(Upload upload) {
        return http.call(
                        "POST",
                        Target.of("topology:import").withHeader("Content-Type", upload.contentType()),
                        upload.body(),
                        ImportTopologyResponse.newBuilder())
                .build();
    }

    public TokenClient tokens() {
        return new TokenClient(http);
    }

    public Http http() {
        return http;
    }

    public PolicyClient policies() {
        return new PolicyClient(http);
    }

    public Pause pause(Pause wanted) {
        return http.send("PUT", Target.of("pause"), wanted, Pause.newBuilder()).build();
    }

    public ListPendingChangesResponse pending(String headend) {
        return http.get(Target.of("pending").with("headend", headend), ListPendingChangesResponse.newBuilder())
                .build();
    }

    public ListHeadendsResponse headends() {
        return http.get(Target.of("headends"), ListHeadendsResponse.newBuilder())
                .build();
    }

    public WhatIfClient whatIfs() {
        return new WhatIfClient(http);
    }
}
