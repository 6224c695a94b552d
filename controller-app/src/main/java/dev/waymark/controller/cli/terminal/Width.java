package dev.waymark.controller.cli.terminal;

/** How many columns a terminal gives to a text (Unicode Standard Annex 11). */
final class Width {
    /** The first and last of each run of wide characters: Hangul, CJK, full-width forms, and emoji. */
    private static final int[] WIDE = {
        0x1100, 0x115f, 0x231a, 0x231b, 0x23e9, 0x23ec, 0x23f0, 0x23f0, 0x23f3, 0x23f3, 0x2614, 0x2615, 0x2648, 0x2653,
        0x2693, 0x2693, 0x26a1, 0x26a1, 0x26aa, 0x26ab, 0x26bd, 0x26be, 0x26c4, 0x26c5, 0x26d4, 0x26d4, 0x2705, 0x2705,
        0x2728, 0x2728, 0x274c, 0x274c, 0x2753, 0x2755, 0x2757, 0x2757, 0x2b50, 0x2b50, 0x2b55, 0x2b55, 0x2e80, 0x303e,
        0x3041, 0xa4cf, 0xa960, 0xa97f, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe10, 0xfe19, 0xfe30, 0xfe6f, 0xff01, 0xff60,
        0xffe0, 0xffe6, 0x16fe0, 0x1b2ff, 0x1f200, 0x1f64f, 0x1f680, 0x1f6ff, 0x1f7e0, 0x1f7f0, 0x1f90c, 0x1f9ff,
        0x1fa70, 0x1faff, 0x20000, 0x3fffd
    };

    private Width() {}

    static int of(String text) {
        int columns = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            columns += of(text.codePointAt(at));
        }
        return columns;
    }

    /** As much of its beginning as fits. */
    static String cut(String text, int columns) {
        int used = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            used += of(text.codePointAt(at));
            if (used > columns) {
                return text.substring(0, at);
            }
        }
        return text;
    }

    private static int of(int character) {
        if (character < 0x300) {
            return 1;
        }
        int type = Character.getType(character);
        boolean joinsSyllable = character >= 0x1160 && character <= 0x11ff;
        if (type == Character.NON_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || type == Character.FORMAT
                || joinsSyllable) {
            return 0;
        }
        for (int run = 0; run < WIDE.length && character >= WIDE[run]; run += 2) {
            if (character <= WIDE[run + 1]) {
                return 2;
            }
        }
        return 1;
    }
}
