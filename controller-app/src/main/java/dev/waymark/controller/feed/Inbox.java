package dev.waymark.controller.feed;

import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.time.Duration;
import java.util.Set;

/** The side of a feed that its source's thread writes to. Nothing leaves it before the source is synchronised. */
final class Inbox implements Feed {
    private final View view;
    private final OwnIds own;
    private final Mailbox mailbox;
    private Batch open;
    private boolean synchronised;

    Inbox(View view, OwnIds own, Mailbox mailbox) {
        this.own = own;
        this.view = view;
        this.mailbox = mailbox;
        open = new Batch(view);
    }

    @Override
    public void put(Advert advert) {
        if (own.isListener(advert)) {
            withdraw(advert.area(), advert.vertex());
        } else {
            open.changes.put(Place.of(advert), advert);
        }
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        if (synchronised) {
            open.changes.put(new Place(area, vertex), null);
        } else {
            open.changes.remove(new Place(area, vertex));
        }
    }

    @Override
    public void report(Finding finding) {
        open.report(finding);
    }

    @Override
    public void heardFrom(Set<Vertex.Router> neighbours) {
        open.heardFrom = Set.copyOf(neighbours);
    }

    @Override
    public void commit() {
        if (synchronised && !open.isEmpty()) {
            mailbox.post(open);
            open = new Batch(view);
        }
    }

    @Override
    public void synchronised() {
        synchronised = true;
        open.whole.addAll(open.changes.keySet());
        commit();
    }

    @Override
    public void lost(Duration silence) {
        if (synchronised) {
            mailbox.postLoss(view, silence);
        }
        synchronised = false;
        open = new Batch(view);
    }
}
