package dev.waymark.controller.cli.policy;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.client.PolicyClient;
import dev.waymark.controller.cli.command.WaitOptions;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Progress;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Waits for policies to be installed. */
final class Rollout {
    /** Up to this many are asked for one by one, and more as a list. */
    private static final int FEW = 20;

    /** A policy that is not installed as it was stored. If it is {@code lost}, someone else has changed or deleted it. */
    private record Laggard(String name, PolicyStatus.State state, String why, boolean lost) {}

    private final PolicyClient client;
    private final TreeMap<String, String> etags;

    /** @param etags by the policy's name */
    Rollout(PolicyClient client, Map<String, String> etags) {
        this.client = client;
        this.etags = new TreeMap<>(etags);
    }

    /** Returns once all are installed, one is lost, or the time is up. Gives whether all are, and else reports which are not. */
    boolean await(WaitOptions wait, Terminal terminal, Consumer<WaymarkException> report) throws InterruptedException {
        List<Laggard> laggards;
        try (Progress progress = terminal.progress("Installing", Progress.Unit.ITEMS)) {
            laggards = wait.poll(this::laggards, left -> {
                progress.set(etags.size() - left.size(), etags.size());
                return left.isEmpty() || left.stream().anyMatch(Laggard::lost);
            });
        } catch (WaymarkException e) {
            throw e.at("the policies are stored, but their state is not known");
        }
        if (laggards.isEmpty()) {
            return true;
        }
        report.accept(new WaymarkException(
                laggards.stream().anyMatch(Laggard::lost) ? Failure.Code.PRECONDITION_FAILED : Failure.Code.TIMEOUT,
                "the policies are stored, but " + laggards.size() + " of " + etags.size()
                        + (laggards.size() == 1 ? " is" : " are") + " not installed: "
                        + Cells.some(Lists.transform(laggards, Laggard::name))));
        Table table = new Table("POLICY", "STATE", "WHY");
        laggards.forEach(each -> table.add(
                each.name(),
                each.state() == PolicyStatus.State.STATE_UNSPECIFIED ? "" : Cells.word(each.state()),
                each.why()));
        table.print(terminal::detail);
        return false;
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
