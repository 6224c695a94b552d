package dev.waymark.controller.cli.client;

import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.FindingList;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.api.v1.TraceRequest;
import java.util.Iterator;
import java.util.List;

/** A network to ask about: one read from files, or the one that a running controller holds. */
public interface Network {
    Doc.TopologyDocument topology();

    LabelTables labelTables(TablesRequest request);

    RouteTables routeTables(TablesRequest request);

    FindingList findings();

    Path path(PathRequest request);

    /** In the order of the requests. */
    Iterator<PathResult> paths(List<PathRequest> requests);

    Pair pair(PairRequest request);

    PacketTrace trace(TraceRequest request);

    Protection protect(ProtectionRequest request);

    Coverage coverage();
}
