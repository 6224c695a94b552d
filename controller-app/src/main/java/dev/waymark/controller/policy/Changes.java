package dev.waymark.controller.policy;

import dev.waymark.api.v1.HeadendReport;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells watchers which policies may read differently. It is called under locks, and takes none. */
@Component
class Changes {
    private final List<Consumer<String>> watchers = new CopyOnWriteArrayList<>();

    /** The names of each headend's policies, by their entries. */
    private final Map<String, Map<String, String>> byHeadend = new ConcurrentHashMap<>();

    /** The policies whose repairs rely on each PLR and protector. */
    private final Map<String, Set<String>> byHelper = new ConcurrentHashMap<>();

    void watch(Consumer<String> watcher) {
        watchers.add(watcher);
    }

    void tell(String policy) {
        watchers.forEach(watcher -> watcher.accept(policy));
    }

    /** Takes null for a policy that was not there, or is gone. */
    void replaced(@Nullable Computed before, @Nullable Computed after) {
        if (before != null && after != null && readAlike(before, after)) {
            return;
        }
        if (before != null) {
            helpers(before).forEach(policies -> policies.remove(before.name()));
            if (after == null || !after.seat().headend().equals(before.seat().headend())) {
                at(before.seat().headend()).remove(before.intent().entry());
            }
        }
        if (after != null) {
            helpers(after).forEach(policies -> policies.add(after.name()));
            at(after.seat().headend()).put(after.intent().entry(), after.name());
        }
        tell(Objects.requireNonNullElse(after, before).name());
    }

    void reported(HeadendReport report) {
        String policy = byHeadend.getOrDefault(report.getHeadend(), Map.of()).get(report.getName());
        (policy == null ? byHelper.getOrDefault(report.getHeadend(), Set.of()) : Set.of(policy)).forEach(this::tell);
    }

    void connectionChanged(String router) {
        policiesAt(router).forEach(this::tell);
        byHelper.getOrDefault(router, Set.of()).forEach(this::tell);
    }

    Collection<String> policiesAt(String headend) {
        return byHeadend.getOrDefault(headend, Map.of()).values();
    }

    private Map<String, String> at(String headend) {
        return byHeadend.computeIfAbsent(headend, absent -> new ConcurrentHashMap<>());
    }

    private Stream<Set<String>> helpers(Computed policy) {
        return policy.order().repairs().stream()
                .flatMap(repair -> Stream.of(repair.getPlr(), repair.getProtector()))
                .map(router -> byHelper.computeIfAbsent(router, absent -> ConcurrentHashMap.newKeySet()));
    }

    private static boolean readAlike(Computed one, Computed other) {
        return one.current() == other.current()
                && one.seat().equals(other.seat())
                && one.order().equals(other.order())
                && (one.route() == null
                        ? other.route() == null
                        : other.route() != null && one.route().readsLike(other.route()));
    }
}
