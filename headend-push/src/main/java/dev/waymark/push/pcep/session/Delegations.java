package dev.waymark.push.pcep.session;

import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.push.Requests;
import dev.waymark.push.Requests.Delegation;
import dev.waymark.push.pcep.message.Constraints;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.message.PcepObject;
import dev.waymark.push.pcep.message.Rejection;
import dev.waymark.push.pcep.message.Report;
import dev.waymark.push.pcep.message.Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The router's own LSPs whose paths it leaves to Waymark (RFC 8231 section 5.7). The controller hears of one change at a time. */
final class Delegations {
    private record Held(Lsp lsp, Delegation delegation, List<PcepObject> attributes) {}

    private final Peer peer;
    private final Context context;
    private final Consumer<String> taken;
    /** By entry. */
    private final Map<String, Held> held = new HashMap<>();
    /** Why, by entry. A router that insists is told once. */
    private final Map<String, String> declined = new HashMap<>();

    private final Set<String> known = new HashSet<>();
    private final Set<String> changed = new LinkedHashSet<>();
    private @Nullable String telling;
    private boolean ended;

    /** Has {@code taken} told of each entry whose delegation or revocation the controller has taken. */
    Delegations(Peer peer, Context context, Consumer<String> taken) {
        this.peer = peer;
        this.context = context;
        this.taken = taken;
    }

    boolean holds(String entry) {
        return held.containsKey(entry);
    }

    /** Whether the controller has all that is known of a held entry. Until then a removal may be only the echo of a revocation. */
    boolean isSettled(String entry) {
        Held now = held.get(entry);
        return now != null && !changed.contains(now.lsp.name) && !now.lsp.name.equals(telling);
    }

    /** What an update repeats. FRR needs nothing, and would take what it got for optional. */
    List<PcepObject> attributes(String entry) {
        Held delegation = held.get(entry);
        return delegation == null || peer.dialect == Dialect.FRR ? List.of() : delegation.attributes;
    }

    void reported(Lsp lsp) {
        if (lsp.report.removed()) {
            declined.remove(lsp.entry());
        }
        if (!isOffered(lsp)) {
            drop(lsp);
            return;
        }
        try {
            Held now = read(lsp);
            Held before = held.put(lsp.entry(), now);
            if (before == null || !before.delegation.request().equals(now.delegation.request())) {
                changed.add(lsp.name);
                next();
            }
        } catch (Rejection | MalformedException e) {
            decline(lsp, String.valueOf(e.getMessage()));
        }
    }

    void end() {
        ended = true;
        if (!known.isEmpty()) {
            context.slow().execute(() -> context.requests().revokeAll(peer.settings.node()));
        }
    }

    /** An LSP that another PCE created has that PCE's path for a reason that no report shows, so it is left alone. */
    private boolean isOffered(Lsp lsp) {
        Report report = lsp.report;
        return report.delegated()
                && !report.removed()
                && peer.open.updates()
                && OwnName.parse(report.name()).isEmpty()
                && (peer.dialect.mayBeFrr() || !report.createdByPce());
    }

    private Held read(Lsp lsp) throws Rejection, MalformedException {
        Report report = lsp.report;
        Dataplane dataplane = report.setupType()
                .dataplane()
                .orElseThrow(() -> new Rejection(ErrorCode.REPORT_NOT_PROCESSED, "it is not a Segment Routing LSP"));
        IpAddress endpoint = report.endpoint();
        if (endpoint == null) {
            throw new Rejection(ErrorCode.REPORT_NOT_PROCESSED, "it has no endpoint");
        }
        Optional<String> obstacle = peer.obstacle(dataplane, endpoint);
        if (obstacle.isPresent()) {
            throw new Rejection(ErrorCode.REPORT_NOT_PROCESSED, obstacle.get());
        }
        Constraints constraints = Constraints.read(report.attributes(), peer.dialect != Dialect.FRR);
        List<Integer> labels = new ArrayList<>();
        List<String> sids = new ArrayList<>();
        List<Sid> route = report.routes().get(0);
        if (lsp.shows(route) && route.stream().noneMatch(Sid.Unresolved.class::isInstance)) {
            for (Sid sid : route) {
                if (sid instanceof Sid.Mpls mpls) {
                    labels.add(mpls.label());
                } else {
                    sids.add(sid.toString());
                }
            }
        }
        PathRequest request = peer.request(constraints, peer.settings.node(), endpoint, dataplane);
        return new Held(lsp, new Delegation(lsp.name, report.colour(), request, labels, sids), constraints.repeated());
    }

    /** FRR takes the update that returns a delegation for one that removes the path. */
    private void decline(Lsp lsp, String reason) {
        drop(lsp);
        if (!reason.equals(declined.put(lsp.entry(), reason))) {
            context.log().accept("the delegation of " + Text.quoted(lsp.name) + " is declined: " + reason);
            peer.send(Messages.error(ErrorCode.REPORT_NOT_PROCESSED, lsp.report));
            if (!peer.dialect.mayBeFrr()) {
                peer.send(peer.operations.returnDelegation(lsp.report).message());
            }
        }
    }

    private void drop(Lsp lsp) {
        if (lsp.own || held.remove(lsp.entry()) == null) {
            return;
        }
        if (known.contains(lsp.name)) {
            changed.add(lsp.name);
            next();
        } else {
            changed.remove(lsp.name);
        }
    }

    private void next() {
        if (telling != null || ended || changed.isEmpty()) {
            return;
        }
        String name = changed.iterator().next();
        changed.remove(name);
        Held now = held.get(Requests.entryName(name));
        Delegation delegation = now == null ? null : now.delegation;
        if (now == null) {
            known.remove(name);
        } else {
            known.add(name);
        }
        telling = name;
        String node = peer.settings.node();
        context.ask(
                requests -> {
                    if (delegation == null) {
                        requests.revoke(node, name);
                    } else {
                        requests.delegate(node, delegation);
                    }
                    return Requests.entryName(name);
                },
                entry -> finish(name, () -> {
                    if (holds(entry)) {
                        declined.remove(entry);
                    }
                    taken.accept(entry);
                }),
                failure -> finish(name, () -> {
                    Held failed = held.get(Requests.entryName(name));
                    if (failed != null) {
                        decline(failed.lsp, failure.getMessage());
                    }
                }));
    }

    /** The outcome is void if the LSP has changed meanwhile. */
    private void finish(String name, Runnable outcome) {
        telling = null;
        if (!ended && !changed.contains(name)) {
            outcome.run();
        }
        next();
    }
}
