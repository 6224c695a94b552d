package dev.waymark.path.disjoint;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the disjoint pair of lists with the least sum of objectives, by branch and bound.
 *
 * <p>Each path gets its best list alone. If the two share a risk, one of them must stay clear of it, which makes two smaller problems, and
 * the cheapest open one is taken next. The {@link Flow} bounds them all from below and suggests a first pair, so most requests need no
 * branching.
 */
final class PairSearch {
    /** Bounds the memory. */
    private static final int MOST_BRANCHES = 50_000;

    /**
     * @param routes the best pair found; empty if there is none
     * @param finished whether all cheaper pairs were ruled out
     */
    record Result(List<Route> routes, long lowerBound, boolean finished) {}

    private final List<Member> members;
    private final Risks risks;
    private final Supplier<Flow> flow;
    private final Queue<Branch> open = new PriorityQueue<>(Comparator.comparingLong(Branch::cost)
            .thenComparingInt(branch ->
                    -branch.avoided().get(0).size() - branch.avoided().get(1).size()));
    private final Set<Collection<Set<Risk>>> seen = new HashSet<>();
    private final Set<Risk> contested = new LinkedHashSet<>();
    private @Nullable Branch best;
    private long lowerBound;

    PairSearch(List<Member> members, Risks risks, Supplier<Flow> flow) {
        this.members = members;
        this.risks = risks;
        this.flow = flow;
    }

    Result run() {
        try {
            search();
            shorten();
        } catch (OutOfTime e) {
            return result(isSettled());
        }
        return result(true);
    }

    /** Where there is no pair: however these are divided between the two paths, one is left without a list. */
    Set<Risk> contested() {
        return contested;
    }

    /** The risks that neither path can stay clear of. */
    List<Risk> cut() throws OutOfTime {
        List<Risk> cut = new ArrayList<>();
        for (Risk risk : root().orElseThrow().conflicts()) {
            if (members.get(0).avoiding(Set.of(risk)).isEmpty()
                    && members.get(1).avoiding(Set.of(risk)).isEmpty()) {
                cut.add(risk);
            }
        }
        return cut;
    }

    private Result result(boolean finished) {
        return best == null
                ? new Result(List.of(), lowerBound, finished)
                : new Result(best.routes(), finished ? best.cost() : lowerBound, finished);
    }

    private Optional<Branch> root() throws OutOfTime {
        Optional<Route> first = members.get(0).avoiding(Set.of());
        Optional<Route> second = members.get(1).avoiding(Set.of());
        return first.flatMap(one -> second.map(other -> new Branch(List.of(Set.of(), Set.of()), List.of(one, other))));
    }

    private void search() throws OutOfTime {
        Branch root = root().orElse(null);
        if (root == null) {
            return;
        }
        lowerBound = root.cost();
        offer(root);
        complete(root);
        if (!isSettled()) {
            follow(root, flow.get());
        }
        while (!open.isEmpty()) {
            Branch cheapest = open.remove();
            lowerBound = Math.max(lowerBound, cheapest.cost());
            complete(cheapest);
            if (isSettled()) {
                return;
            }
            if (seen.size() > MOST_BRANCHES) {
                throw new OutOfTime();
            }
            split(cheapest).forEach(this::offer);
        }
    }

    private boolean isSettled() {
        return best != null && best.cost() <= lowerBound;
    }

    private long costToBeat() {
        return best == null ? Long.MAX_VALUE : best.cost();
    }

    private Optional<Branch> narrowed(Branch branch, int side, Set<Risk> more) throws OutOfTime {
        return branch.narrowed(members, side, more, costToBeat());
    }

    private void offer(Branch branch) {
        if (branch.cost() >= costToBeat()) {
            return;
        }
        if (branch.conflicts().isEmpty()) {
            best = branch;
        } else if (seen.add(members.get(0).equals(members.get(1)) ? Set.copyOf(branch.avoided()) : branch.avoided())) {
            open.add(branch);
        }
    }

    /** Keeps one list as it is, and has the other go around it. */
    private void complete(Branch branch) throws OutOfTime {
        for (int side = 1; side >= 0 && !isSettled(); side--) {
            narrowed(branch, side, branch.routes().get(1 - side).risks()).ifPresent(this::offer);
        }
    }

    /** Has one list leave room for a path of the flow, and the other go around that list. */
    private void follow(Branch root, Flow suggested) throws OutOfTime {
        lowerBound = Math.max(lowerBound, suggested.lowerBound());
        for (List<Integer> path : suggested.paths()) {
            for (int side = 0; side < 2 && !isSettled(); side++) {
                Optional<Branch> half = narrowed(root, side, risks.of(path));
                if (half.isPresent()) {
                    narrowed(half.get(), 1 - side, half.get().routes().get(side).risks())
                            .ifPresent(this::offer);
                }
            }
        }
    }

    /** Tries each shared risk, and takes the one that leaves the fewest parts, and then the dearest. */
    private List<Branch> split(Branch branch) throws OutOfTime {
        Comparator<List<Branch>> order = Comparator.<List<Branch>>comparingInt(List::size)
                .thenComparingLong(
                        parts -> -parts.stream().mapToLong(Branch::cost).min().orElse(0));
        Map.Entry<Risk, List<Branch>> chosen = null;
        for (Risk risk : branch.conflicts()) {
            List<Branch> parts = new ArrayList<>(2);
            for (int side = 0; side < 2; side++) {
                narrowed(branch, side, Set.of(risk)).ifPresent(parts::add);
            }
            if (chosen == null || order.compare(parts, chosen.getValue()) < 0) {
                chosen = Map.entry(risk, parts);
            }
            if (parts.isEmpty()) {
                break;
            }
        }
        contested.add(Objects.requireNonNull(chosen).getKey());
        return chosen.getValue();
    }

    /** Of the lists that cost the same and stay clear of the other, each path takes a shortest. */
    private void shorten() throws OutOfTime {
        for (int side = 0, unchanged = 0; best != null && unchanged < 2; side = 1 - side) {
            lowerBound = best.cost();
            Branch free = new Branch(List.of(Set.of(), Set.of()), best.routes());
            Branch again = free.narrowed(
                            members, side, best.routes().get(1 - side).risks(), Long.MAX_VALUE)
                    .orElseThrow();
            if (Route.CHEAPEST_THEN_SHORTEST.compare(
                            again.routes().get(side), best.routes().get(side))
                    < 0) {
                best = again;
                unchanged = 0;
            }
            unchanged++;
        }
    }
}
