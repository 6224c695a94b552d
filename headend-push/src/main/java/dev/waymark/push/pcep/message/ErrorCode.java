package dev.waymark.push.pcep.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/** An entry of IANA's "PCEP-ERROR Object Error Types and Values". */
public record ErrorCode(int type, int value) {
    public static final ErrorCode INVALID_OPEN = new ErrorCode(1, 1);
    public static final ErrorCode NO_OPEN = new ErrorCode(1, 2);
    public static final ErrorCode NEGOTIABLE = new ErrorCode(1, 4);
    public static final ErrorCode BAD_PROPOSAL = new ErrorCode(1, 6);
    public static final ErrorCode NO_KEEPALIVE = new ErrorCode(1, 7);
    public static final ErrorCode VERSION = new ErrorCode(1, 8);
    public static final ErrorCode UNSUPPORTED_MESSAGE = new ErrorCode(2, 0);
    public static final ErrorCode UNKNOWN_CLASS = new ErrorCode(3, 1);
    public static final ErrorCode UNSUPPORTED_CLASS = new ErrorCode(4, 1);
    public static final ErrorCode UNSUPPORTED_TYPE = new ErrorCode(4, 2);
    public static final ErrorCode UNSUPPORTED_PARAMETER = new ErrorCode(4, 4);
    public static final ErrorCode NO_RP = new ErrorCode(6, 1);
    public static final ErrorCode NO_END_POINTS = new ErrorCode(6, 3);
    public static final ErrorCode NO_LSP = new ErrorCode(6, 8);
    public static final ErrorCode NO_ERO = new ErrorCode(6, 9);
    public static final ErrorCode UNKNOWN_REQUEST = new ErrorCode(8, 0);
    public static final ErrorCode SECOND_SESSION = new ErrorCode(9, 0);
    public static final ErrorCode BEYOND_MSD = new ErrorCode(10, 9);
    public static final ErrorCode MALFORMED_OBJECT = new ErrorCode(10, 11);
    public static final ErrorCode ZERO_MSD = new ErrorCode(10, 21);
    public static final ErrorCode NOT_STATEFUL = new ErrorCode(19, 5);
    public static final ErrorCode REPORT_NOT_PROCESSED = new ErrorCode(20, 1);
    public static final ErrorCode UNSUPPORTED_SETUP_TYPE = new ErrorCode(21, 1);
    public static final ErrorCode NO_COMMON_SETUP_TYPE = new ErrorCode(21, 2);

    public static ErrorCode read(PcepObject error) throws MalformedException {
        Slice in = error.slice();
        in.skip(2);
        return new ErrorCode(in.u8(), in.u8());
    }

    PcepObject write() {
        return PcepObject.of(PcepObject.ERROR, new Octets().u16(0).u8(type).u8(value));
    }

    @Override
    public String toString() {
        return "PCErr " + type + "/" + value + " (" + meaning() + ")";
    }

    private String meaning() {
        return switch (type + "/" + value) {
            case "10/2" -> "bad label";
            case "10/3" -> "too many segments";
            case "19/1" -> "the LSP is not delegated";
            case "19/3" -> "unknown LSP";
            case "19/6" -> "its limit of PCE-initiated LSPs is reached";
            case "19/9" -> "no PCE created the LSP";
            case "19/10" -> "too many operations in a short time";
            case "23/1" -> "the name is in use";
            case "24/1" -> "unacceptable parameters";
            case "32/2" -> "it cannot allocate the binding SID";
            default -> kind();
        };
    }

    private String kind() {
        return switch (type) {
            case 1 -> "the session cannot be established";
            case 2 -> "capability not supported";
            case 3 -> "unknown object";
            case 4 -> "object not supported";
            case 5 -> "against its policy";
            case 6 -> "an object is missing";
            case 8 -> "unknown request";
            case 9 -> "it has a session already";
            case 10 -> "invalid object";
            case 19 -> "invalid operation";
            case 20 -> "state synchronisation failed";
            case 21 -> "wrong path setup type";
            case 23 -> "bad parameter";
            case 24 -> "it cannot create the LSP";
            case 26 -> "bad association";
            case 32 -> "binding SID failure";
            default -> "unknown error";
        };
    }
}
