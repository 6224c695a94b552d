package dev.waymark.db.policy;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.db.sql.Columns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@Table(name = "policy")
class PolicyRow {
    @Id
    private String name = "";

    private long color;
    private @Nullable String request;
    private List<String> prefixes = List.of();
    private @Nullable Integer serviceLabel;
    private @Nullable String serviceSid;
    private @Nullable Integer bindingLabel;
    private @Nullable String bindingSid;
    private boolean allowUnprotected;
    private @Nullable String candidates;
    private boolean keepInvalid;
    private boolean noBinding;
    private @Nullable Integer allocatedLabel;
    private @Nullable String allocatedSid;
    private Instant claimedAt = Instant.EPOCH;

    protected PolicyRow() {}

    PolicyRow(StoredPolicy stored) {
        Policy policy = stored.policy();
        name = policy.getName();
        color = Integer.toUnsignedLong(policy.getColor());
        request = Columns.json(policy.getPath());
        prefixes = List.copyOf(policy.getPrefixesList());
        serviceLabel = policy.hasServiceLabel() ? policy.getServiceLabel() : null;
        serviceSid = Columns.optional(policy.getServiceSid());
        bindingLabel = policy.hasBindingLabel() ? policy.getBindingLabel() : null;
        bindingSid = Columns.optional(policy.getBindingSid());
        allowUnprotected = policy.getAllowUnprotected();
        candidates = Columns.json(Policy.newBuilder()
                .setHeadend(policy.getHeadend())
                .setEndpoint(policy.getEndpoint())
                .setDataplane(policy.getDataplane())
                .addAllCandidatePaths(policy.getCandidatePathsList())
                .build());
        keepInvalid = policy.getWhenInvalid() == Policy.WhenInvalid.KEEP;
        noBinding = policy.getNoBinding();
        allocatedLabel = stored.allocatedLabel();
        allocatedSid = Columns.optional(stored.allocatedSid());
        claimedAt = stored.claimedAt();
    }

    StoredPolicy toPolicy() {
        Policy.Builder policy = Columns.merge(candidates, Policy.newBuilder())
                .setName(name)
                .setColor((int) color)
                .setWhenInvalid(keepInvalid ? Policy.WhenInvalid.KEEP : Policy.WhenInvalid.WITHDRAW)
                .setNoBinding(noBinding)
                .addAllPrefixes(prefixes)
                .setServiceSid(Columns.unescape(serviceSid))
                .setBindingSid(Columns.unescape(bindingSid))
                .setAllowUnprotected(allowUnprotected);
        if (request != null) {
            policy.setPath(Columns.merge(request, PathRequest.newBuilder()));
        }
        Columns.ifPresent(serviceLabel, policy::setServiceLabel);
        Columns.ifPresent(bindingLabel, policy::setBindingLabel);
        return new StoredPolicy(policy.build(), claimedAt, allocatedLabel, Columns.unescape(allocatedSid));
    }
}
