package dev.waymark.igp.isis.listener;

import java.util.Optional;
import java.util.stream.Stream;

/** The PDUs of ISO 10589 sections 9.5 to 9.13. */
enum PduType {
    LAN_HELLO(15, 16, 27, 17),
    POINT_TO_POINT_HELLO(17, 17, 20, 17),
    LSP(18, 20, 27, 8),
    CSNP(24, 25, 33, 8),
    PSNP(26, 27, 17, 8);

    private final int level1Code;
    private final int level2Code;
    final int headerLength;

    /** Where the PDU's length is. */
    final int lengthOffset;

    PduType(int level1Code, int level2Code, int headerLength, int lengthOffset) {
        this.level1Code = level1Code;
        this.level2Code = level2Code;
        this.headerLength = headerLength;
        this.lengthOffset = lengthOffset;
    }

    static Optional<PduType> of(int code) {
        return Stream.of(values())
                .filter(type -> code == type.level1Code || code == type.level2Code)
                .findFirst();
    }

    int code(int level) {
        return level == 1 ? level1Code : level2Code;
    }

    boolean isHello() {
        return this == LAN_HELLO || this == POINT_TO_POINT_HELLO;
    }
}
