package dev.waymark.path.disjoint;

/** Something whose failure takes down some links. At most one path of a pair may use any of them. */
sealed interface Risk {
    /** The two directions of a link, the lower position first. They are the same for a one-way link. */
    record Wire(int one, int other) implements Risk {}

    /** Known by the first of its links. */
    record Lan(int link) implements Risk {}

    record Router(int node) implements Risk {}

    record Srlg(long number) implements Risk {}
}
