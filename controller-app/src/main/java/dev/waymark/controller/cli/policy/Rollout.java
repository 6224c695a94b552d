package dev.waymark.controller.cli.policy;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyChange;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.client.PolicyClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Waits for applied policies to be installed. It asks again and again, so it takes no place for a stream, and outlasts a restart. */
final class Rollout {
    /** Up to this many are asked for one by one, and more as a list. */
    private static final int FEW = 20;

    private static final long FIRST_PAUSE_MS = 100;
    private static final long LONGEST_PAUSE_MS = 2000;

    /** A policy that is not installed as it was applied. If it is {@code lost}, someone else has changed or deleted it. */
    record Laggard(String name, PolicyStatus.State state, String why, boolean lost) {}

    private final PolicyClient client;
    private final TreeMap<String, String> etags = new TreeMap<>();

    Rollout(PolicyClient client, List<PolicyChange> changes) {
        this.client = client;
        changes.stream()
                .filter(change -> change.getAction() != PolicyChange.Action.DELETE)
                .forEach(change -> etags.put(change.getName(), change.getEtag()));
    }

    int size() {
        return etags.size();
    }

    /** Returns once all are installed, one is lost, or the time is up. */
    List<Laggard> await(Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (long pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
            long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
            try {
                List<Laggard> laggards = laggards();
                if (laggards.isEmpty() || left <= 0 || laggards.stream().anyMatch(Laggard::lost)) {
                    return laggards;
                }
            } catch (WaymarkException e) {
                if (left <= 0 || e.code() != Failure.Code.UNAVAILABLE) {
                    throw e.at("the policies are stored, but their state is not known");
                }
            }
            Thread.sleep(Math.max(0, Math.min(pause, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()) + 1)));
        }
    }

    private List<Laggard> laggards() {
        Map<String, Policy> present = Maps.uniqueIndex(look(), Policy::getName);
        List<Laggard> laggards = new ArrayList<>();
        etags.forEach((name, etag) -> {
            Policy policy = present.getOrDefault(name, Policy.getDefaultInstance());
            PolicyStatus status = policy.getStatus();
            if (!policy.getEtag().equals(etag)) {
                laggards.add(new Laggard(
                        name,
                        status.getState(),
                        "someone else has " + (policy.hasStatus() ? "changed it" : "deleted it"),
                        true));
            } else if (status.getState() != PolicyStatus.State.INSTALLED) {
                laggards.add(new Laggard(name, status.getState(), Remarks.why(status), false));
            }
        });
        return laggards;
    }

    private List<Policy> look() {
        if (etags.size() <= FEW) {
            return etags.keySet().stream()
                    .flatMap(name -> client.find(name).stream())
                    .toList();
        }
        return client.list(PolicyFilter.newBuilder()
                .setNamePrefix(Strings.commonPrefix(etags.firstKey(), etags.lastKey()))
                .build());
    }
}
