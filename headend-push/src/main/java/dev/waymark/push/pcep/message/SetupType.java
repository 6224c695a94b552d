package dev.waymark.push.pcep.message;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.wire.MalformedException;
import java.util.Arrays;
import java.util.Optional;

/** How an LSP is signalled (RFC 8408). */
public enum SetupType {
    RSVP(0),
    SR_MPLS(1),
    SRV6(3),
    OTHER(0xff);

    final int code;

    SetupType(int code) {
        this.code = code;
    }

    public static SetupType of(Dataplane dataplane) {
        return dataplane == Dataplane.SRV6 ? SRV6 : SR_MPLS;
    }

    static SetupType of(int code) {
        return Arrays.stream(values())
                .filter(type -> type.code == code)
                .findFirst()
                .orElse(OTHER);
    }

    /** That of an RP or SRP object. */
    static SetupType read(Tlvs tlvs) throws MalformedException {
        return of((int) tlvs.word(Tlvs.SETUP_TYPE) & 0xff);
    }

    public Optional<Dataplane> dataplane() {
        return switch (this) {
            case SR_MPLS -> Optional.of(Dataplane.MPLS);
            case SRV6 -> Optional.of(Dataplane.SRV6);
            case RSVP, OTHER -> Optional.empty();
        };
    }

    /** Ends an RP or SRP object. */
    Octets write(Octets object) {
        return dataplane().isPresent() ? object.tlv(Tlvs.SETUP_TYPE, new Octets().u32(code)) : object;
    }
}
