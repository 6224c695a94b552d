package dev.waymark.controller.history;

import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.ListAuditEntriesRequest;
import dev.waymark.api.v1.ListAuditEntriesResponse;
import dev.waymark.api.v1.ListPathChangesRequest;
import dev.waymark.api.v1.ListPathChangesResponse;
import dev.waymark.api.v1.ListVersionsRequest;
import dev.waymark.api.v1.ListVersionsResponse;
import dev.waymark.api.v1.PathChange;
import dev.waymark.api.v1.TopologyVersion;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.graph.PastTopologies;
import dev.waymark.db.history.PathChangeStore;
import org.springframework.stereotype.Component;

/** The lists of what has happened, newest first. Any replica reads them from the database. */
@Component
public class Logs {
    private final PastTopologies topologies;
    private final PathChangeStore paths;
    private final AuditLog audit;

    /** The pool's other connections are left to the lease's work and to writes. */
    private final Turns turns = new Turns("lists of history", 2, 32);

    Logs(PastTopologies topologies, PathChangeStore paths, AuditLog audit) {
        this.topologies = topologies;
        this.paths = paths;
        this.audit = audit;
    }

    public ListVersionsResponse versions(ListVersionsRequest request) {
        Page page = Page.of(request.getPageSize(), request.getPageToken(), 1);
        ListVersionsResponse.Builder list = ListVersionsResponse.newBuilder();
        String next = turns.take(() -> topologies.versions(
                request, page.below(), all -> page.fill(all, TopologyVersion::getVersion, list::addVersions)));
        return list.setNextPageToken(next).build();
    }

    public ListPathChangesResponse pathChanges(ListPathChangesRequest request) {
        Page page = Page.of(request.getPageSize(), request.getPageToken(), 1);
        ListPathChangesResponse.Builder list = ListPathChangesResponse.newBuilder();
        String next = turns.take(
                () -> paths.changes(request, page.below(), all -> page.fill(all, PathChange::getId, list::addChanges)));
        return list.setNextPageToken(next).build();
    }

    public ListAuditEntriesResponse audit(ListAuditEntriesRequest request) {
        Page page = Page.of(request.getPageSize(), request.getPageToken(), 1);
        ListAuditEntriesResponse.Builder list = ListAuditEntriesResponse.newBuilder();
        String next = turns.take(
                () -> audit.entries(request, page.below(), all -> page.fill(all, AuditEntry::getId, list::addEntries)));
        return list.setNextPageToken(next).build();
    }
}
