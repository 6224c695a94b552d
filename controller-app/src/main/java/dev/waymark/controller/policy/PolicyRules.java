package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Policy;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.path.PathEngine;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.time.Instant;
import java.util.Optional;

/** What can be checked of a policy without a topology. */
final class PolicyRules {
    private static final int MOST_PREFIXES = 10_000;

    private PolicyRules() {}

    /** The policy as it is stored, with addresses in their canonical form. */
    static Policy checked(Policy policy) {
        Fields.checkName("policy", policy.getName());
        Fields.require(policy.getColor() != 0, "a policy needs a color from 1 to 4294967295 (RFC 9256 section 2.1)");
        Policy.Builder declared = policy.toBuilder().clearStatus().clearEtag().clearPrefixes();
        if (policy.getCandidatePathsCount() > 0) {
            Fields.require(!policy.hasPath(), "give either path or candidatePaths");
            CandidateRules.check(declared);
        } else {
            Fields.require(policy.hasPath(), "a policy needs a path, with from and to, or else candidatePaths");
            Fields.require(
                    policy.getHeadend().isEmpty()
                            && policy.getEndpoint().isEmpty()
                            && policy.getDataplane() == Dataplane.MPLS,
                    "headend, endpoint and dataplane go with candidatePaths; path has its own from, to and dataplane");
            PathEngine.validate(policy.getPath());
        }
        Fields.require(
                !policy.getAllowUnprotected()
                        || Intent.of(new StoredPolicy(declared.build(), Instant.EPOCH))
                                .protectsEgress(),
                "allowUnprotected needs a path with protectEgress");
        Fields.require(
                policy.getWhenInvalid() != Policy.WhenInvalid.UNRECOGNIZED, "whenInvalid must be WITHDRAW or KEEP");
        Fields.require(
                !policy.getNoBinding() || binding(policy).isEmpty(), "noBinding cannot go with a binding label or SID");
        if (policy.getPrefixesCount() > MOST_PREFIXES) {
            throw WaymarkException.tooLarge("a policy may steer at most " + MOST_PREFIXES + " prefixes");
        }

        policy.getPrefixesList().stream()
                .map(PolicyRules::prefix)
                .distinct()
                .forEach(prefix -> declared.addPrefixes(prefix.toString()));
        service(policy).ifPresent(sid -> sid.writeTo(declared::setServiceLabel, declared::setServiceSid));
        binding(policy).ifPresent(sid -> sid.writeTo(declared::setBindingLabel, declared::setBindingSid));
        Fields.requireKnown("policy", declared.build());
        return declared.build();
    }

    static Dataplane dataplane(Policy policy) {
        return policy.hasPath() ? policy.getPath().getDataplane() : policy.getDataplane();
    }

    static Optional<Sid> service(Policy policy) {
        return Fields.sid(
                "service",
                dataplane(policy),
                policy.hasServiceLabel(),
                policy.getServiceLabel(),
                policy.getServiceSid());
    }

    static Optional<Sid> binding(Policy policy) {
        return Fields.sid(
                "binding",
                dataplane(policy),
                policy.hasBindingLabel(),
                policy.getBindingLabel(),
                policy.getBindingSid());
    }

    /** Host bits may be a slip in the address or in the length, and the two steer different traffic. */
    private static Prefix prefix(String written) {
        String text = written.strip();
        Prefix prefix = Prefix.tryParse(text)
                .orElseThrow(() ->
                        WaymarkException.badRequest("prefixes: " + Text.quoted(written) + " is not an IP prefix"));
        Fields.require(
                prefix.address().equals(IpAddress.parse(text.replaceFirst("/.*", ""))),
                "prefixes: " + text + " has host bits; its network is " + prefix);
        return prefix;
    }
}
