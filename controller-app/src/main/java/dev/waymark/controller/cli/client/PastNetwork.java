package dev.waymark.controller.cli.client;

import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.controller.history.Moments;

/** A controller's topology as it was. */
public final class PastNetwork {
    public static final String AT = "As the controller's topology was at " + Moments.MOMENT + ".";

    private final Http http;
    private final String at;

    public PastNetwork(Http http, String at) {
        this.http = http;
        this.at = at;
    }

    public Doc.TopologyDocument topology() {
        return http.get(Target.of("history/topology").with("at", at), Doc.TopologyDocument.newBuilder())
                .build();
    }

    public Path path(PathRequest request) {
        return http.send("POST", Target.of("history/paths:compute").with("at", at), request, Path.newBuilder())
                .build();
    }
}
