package dev.waymark.push.pcep.session;

import dev.waymark.push.pcep.message.Candidate;
import dev.waymark.push.pcep.message.Sid;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What only one policy of a router can have. */
sealed interface Claim {
    record Identity(long colour, @Nullable IpAddress endpoint) implements Claim {
        @Override
        public String toString() {
            return "colour and endpoint";
        }
    }

    record Binding(Sid sid) implements Claim {
        @Override
        public String toString() {
            return "binding SID";
        }
    }

    static List<Claim> of(Candidate candidate) {
        return of(new Identity(Integer.toUnsignedLong(candidate.colour()), candidate.endpoint()), candidate.bindings());
    }

    /** None unless the LSP is Waymark's. */
    static List<Claim> of(Lsp lsp) {
        return OwnName.parse(lsp.report.name())
                .filter(name -> lsp.own)
                .map(name -> of(new Identity(name.colour(), lsp.report.endpoint()), lsp.bindings()))
                .orElse(List.of());
    }

    private static List<Claim> of(Identity identity, Set<Sid> bindings) {
        return Stream.<Claim>concat(Stream.of(identity), bindings.stream().map(Binding::new))
                .toList();
    }
}
