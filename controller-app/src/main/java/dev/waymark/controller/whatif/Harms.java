package dev.waymark.controller.whatif;

import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Harm;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.PolicyEffect.Loss;
import dev.waymark.api.v1.PolicyEffect.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Counts and ranks what a change does to policies. */
final class Harms {
    /** A policy that breaks between working routers comes before one whose own end fails, which no path could have saved. */
    static final Comparator<Harm> WORST_FIRST = Comparator.comparingInt(Harm::getBroken)
            .thenComparingInt(harm -> harm.getLoseBounds() + harm.getLoseProtection() + harm.getLoseDisjointness())
            .thenComparingInt(harm -> harm.getCutOff() - harm.getCarried())
            .thenComparingInt(Harm::getCutOff)
            .thenComparingInt(Harm::getStuck)
            .thenComparingInt(Harm::getLoseStandby)
            .thenComparingInt(Harm::getMoved)
            .thenComparingInt(Harm::getShifted)
            .thenComparing(Harm::getAddedDelayUs, Integer::compareUnsigned)
            .reversed();

    /** The outcomes are declared from the worst to the mildest. */
    static final Comparator<PolicyEffect> WORST_EFFECT_FIRST = Comparator.<PolicyEffect>comparingInt(
                    effect -> Math.min(effect.getOutcomeValue(), Outcome.MOVED_VALUE))
            .thenComparing(effect -> effect.getLossesCount() == 0)
            .thenComparingInt(PolicyEffect::getOutcomeValue)
            .thenComparingLong(effect -> -addedDelay(effect))
            .thenComparing(PolicyEffect::getName);

    private Harms() {}

    static Harm of(List<PolicyEffect> effects) {
        ToIntFunction<Predicate<PolicyEffect>> count =
                test -> (int) effects.stream().filter(test).count();
        ToIntFunction<Outcome> outcomes = outcome -> count.applyAsInt(effect -> effect.getOutcome() == outcome);
        ToIntFunction<Loss> losses =
                loss -> count.applyAsInt(effect -> effect.getLossesList().contains(loss));
        return Harm.newBuilder()
                .setBroken(outcomes.applyAsInt(Outcome.BROKEN))
                .setCutOff(outcomes.applyAsInt(Outcome.CUT_OFF))
                .setStuck(outcomes.applyAsInt(Outcome.STUCK))
                .setMoved(outcomes.applyAsInt(Outcome.MOVED))
                .setShifted(outcomes.applyAsInt(Outcome.SHIFTED))
                .setRestored(outcomes.applyAsInt(Outcome.RESTORED))
                .setLoseBounds(losses.applyAsInt(Loss.BOUNDS))
                .setLoseProtection(losses.applyAsInt(Loss.PROTECTION))
                .setLoseDisjointness(losses.applyAsInt(Loss.DISJOINTNESS))
                .setLoseStandby(losses.applyAsInt(Loss.STANDBY))
                .setCarried(count.applyAsInt(PolicyEffect::getCarried))
                .setAddedDelayUs((int)
                        effects.stream().mapToLong(Harms::addedDelay).max().orElse(0))
                .build();
    }

    static boolean isUndecided(PolicyEffect effect) {
        return effect.getAfter().getError().getCode() == Failure.Code.TIMEOUT;
    }

    /** The warning for so many undecided policies, if any. */
    static List<String> undecided(int count) {
        return count == 0
                ? List.of()
                : List.of("searches that ran out of time count as broken, though a path may exist: " + count);
    }

    private static long addedDelay(PolicyEffect effect) {
        return effect.getBefore().getPathsCount() == 0
                ? 0
                : Math.max(0, delay(effect.getAfter()) - delay(effect.getBefore()));
    }

    private static long delay(PolicyEffect.State state) {
        return state.getPathsList().stream()
                .mapToLong(path -> Integer.toUnsignedLong(path.getMetrics().getDelayUs()))
                .max()
                .orElse(0);
    }
}
