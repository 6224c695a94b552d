package dev.waymark.controller.cli;

import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.controller.history.Moments;

/** A controller's topology as it was. */
final class PastNetwork {
    static final String AT = "As the controller's topology was at " + Moments.MOMENT + ".";

    private final Http http;
    private final String at;

    PastNetwork(Http http, String at) {
        this.http = http;
        this.at = at;
    }

    Doc.TopologyDocument topology() {
        return http.get(Target.of("history/topology").with("at", at), Doc.TopologyDocument.newBuilder())
                .build();
    }

    Path path(PathRequest request) {
        return http.send("POST", Target.of("history/paths:compute").with("at", at), request, Path.newBuilder())
                .build();
    }
}
