package dev.waymark.bgp.message;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The error codes and subcodes of IANA's BGP registries. Subcode 0 stands for its whole code. */
public enum Cause {
    MESSAGE_HEADER_ERROR(1, 0),
    CONNECTION_NOT_SYNCHRONISED(1, 1),
    BAD_MESSAGE_LENGTH(1, 2),
    BAD_MESSAGE_TYPE(1, 3),
    OPEN_MESSAGE_ERROR(2, 0),
    UNSUPPORTED_VERSION(2, 1),
    BAD_PEER_AS(2, 2),
    BAD_BGP_IDENTIFIER(2, 3),
    UNSUPPORTED_OPTIONAL_PARAMETER(2, 4),
    UNACCEPTABLE_HOLD_TIME(2, 6),
    UNSUPPORTED_CAPABILITY(2, 7),
    ROLE_MISMATCH(2, 11),
    UPDATE_MESSAGE_ERROR(3, 0),
    MALFORMED_ATTRIBUTE_LIST(3, 1),
    UNRECOGNISED_WELL_KNOWN_ATTRIBUTE(3, 2),
    MISSING_WELL_KNOWN_ATTRIBUTE(3, 3),
    ATTRIBUTE_FLAGS_ERROR(3, 4),
    ATTRIBUTE_LENGTH_ERROR(3, 5),
    INVALID_ORIGIN(3, 6),
    INVALID_NEXT_HOP(3, 8),
    OPTIONAL_ATTRIBUTE_ERROR(3, 9),
    INVALID_NETWORK_FIELD(3, 10),
    MALFORMED_AS_PATH(3, 11),
    HOLD_TIMER_EXPIRED(4, 0),
    STATE_MACHINE_ERROR(5, 0),
    UNEXPECTED_MESSAGE_IN_OPENSENT(5, 1),
    UNEXPECTED_MESSAGE_IN_OPENCONFIRM(5, 2),
    UNEXPECTED_MESSAGE_IN_ESTABLISHED(5, 3),
    CEASE(6, 0),
    TOO_MANY_PREFIXES(6, 1),
    ADMINISTRATIVE_SHUTDOWN(6, 2),
    PEER_DECONFIGURED(6, 3),
    ADMINISTRATIVE_RESET(6, 4),
    CONNECTION_REJECTED(6, 5),
    CONFIGURATION_CHANGE(6, 6),
    CONNECTION_COLLISION(6, 7),
    OUT_OF_RESOURCES(6, 8),
    HARD_RESET(6, 9),
    BFD_DOWN(6, 10),
    ROUTE_REFRESH_ERROR(7, 0),
    SEND_HOLD_TIMER_EXPIRED(8, 0);

    private static final Pattern ABBREVIATION = Pattern.compile("\\b(as|bgp|bfd|open|update)\\b");

    private final int code;
    private final int subcode;

    Cause(int code, int subcode) {
        this.code = code;
        this.subcode = subcode;
    }

    int code() {
        return code;
    }

    int subcode() {
        return subcode;
    }

    static Optional<Cause> of(int code, int subcode) {
        return Stream.of(values())
                .filter(cause -> cause.code == code && cause.subcode == subcode)
                .findFirst();
    }

    String words() {
        return ABBREVIATION
                .matcher(name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .replaceAll(found -> found.group().toUpperCase(Locale.ROOT));
    }
}
