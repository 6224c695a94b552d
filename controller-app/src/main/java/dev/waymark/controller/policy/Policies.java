package dev.waymark.controller.policy;

import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Pause;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.push.Headends;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** The operator's side of the planner. Writes take turns, and hold up no repair. */
@Component
public class Policies {

    /** With {@code allowUnknown}, policies may name routers or links that the topology lacks. */
    public record Edit(List<Policy> puts, Set<String> deletes, boolean allowUnknown, boolean dryRun) {}

    private final Ledger ledger;
    private final Headends headends;
    private final Planner planner;
    private final Plan plan;
    private final Changes changes;
    private final Statuses statuses;
    private final Turns turns;
    private final PauseSwitch pause;

    Policies(Ledger ledger, Headends headends, Planner planner, Changes changes, Turns turns, PauseSwitch pause) {
        this.ledger = ledger;
        this.headends = headends;
        this.planner = planner;
        this.changes = changes;
        this.turns = turns;
        this.pause = pause;
        plan = planner.plan;
        statuses = new Statuses(headends);
    }

    /** A policy as it is stored: checked, in its canonical form, and without what the controller sets. */
    public static Policy declared(Policy policy) {
        return PolicyRules.checked(policy);
    }

    /** Makes the whole edit or nothing of it, and gives the puts once they are committed and computed. */
    public List<Policy> change(Edit edit) {
        return inTurn(edit.dryRun(), () -> make(edit));
    }

    private List<Policy> make(Edit edit) {
        List<Policy> puts = Trial.checked(edit.puts(), edit.deletes());
        edit.deletes().forEach(this::requireStored);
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
        planner.compute(concerned, puts);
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

    /** Runs work while no other write happens, on any replica. It may be run again, so it must change nothing but through this class. */
    public <T> T inTurn(boolean dryRun, Supplier<T> work) {
        return dryRun ? turns.look(work) : turns.write(work);
    }

    /** The watcher gets the name of each policy that may have changed or gone. It is called under locks, and must not block. */
    public void watch(Consumer<String> watcher) {
        changes.watch(watcher);
    }

    public Pause pause() {
        return pause.get();
    }

    /** Pushing stops even if the switch cannot be stored, and goes on only once it is. It waits for no other write. */
    public Pause pause(Pause wanted) {
        return pause.set(wanted);
    }

    private void commit(List<Intent> intents, Set<String> deletes) {
        List<StoredPolicy> written =
                intents.stream().filter(this::isChanged).map(Intent::stored).toList();
        if (!written.isEmpty() || !deletes.isEmpty()) {
            ledger.commit(Declarations.Change.ofPolicies(written, deletes));
        }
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

    private void requireStored(String name) {
        if (stored(name).isPresent()) {
            return;
        }
        if (names().contains(name)) {
            throw new WaymarkException(
                    Failure.Code.CONFLICT,
                    Text.quoted(name) + " is its router's own policy, and can be deleted only there");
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
