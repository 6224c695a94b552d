package dev.waymark.controller.cli.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.limits.Limits;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The policies of some files, and which file each came from. */
public final class PolicyFiles {
    private static final Pattern NAMED = Pattern.compile("policy \"([^\"]*)\": ");
    private static final Pattern NO_CONTENT = Pattern.compile("found (the end of the text|null)$");

    private final List<Policy> policies = new ArrayList<>();
    private final Map<String, String> origins = new HashMap<>();
    private final List<String> empty = new ArrayList<>();

    public static PolicyFiles read(List<Input> files) {
        PolicyFiles read = new PolicyFiles();
        for (Input file : files) {
            ListPoliciesResponse list = file.read(PolicyFiles::parse);
            try {
                read.add(list, file.name());
            } catch (WaymarkException e) {
                throw e.at(file.name());
            }
        }
        return read;
    }

    private static ListPoliciesResponse parse(InputStream in) {
        ListPoliciesResponse.Builder list = ListPoliciesResponse.newBuilder();
        try {
            return Json.readJsonOrYaml(
                            Text.reader(in),
                            list,
                            Map.of(list.getDescriptorForType().findFieldByName("policies"), Limits.MOST_ITEMS))
                    .build();
        } catch (WaymarkException e) {
            int last = list.getPoliciesCount() - 1;
            if (last < 0) {
                throw NO_CONTENT.matcher(e.getMessage()).find()
                        ? WaymarkException.badRequest(e.getMessage() + "; a file with no policies says `policies: []`")
                        : e;
            }
            String name = list.getPolicies(last).getName();
            throw !name.isEmpty() && e.getMessage().contains("policies[" + last + "]")
                    ? e.at("policy " + Text.quoted(name))
                    : e;
        }
    }

    private void add(ListPoliciesResponse list, String file) {
        if (!list.getNextPageToken().isEmpty()) {
            throw WaymarkException.badRequest("it has a nextPageToken, so it is only a part of a list");
        }
        int before = policies.size();
        for (int position = 0; position < list.getPoliciesCount(); position++) {
            Policy policy = list.getPolicies(position);
            if (policy.getName().isEmpty()) {
                throw WaymarkException.badRequest("policies[" + position + "]: a policy needs a name");
            }
            if (!policy.getStatus().getDelegated()) {
                String other = origins.put(policy.getName(), file);
                if (other != null) {
                    throw WaymarkException.badRequest("policy " + Text.quoted(policy.getName()) + ": "
                            + (other.equals(file) ? "it is given twice" : "it is also in " + other));
                }
                policies.add(policy.toBuilder().clearStatus().build());
            }
        }
        if (policies.size() == before) {
            empty.add(file);
        }
    }

    /** Without their status, and without those that routers delegated. */
    public List<Policy> policies() {
        return policies;
    }

    List<String> emptyFiles() {
        return empty;
    }

    /** The controller's complaint, with the file of the policy that it names. */
    public WaymarkException placed(WaymarkException failure) {
        Matcher named = NAMED.matcher(failure.getMessage());
        String file = named.lookingAt() ? origins.get(named.group(1)) : null;
        return file == null ? failure : failure.at(file);
    }
}
