package dev.waymark.controller.feed;

import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a feed has committed since the merge last looked. */
final class Batch {
    final View view;

    /** A null value withdraws. */
    final Map<Place, @Nullable Advert> changes = new LinkedHashMap<>();

    final Set<Finding> findings = new LinkedHashSet<>();

    /** Those of the changes that came as a whole view. */
    final Set<Place> whole = new HashSet<>();

    @Nullable
    Set<Vertex.Router> heardFrom;

    /** If the feed was lost after these changes: when it was last heard. */
    @Nullable
    Instant lostSince;

    Batch(View view) {
        this.view = view;
    }

    void report(Finding finding) {
        if (findings.size() < Reports.MOST) {
            findings.add(finding);
        }
    }

    void add(Batch later) {
        changes.putAll(later.changes);
        whole.addAll(later.whole);
        later.findings.forEach(this::report);
        heardFrom = later.heardFrom != null ? later.heardFrom : heardFrom;
    }

    boolean isEmpty() {
        return changes.isEmpty() && findings.isEmpty() && heardFrom == null;
    }
}
