package dev.waymark.controller.cli.whatif;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.Harm;
import dev.waymark.api.v1.Meanwhile;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.cli.network.PathView;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The answer to a what-if as people read it: the verdict first, and then ever finer detail.
 *
 * @param ending for a drain's dry run, how many policies begin or end at its routers
 */
record WhatIfView(WhatIfRequest request, int ending) {
    boolean isHarmful(WhatIf answer) {
        return ending > 0 || Harms.any(answer.getHarm());
    }

    void print(WhatIf answer, Terminal terminal) {
        terminal.line(verdict(answer));
        terminal.line("If " + changes()
                + (answer.getTopologyVersion() == 0 ? "" : ", on topology version " + answer.getTopologyVersion())
                + ".");
        for (PolicyEffect effect : answer.getPoliciesList()) {
            terminal.blankLine();
            printEffect(effect, terminal);
        }
        if (answer.getMorePolicies() > 0) {
            terminal.section(List.of("And " + answer.getMorePolicies() + " more; raise --limit to see them."));
        }
        titled("Until the network has converged:", meanwhile(answer.getMeanwhileList()), terminal);
        Table lost = new Table("EGRESS", "PLANE", "PLR", "WOULD HAVE NO REPAIR BECAUSE");
        answer.getLostRepairsList()
                .forEach(each ->
                        lost.add(each.getEgress(), Cells.word(each.getDataplane()), each.getPlr(), each.getReason()));
        titled("Egress protection that is lost:", lost, terminal);
        answer.getWarningsList().forEach(terminal::warn);
    }

    private String verdict(WhatIf answer) {
        Harm harm = answer.getHarm();
        String counts = Harms.words(harm);
        return (isHarmful(answer) ? "HARM: " : "No harm: ")
                + (answer.getExamined() == 0
                        ? "there are no policies"
                        : "of " + Cells.policies(answer.getExamined()) + ", "
                                + (counts.isEmpty() ? "none moves" : counts))
                + (ending == 0 ? "" : "; the work would cut off " + ending)
                + (harm.getAddedDelayUs() == 0 ? "" : "; delay rises by up to " + Cells.delay(harm.getAddedDelayUs()))
                + (harm.getCarried() == 0 ? "" : "; egress protection carries " + harm.getCarried() + " meanwhile")
                + (answer.getLostRepairsCount() == 0
                        ? ""
                        : "; " + Cells.count(answer.getLostRepairsCount(), "egress repair") + " lost")
                + ".";
    }

    private String changes() {
        List<String> changes = new ArrayList<>();
        addChange(changes, Parts.words(request.getFail()), " failed");
        addChange(changes, Parts.words(request.getDrain()), " drained");
        request.getMetricsList()
                .forEach(change -> changes.add("link " + change.getLink() + " at "
                        + Stream.of(
                                        change.hasIgp() ? "IGP " + Cells.unsigned(change.getIgp()) : "",
                                        change.hasTe() ? "TE " + Cells.unsigned(change.getTe()) : "",
                                        change.hasDelayUs() ? "delay " + Cells.delay(change.getDelayUs()) : "")
                                .filter(value -> !value.isEmpty())
                                .collect(Collectors.joining(" and "))
                        + (change.getOneWay() ? " one way" : "")));
        addChange(changes, Parts.named("drain", request.getUndrainList()), " ended");
        return Cells.some(changes);
    }

    private static void addChange(List<String> changes, String subject, String verb) {
        if (!subject.isEmpty()) {
            changes.add(subject + verb);
        }
    }

    private static void printEffect(PolicyEffect effect, Terminal terminal) {
        terminal.line("%s (%s to %s, color %s) %s%s"
                .formatted(
                        effect.getName(),
                        effect.getHeadend(),
                        effect.getEndpoint(),
                        Cells.unsigned(effect.getColor()),
                        outcome(effect.getOutcome()),
                        effect.getLossesCount() == 0
                                ? ""
                                : effect.getLossesList().stream()
                                        .map(Cells::word)
                                        .collect(Collectors.joining(" and ", ", and loses its ", ""))));
        Table states = Table.indented(7);
        if (effect.getOutcome() == PolicyEffect.Outcome.CUT_OFF) {
            add(states, "before", effect.getBefore());
            states.add("after", "no path: its own headend or endpoint is down");
        } else if (effect.getAfter().getPathsCount() > 0
                && withoutRepairs(effect.getBefore()).equals(withoutRepairs(effect.getAfter()))) {
            add(states, "stays", effect.getAfter());
        } else {
            add(states, "before", effect.getBefore());
            add(states, "after", effect.getAfter());
        }
        Map<String, String> repairs = repairs(effect.getBefore());
        repairs(effect.getAfter()).forEach((plr, repair) -> {
            if (!repair.equals(repairs.get(plr))) {
                states.add("repair", "at " + plr + ": " + repairs.getOrDefault(plr, "none") + " -> " + repair);
            }
        });
        if (effect.hasUnbounded()) {
            add(states, "unbounded", "", effect.getUnbounded());
        }
        if (effect.getOutcome() == PolicyEffect.Outcome.SHIFTED) {
            addLinks(states, "leaves", effect.getBefore(), effect.getAfter());
            addLinks(states, "enters", effect.getAfter(), effect.getBefore());
        }
        if (effect.getCarried()) {
            states.add("meanwhile", "egress protection carries its traffic");
        }
        states.print(terminal);
    }

    private static List<Path> withoutRepairs(PolicyEffect.State state) {
        return Lists.transform(
                state.getPathsList(),
                path -> path.toBuilder().clearRepairs().clearTopologyVersion().build());
    }

    /** By PLR. */
    private static Map<String, String> repairs(PolicyEffect.State state) {
        Map<String, String> repairs = new TreeMap<>();
        state.getPathsList()
                .forEach(path -> path.getRepairsList().forEach(repair -> repairs.put(repair.getPlr(), words(repair))));
        return repairs;
    }

    private static String words(Repair repair) {
        return repair.getLocal()
                ? "local"
                : PathView.stack(repair.getNextHop()) + " via "
                        + repair.getNextHop().getNode();
    }

    private static String outcome(PolicyEffect.Outcome outcome) {
        return switch (outcome) {
            case BROKEN -> "BREAKS";
            case CUT_OFF -> "IS CUT OFF";
            case STUCK -> "STAYS ON THE DRAIN, having no other path";
            case MOVED -> "moves";
            case SHIFTED -> "shifts under the same stack";
            case RESTORED -> "is restored";
            case UNMOVED, OUTCOME_UNSPECIFIED, UNRECOGNIZED -> "keeps its path";
        };
    }

    private static void add(Table states, String when, PolicyEffect.State state) {
        if (state.getPathsCount() == 0) {
            String why = state.getError().getMessage();
            states.add(when, why.startsWith("no ") ? why : "no path" + (why.isEmpty() ? "" : ": " + why));
        }
        state.getPathsList().forEach(path -> add(states, when, state.getCandidatePath(), path));
    }

    private static void add(Table states, String when, String candidate, Path path) {
        PathMetrics metrics = path.getMetrics();
        states.add(
                when,
                (candidate.isEmpty() ? "" : candidate + ": ") + PathView.segments(path.getSegmentsList()),
                path.getNextHopsCount() == 0 ? "" : "via " + Cells.list(path.getNextHopsList(), NextHop::getNode),
                "IGP " + Cells.unsigned(metrics.getIgp()),
                "TE " + Cells.unsigned(metrics.getTe()),
                "delay " + Cells.delay(metrics.getDelayUs()),
                Cells.count(metrics.getHops(), "hop"));
    }

    private static void addLinks(Table states, String verb, PolicyEffect.State with, PolicyEffect.State without) {
        List<String> links = with.getLinksList().stream()
                .filter(link -> !without.getLinksList().contains(link))
                .toList();
        if (!links.isEmpty()) {
            states.add(verb, Cells.some(links));
        }
    }

    private static Table meanwhile(List<Meanwhile> all) {
        Table table = new Table("EGRESS", "PLANE", "PLR", "PROTECTOR", "REPAIR", "COVERS", "POLICIES");
        for (Meanwhile each : all) {
            String plane = Cells.word(each.getDataplane());
            Repair repair = each.getRepair();
            if (each.hasRepair()) {
                table.add(
                        each.getEgress(),
                        plane,
                        each.getPlr(),
                        repair.getProtector(),
                        words(repair),
                        Cells.some(repair.getCoversList()),
                        Cells.some(each.getPoliciesList()));
            } else {
                table.add(each.getEgress(), plane, each.getPlr(), "DROPS THE TRAFFIC: " + each.getProblem());
            }
        }
        return table;
    }

    private static void titled(String title, Table table, Terminal terminal) {
        if (!table.isEmpty()) {
            terminal.section(List.of(title));
            table.print(terminal);
        }
    }
}
