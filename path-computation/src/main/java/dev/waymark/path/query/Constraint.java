package dev.waymark.path.query;

import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.waymark.api.v1.PathRequest;
import java.util.Arrays;
import java.util.List;

/** The fields of a request that can rule a path out. */
public enum Constraint {
    EXCLUDE_NODES(PathRequest.EXCLUDE_NODES_FIELD_NUMBER),
    EXCLUDE_LINKS(PathRequest.EXCLUDE_LINKS_FIELD_NUMBER),
    EXCLUDE_SRLGS(PathRequest.EXCLUDE_SRLGS_FIELD_NUMBER),
    EXCLUDE_ANY(PathRequest.EXCLUDE_ANY_FIELD_NUMBER),
    INCLUDE_ANY(PathRequest.INCLUDE_ANY_FIELD_NUMBER),
    INCLUDE_ALL(PathRequest.INCLUDE_ALL_FIELD_NUMBER),
    MIN_BANDWIDTH(PathRequest.MIN_BANDWIDTH_MBPS_FIELD_NUMBER),
    EXCLUDE_ON_BACKUP(PathRequest.EXCLUDE_ON_BACKUP_FIELD_NUMBER),
    VIA(PathRequest.VIA_FIELD_NUMBER),
    ADJACENCY_ONLY(PathRequest.ADJACENCY_ONLY_FIELD_NUMBER),
    ADJACENCY_SIDS(PathRequest.ADJACENCY_SIDS_FIELD_NUMBER),
    ALGORITHM(PathRequest.ALGORITHM_FIELD_NUMBER),
    IPV6(PathRequest.IPV6_FIELD_NUMBER),
    BOUNDS(PathRequest.BOUNDS_FIELD_NUMBER);

    private final int number;

    Constraint(int number) {
        this.number = number;
    }

    public static List<Constraint> givenIn(PathRequest request) {
        return Arrays.stream(values())
                .filter(constraint -> !constraint.liftedFrom(request).equals(request))
                .toList();
    }

    /** The request with its ends, data plane and limit alone. */
    public static PathRequest allLiftedFrom(PathRequest request) {
        PathRequest.Builder bare = request.toBuilder().clearMinimize();
        Arrays.stream(values()).map(Constraint::field).forEach(bare::clearField);
        return bare.build();
    }

    public FieldDescriptor field() {
        return PathRequest.getDescriptor().findFieldByNumber(number);
    }

    public PathRequest liftedFrom(PathRequest request) {
        return request.toBuilder().clearField(field()).build();
    }

    @Override
    public String toString() {
        return field().getJsonName();
    }
}
