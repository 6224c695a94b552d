package dev.waymark.controller.policy;

import dev.waymark.api.v1.HeadendReport;
import dev.waymark.push.Requests;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Tells watchers which policies may read differently. It is called under locks, and takes none. */
@Component
class Changes {
    private static final Logger LOG = LoggerFactory.getLogger(Changes.class);

    private final List<Consumer<String>> watchers = new CopyOnWriteArrayList<>();

    /** The names of each headend's policies, by their entries. */
    private final Map<String, Map<String, String>> byHeadend = new ConcurrentHashMap<>();

    /** The policies whose repairs rely on each PLR and protector. */
    private final Map<String, Set<String>> byHelper = new ConcurrentHashMap<>();

    private final Set<String> reconnected = ConcurrentHashMap.newKeySet();

    void watch(Consumer<String> watcher) {
        watchers.add(watcher);
    }

    void tell(String policy) {
        for (Consumer<String> watcher : watchers) {
            try {
                watcher.accept(policy);
            } catch (RuntimeException e) {
                // The caller is half way through a change that routers have yet to hear of.
                LOG.error("a watcher of policies failed", e);
            }
        }
    }

    /** Takes null for a policy that was not there, or is gone. */
    void replaced(@Nullable Computed before, @Nullable Computed after) {
        if (before != null && after != null && readAlike(before, after)) {
            return;
        }
        if (before != null) {
            helpers(before).forEach(policies -> policies.remove(before.name()));
            if (after == null || !after.seat().headend().equals(before.seat().headend())) {
                byHeadend.computeIfPresent(before.seat().headend(), (headend, entries) -> {
                    entries.remove(before.intent().entry());
                    return entries.isEmpty() ? null : entries;
                });
            }
        }
        if (after != null) {
            helpers(after).forEach(policies -> policies.add(after.name()));
            byHeadend
                    .computeIfAbsent(after.seat().headend(), absent -> new ConcurrentHashMap<>())
                    .put(after.intent().entry(), after.name());
        }
        tell(Objects.requireNonNullElse(after, before).name());
    }

    void reported(HeadendReport report) {
        Optional<String> policy = policyOf(report);
        if (policy.isPresent()) {
            tell(policy.get());
        } else if (!isOfPolicy(report.getName())) {
            byHelper.getOrDefault(report.getHeadend(), Set.of()).forEach(this::tell);
        }
    }

    Optional<String> policyOf(HeadendReport report) {
        return Optional.ofNullable(
                byHeadend.getOrDefault(report.getHeadend(), Map.of()).get(report.getName()));
    }

    void connectionChanged(String router) {
        reconnected.add(router);
        policiesAt(router).forEach(this::tell);
        byHelper.getOrDefault(router, Set.of()).forEach(this::tell);
    }

    Stream<String> policiesAt(String headend) {
        return byHeadend.getOrDefault(headend, Map.of()).values().stream();
    }

    /** The routers that have connected, or were lost, since the last call. */
    Stream<String> takeReconnected() {
        return List.copyOf(reconnected).stream().filter(reconnected::remove);
    }

    private static boolean isOfPolicy(String entry) {
        return Fields.isName(entry) || entry.startsWith(Requests.entryName(""));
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
