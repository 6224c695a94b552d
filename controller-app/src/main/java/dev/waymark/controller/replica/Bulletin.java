package dev.waymark.controller.replica;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.waymark.api.v1.Replica;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.News;
import dev.waymark.db.status.Note;
import dev.waymark.db.status.NoteStore;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Carries what only the leader knows to the other replicas, through the database. They forget it while no replica leads. */
@Component
@Order(Duty.RECORDS)
public class Bulletin implements Duty {
    /** Gets each note that comes or changes, and each once more when it goes. */
    @FunctionalInterface
    public interface Reader {
        void read(Note note, boolean present);
    }

    private final NoteStore store;
    private final Lease lease;
    private final Map<String, Reader> readers = new ConcurrentHashMap<>();
    private final List<Supplier<Stream<Note>>> authors = new CopyOnWriteArrayList<>();
    private final Map<UUID, Note> read = new HashMap<>();
    private Set<Note> asked = Set.of();
    private long revision = Journal.NONE;
    private volatile @Nullable WriteBehind<UUID, Optional<Note>> writer;

    Bulletin(NoteStore store, Lease lease) {
        this.store = store;
        this.lease = lease;
    }

    public void subscribe(String kind, Reader reader) {
        readers.put(kind, reader);
    }

    /** The leader asks the author for all its notes once a second. */
    public void ask(Supplier<Stream<Note>> author) {
        authors.add(author);
    }

    /** Does nothing on a replica that does not lead. */
    public void post(Note note) {
        write(note.id(), Optional.of(note));
    }

    public void remove(UUID id) {
        write(id, Optional.empty());
    }

    @Override
    public void follow() {
        if (lease.isHeld()
                || lease.replicas().getReplicasList().stream()
                        .noneMatch(replica -> replica.getRole() == Replica.Role.LEADER && !replica.getAnswering())) {
            List.copyOf(read.keySet()).forEach(this::forget);
            revision = Journal.NONE;
            return;
        }
        News<UUID, Note> news = store.since(revision);
        Set<UUID> gone = new HashSet<>(news.whole() ? read.keySet() : news.gone());
        news.rows().forEach(note -> gone.remove(note.id()));
        gone.forEach(this::forget);
        news.rows().stream()
                .filter(note -> !note.equals(read.put(note.id(), note)))
                .forEach(note -> tell(note, true));
        revision = news.revision();
    }

    @Override
    public void lead(long epoch) {
        store.record(List.of(), List.of(), true);
        asked = Set.of();
        writer = new WriteBehind<>(
                "the leader's status",
                batch -> store.record(
                        batch.values().stream().flatMap(Optional::stream).toList(),
                        Maps.filterValues(batch, Optional::isEmpty).keySet(),
                        false));
    }

    @Override
    public void tend() {
        Set<Note> now = authors.stream().flatMap(Supplier::get).collect(Collectors.toSet());
        Map<UUID, Optional<Note>> changes = new HashMap<>();
        Sets.difference(asked, now).forEach(note -> changes.put(note.id(), Optional.empty()));
        Sets.difference(now, asked).forEach(note -> changes.put(note.id(), Optional.of(note)));
        changes.forEach(this::write);
        asked = now;
    }

    @Override
    public void standDown() {
        WriteBehind<UUID, Optional<Note>> ending = writer;
        writer = null;
        if (ending != null) {
            ending.close();
        }
    }

    private void write(UUID id, Optional<Note> note) {
        WriteBehind<UUID, Optional<Note>> open = writer;
        if (open != null) {
            open.put(id, note);
        }
    }

    private void forget(UUID id) {
        Optional.ofNullable(read.remove(id)).ifPresent(note -> tell(note, false));
    }

    /** A leader of a later release may have kinds that this one does not know. */
    private void tell(Note note, boolean present) {
        readers.getOrDefault(note.kind(), (unknown, there) -> {}).read(note, present);
    }
}
