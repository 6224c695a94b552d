package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.path.protection.Groups;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The operator's side of the planner. Writes take turns, and hold up no repair. */
@Component
public class Policies {

    /** With {@code allowUnknown}, policies may name routers or links that the topology lacks. */
    public record Edit(List<Policy> puts, Set<String> deletes, boolean allowUnknown, boolean dryRun) {}

    private static final int LONGEST_REASON = 500;

    private final Ledger ledger;
    private final Headends headends;
    private final Planner planner;
    private final Plan plan;
    private final Changes changes;
    private final Statuses statuses;
    private final Object switching = new Object();
    private final Set<String> inDoubt = new HashSet<>();
    private volatile Pause pause;

    Policies(Ledger ledger, Headends headends, Planner planner, Changes changes) {
        this.ledger = ledger;
        this.headends = headends;
        this.planner = planner;
        this.changes = changes;
        plan = planner.plan;
        statuses = new Statuses(headends);
        pause = ledger.pause();
    }

    /** A policy as it is stored: checked, in its canonical form, and without what the controller sets. */
    public static Policy declared(Policy policy) {
        return PolicyRules.checked(policy);
    }

    /** Makes the whole edit or nothing of it, and gives the puts once they are committed and computed. */
    public synchronized List<Policy> change(Edit edit) {
        List<Policy> puts = edit.puts().stream()
                .map(policy -> Trial.about(policy.getName(), () -> declared(policy)))
                .toList();
        Set<String> named = new HashSet<>(edit.deletes());
        puts.forEach(policy ->
                Fields.require(named.add(policy.getName()), "the policy " + policy.getName() + " is given twice"));
        edit.deletes().forEach(name -> requireStored(name, edit.dryRun()));
        Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        Trial trial = new Trial(plan, edit.deletes());
        if (edit.dryRun()) {
            trial.admit(puts, edit.allowUnknown(), now, headends);
            return trial.preview(planner.solver.timer(), now).stream()
                    .map(this::describe)
                    .toList();
        }
        Set<String> concerned = planner.binder.exclusively(() -> {
            List<Intent> intents = trial.admit(puts, edit.allowUnknown(), now, headends);
            commit(intents, edit.deletes());
            return plan.declare(intents.stream().filter(this::needsComputing).toList(), edit.deletes());
        });
        planner.solver.solveAll(concerned);
        planner.binder.reconsider(concerned);
        Set<Sid> services = puts.stream()
                .flatMap(policy -> PolicyRules.service(policy).stream())
                .collect(Collectors.toSet());

        // A service shows that a label is in use, so a group that was given it at the same router needs another.
        if (planner.groups().stored().stream()
                .flatMap(stored -> Groups.context(stored.group()).stream())
                .anyMatch(services::contains)) {
            planner.regroupAsStored();
        }
        return puts.stream().map(policy -> get(policy.getName())).toList();
    }

    public void delete(String name) {
        change(new Edit(List.of(), Set.of(name), false, false));
    }

    public Policy get(String name) {
        return find(name).orElseThrow(() -> unknown(name));
    }

    public Optional<Policy> find(String name) {
        return Optional.ofNullable(plan.byName().get(name)).map(this::describe);
    }

    /** Empty also for a delegated policy. */
    public Optional<Policy> stored(String name) {
        return Optional.ofNullable(plan.byName().get(name))
                .map(Computed::intent)
                .filter(intent -> !intent.isDelegated())
                .map(Intent::policy);
    }

    /** A live view, with the delegated policies. */
    public NavigableSet<String> names() {
        return plan.byName().navigableKeySet();
    }

    /** Runs work while no other write happens. */
    public synchronized <T> T inTurn(Supplier<T> work) {
        return work.get();
    }

    /** The watcher gets the name of each policy that may have changed or gone. It is called under locks, and must not block. */
    public void watch(Consumer<String> watcher) {
        changes.watch(watcher);
    }

    public Pause pause() {
        return pause;
    }

    /** Pushing stops even if the switch cannot be stored, and goes on only once it is. It waits for no other write. */
    public Pause pause(Pause wanted) {
        if (wanted.getReason().length() > LONGEST_REASON) {
            throw WaymarkException.tooLarge("the reason may have at most " + LONGEST_REASON + " characters");
        }
        synchronized (switching) {
            if (wanted.getPaused()) {
                turn(wanted.toBuilder()
                        .setSince(
                                pause.getPaused()
                                        ? pause.getSince()
                                        : Timestamps.fromMillis(System.currentTimeMillis()))
                        .build());
                try {
                    ledger.pause(pause);
                } catch (WaymarkException e) {
                    throw e.at("pushing is paused, but only until a restart");
                }
            } else {
                ledger.pause(Pause.getDefaultInstance());
                turn(Pause.getDefaultInstance());
            }
            return pause;
        }
    }

    /** The policies that ask for protection and run without. */
    long countUnprotected() {
        return plan.policies()
                .filter(policy -> policy.isRouted()
                        && policy.intent().protectsEgress()
                        && policy.order().repairs().isEmpty())
                .count();
    }

    long count(PolicyStatus.State state) {
        return plan.policies().filter(policy -> statuses.state(policy) == state).count();
    }

    private void turn(Pause next) {
        pause = next;
        headends.pause(next.getPaused());
        names().forEach(changes::tell);
    }

    /** A commit whose answer was lost may have left rows different from what is known here, so those are written even if unchanged. */
    private void commit(List<Intent> intents, Set<String> deletes) {
        List<Intent> written = intents.stream()
                .filter(intent -> isChanged(intent) || inDoubt.contains(intent.name()))
                .toList();
        if (written.isEmpty() && deletes.isEmpty()) {
            return;
        }
        List<String> names = Stream.concat(written.stream().map(Intent::name), deletes.stream())
                .toList();
        names.stream().filter(names()::contains).forEach(inDoubt::add);
        ledger.change(Lists.transform(written, Intent::stored), deletes);
        names.forEach(inDoubt::remove);
    }

    private boolean isChanged(Intent intent) {
        Computed known = plan.byName().get(intent.name());
        return known == null || !known.intent().stored().equals(intent.stored());
    }

    /** Repeating a put gives a search that failed another try. */
    private boolean needsComputing(Intent intent) {
        Computed known = plan.byName().get(intent.name());
        return known == null || isChanged(intent) || statuses.state(known) == PolicyStatus.State.FAILED;
    }

    private void requireStored(String name, boolean dryRun) {
        if (stored(name).isPresent()) {
            return;
        }
        if (names().contains(name)) {
            throw new WaymarkException(
                    Failure.Code.CONFLICT,
                    Text.quoted(name) + " is its router's own policy, and can be deleted only there");
        }
        if (Fields.isName(name) && !dryRun) {
            // The row of a put whose commit went unanswered.
            ledger.change(List.of(), List.of(name));
        }
        throw unknown(name);
    }

    private WaymarkException unknown(String name) {
        return WaymarkException.notFound(
                "no policy is named " + Text.quoted(name) + Suggestions.nearest(name, names()));
    }

    private Policy describe(Computed policy) {
        return statuses.describe(policy, planner.groups());
    }
}
