package dev.waymark.path.answer;

import dev.waymark.api.v1.Path;
import dev.waymark.path.walk.Proof;
import java.util.function.Supplier;

/** What came of a search and its proof. */
public sealed interface Attempt {
    record Answered(Path path, Proof.Proved proved) implements Attempt {}

    /** No list meets the request. Finding out why takes further searches. */
    record Impossible(Supplier<String> why) implements Attempt {}

    /** Time ran out before a list was found or ruled out. */
    record Undecided() implements Attempt {}
}
