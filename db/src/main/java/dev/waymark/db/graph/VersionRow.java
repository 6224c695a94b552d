package dev.waymark.db.graph;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** The one row that says which version the graph's tables hold. */
@Entity
@Table(name = "topology")
class VersionRow {
    static final int ID = 1;

    @Id
    int id = ID;

    long version;
    long reservedVersion;

    Instant importedAt = Instant.EPOCH;
}
