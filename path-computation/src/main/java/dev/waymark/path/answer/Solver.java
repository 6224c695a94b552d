package dev.waymark.path.answer;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.query.Query;
import dev.waymark.path.search.Deadline;

/** Searches and proves. The query may be narrower than its request. */
public interface Solver {
    Attempt solve(PathRequest request, Query query, Deadline deadline);
}
