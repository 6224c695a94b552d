package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.SegmentList;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.path.PathEngine;
import dev.waymark.path.query.SegmentLimit;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;

/** What can be checked of a policy's candidate paths without a topology. */
final class CandidateRules {
    private static final int MOST_CANDIDATES = 16;
    private static final int MOST_LISTS = 16;
    private static final int MOST_WEIGHT = 65_535;

    private CandidateRules() {}

    /** Also puts their SIDs into the canonical form. */
    static void check(Policy.Builder policy) {
        Fields.require(!policy.getHeadend().isBlank(), "headend is missing");
        Fields.require(!policy.getEndpoint().isBlank(), "endpoint is missing");
        Fields.require(policy.getDataplane() != Dataplane.UNRECOGNIZED, "dataplane must be MPLS or SRV6");
        if (policy.getCandidatePathsCount() > MOST_CANDIDATES) {
            throw WaymarkException.tooLarge("a policy may have at most " + MOST_CANDIDATES + " candidate paths");
        }
        Policy whole = policy.build();
        Set<String> names = new HashSet<>();
        Set<Integer> preferences = new HashSet<>();
        for (int i = 0; i < policy.getCandidatePathsCount(); i++) {
            try {
                Candidate candidate = checked(whole, policy.getCandidatePathsBuilder(i));
                Fields.require(
                        preferences.add(candidate.preference()),
                        "another candidate path has the preference "
                                + Integer.toUnsignedString(candidate.preference()));
                Fields.require(names.add(candidate.name()), "another candidate path is named " + candidate.name());
            } catch (WaymarkException e) {
                throw e.at("candidatePaths[" + i + "]");
            }
        }
        Fields.require(
                Intent.of(new StoredPolicy(policy.build(), Instant.EPOCH))
                                .requests()
                                .map(PathRequest::getIpv6)
                                .distinct()
                                .count()
                        == 1,
                "set ipv6 in every path of a policy, or in none");
    }

    private static Candidate checked(Policy policy, CandidatePath.Builder declared) {
        Fields.require(
                declared.hasDynamic() == (declared.getSegmentListsCount() == 0),
                "give either dynamic or segmentLists; `dynamic: {}` asks for the least IGP metric");
        if (declared.getSegmentListsCount() > MOST_LISTS) {
            throw WaymarkException.tooLarge("a candidate path may have at most " + MOST_LISTS + " segment lists");
        }
        checkConstraints("dynamic", declared.getDynamic(), policy.getDataplane());
        for (int i = 0; i < declared.getSegmentListsCount(); i++) {
            try {
                check(declared.getSegmentListsBuilder(i), policy.getDataplane());
            } catch (WaymarkException e) {
                throw e.at("segmentLists[" + i + "]");
            }
        }
        Candidate candidate = Candidate.of(policy, declared.build());
        Fields.checkName("candidate path", candidate.name());
        candidate.ways().forEach(way -> PathEngine.validate(way.request()));
        if (declared.hasDisjoint()) {
            Fields.require(declared.hasDynamic(), "disjoint needs a dynamic path");
            Fields.checkName("disjoint group", declared.getDisjoint().getGroup());
            Fields.require(
                    declared.getDisjoint().getKind() != PairRequest.Disjointness.UNRECOGNIZED,
                    "disjoint.kind must be LINK, NODE, SRLG or NODE_AND_SRLG");
        }
        Fields.require(
                (candidate.ways().size() == 1 && !declared.hasDisjoint() && !declared.getStandby())
                        || candidate.ways().stream()
                                .noneMatch(way -> way.request().getProtectEgress()),
                "protectEgress cannot go with several segment lists, disjoint or standby");
        return candidate;
    }

    private static void check(SegmentList.Builder list, Dataplane dataplane) {
        Fields.require(
                !list.hasWeight() || (list.getWeight() >= 1 && list.getWeight() <= MOST_WEIGHT),
                "weight is " + Integer.toUnsignedString(list.getWeight()) + "; it must be from 1 to " + MOST_WEIGHT);
        Fields.require(
                dataplane == Dataplane.SRV6 ? list.getLabelsCount() == 0 : list.getSidsCount() == 0,
                dataplane == Dataplane.SRV6
                        ? "labels are for MPLS; on SRv6 give sids"
                        : "sids are for `dataplane: SRV6`; on MPLS give labels");
        int depth = list.getLabelsCount() + list.getSidsCount();
        Fields.require(depth > 0 || list.hasPath(), "give labels, sids or a path");
        Fields.require(depth == 0 || list.getPath().getHopsCount() == 0, "give either path.hops, or labels or sids");
        if (depth > SegmentLimit.MOST) {
            throw WaymarkException.tooLarge("a segment list may have at most " + SegmentLimit.MOST + " segments");
        }
        list.getLabelsList().forEach(label -> Fields.label("labels", label));
        for (int i = 0; i < list.getSidsCount(); i++) {
            list.setSids(i, Fields.address("sids", list.getSids(i)).toString());
        }
        checkConstraints("path", list.getPath(), dataplane);
    }

    private static void checkConstraints(String field, PathRequest request, Dataplane dataplane) {
        Fields.require(
                request.getFrom().isEmpty()
                        && request.getTo().isEmpty()
                        && (request.getDataplane() == Dataplane.MPLS || request.getDataplane() == dataplane),
                field
                        + " takes from, to and dataplane from the policy's headend, endpoint and dataplane; leave them out");
    }
}
