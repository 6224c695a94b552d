package dev.waymark.topology.merge;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Findings;
import dev.waymark.topology.Limits;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.document.Overlay;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes snapshots of advertisements and documents. The same advertisements give the same snapshot in whatever order they came, and
 * documents are laid over them. A build after few changes reuses the rest of the last one. Not for use by several threads at once.
 */
public final class TopologyBuilder implements AdvertSink {
    private final Lsdb lsdb = new Lsdb();
    private final List<Overlay> overlays = new ArrayList<>();
    /** What the documents call routers, by router ID and by system ID. */
    private final Map<Object, String> givenNames = new HashMap<>();

    private Findings reported = new Findings();
    private int flexAlgoDefiners;
    private @Nullable IgpMerge merge;

    @Override
    public void put(Advert advert) {
        boolean wasDefined = flexAlgoDefiners > 0;
        Advert replaced = lsdb.put(advert);
        flexAlgoDefiners += definers(advert) - definers(replaced);
        if (merge != null
                && (replaced == null || wasDefined != (flexAlgoDefiners > 0) || !merge.follow(replaced, advert))) {
            merge = null;
        }
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        Advert removed = lsdb.remove(area, vertex);
        if (removed != null) {
            flexAlgoDefiners -= definers(removed);
            merge = null;
        }
    }

    @Override
    public void report(Finding finding) {
        reported.add(finding);
    }

    /** Forgets what has been reported, for a source whose troubles pass. */
    public void forgetReports() {
        reported = new Findings();
    }

    /**
     * Adds a document. It may name routers and links that only other sources have, whether those come before it or after.
     *
     * @throws WaymarkException if a value in it is wrong; the builder is then unchanged
     */
    public void add(Doc.TopologyDocument document) {
        add(document, "");
    }

    /** The same, with the name of the document's file for the errors that only {@link #build} can find. */
    public void add(Doc.TopologyDocument document, String source) {
        add(new Overlay(document, source));
    }

    public void add(Overlay overlay) {
        overlays.add(overlay);
        for (Node node : overlay.nodes()) {
            giveName(node.routerId(), node);
            giveName(node.systemId(), node);
        }
        merge = null;
    }

    /**
     * A snapshot of all that has been put and added so far.
     *
     * @throws WaymarkException if a document names a router or link that no source has, or the network is past {@link Limits}
     */
    public Topology build(long version) {
        IgpMerge current = merge != null ? merge : new IgpMerge(lsdb, givenNames, flexAlgoDefiners > 0);
        // A merge that fails half way must not be used again.
        merge = null;
        Topology topology = current.snapshot(version, reported.list());
        merge = current;
        return MirrorTargets.resolve(overlays.isEmpty() ? topology : AreaJoin.apply(Overlay.apply(topology, overlays)));
    }

    private void giveName(@Nullable Object id, Node node) {
        if (id != null) {
            givenNames.putIfAbsent(id, node.name());
        }
    }

    private static int definers(@Nullable Advert advert) {
        return advert instanceof Advert.Router router
                        && !router.offers().flexAlgos().isEmpty()
                ? 1
                : 0;
    }
}
