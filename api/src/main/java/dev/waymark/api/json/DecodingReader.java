package dev.waymark.api.json;

import dev.waymark.api.WaymarkException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Unlike {@link java.io.InputStreamReader}, it tells the encoding from the first bytes and knows the line that a bad byte is on. */
final class DecodingReader extends Reader {
    private static final int BUFFER = 8192;
    private static final char BYTE_ORDER_MARK = 0xfeff;

    private final InputStream in;
    private final long maxBytes;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private final CharsetDecoder decoder;
    private long bytesRead;
    private boolean ended;
    private boolean begun;
    private boolean afterReturn;
    private int line = 1;

    DecodingReader(InputStream in, long maxBytes) {
        this.in = in;
        this.maxBytes = maxBytes;
        while (!ended && bytes.remaining() < Integer.BYTES) {
            fill();
        }
        decoder = charset(bytes).newDecoder();
    }

    /** By the mark, or else by the zeros around the first character, which is ASCII (YAML 1.2 section 5.2). */
    private static Charset charset(ByteBuffer head) {
        if (head.remaining() >= Integer.BYTES) {
            int first = head.getInt(0);
            if (isOpening(first)) {
                return Charset.forName("UTF-32BE");
            }
            if (isOpening(Integer.reverseBytes(first))) {
                return Charset.forName("UTF-32LE");
            }
        }
        if (head.remaining() >= Character.BYTES) {
            char first = head.getChar(0);
            if (isOpening(first)) {
                return StandardCharsets.UTF_16BE;
            }
            if (isOpening(Character.reverseBytes(first))) {
                return StandardCharsets.UTF_16LE;
            }
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean isOpening(int character) {
        return character == BYTE_ORDER_MARK || (character > 0 && character < 0x80);
    }

    @Override
    public int read(char[] target, int offset, int length) {
        int count = 0;
        while (count < length && (chars.hasRemaining() || (count == 0 && decode()))) {
            char c = chars.get();
            boolean skipped = (c == '\n' && afterReturn) || (c == BYTE_ORDER_MARK && !begun);
            afterReturn = c == '\r';
            if (!skipped) {
                begun = true;
                target[offset + count++] = checked(afterReturn ? '\n' : c);
            }
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public boolean ready() {
        try {
            return chars.hasRemaining() || bytes.hasRemaining() || in.available() > 0;
        } catch (IOException e) {
            // The stream of a named pipe cannot tell. Any real fault shows at the next read.
            return false;
        }
    }

    private char checked(char c) {
        if (c == '\n') {
            line++;
        } else if (c < ' ' && c != '\t') {
            throw WaymarkException.badRequest(String.format(
                    Locale.ROOT, "line %d: this is not text: it holds the control character 0x%02x", line, (int) c));
        }
        return c;
    }

    /** What precedes a bad byte is handed out first, so that its lines are counted by the time of the error. */
    private boolean decode() {
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, ended);
        while (chars.position() == 0 && result.isUnderflow() && !ended) {
            fill();
            result = decoder.decode(bytes, chars, ended);
        }
        chars.flip();
        if (!chars.hasRemaining() && result.isError()) {
            throw WaymarkException.badRequest(String.format(
                    Locale.ROOT,
                    "line %d: byte 0x%02x is not valid %s; if this is text, save it as UTF-8",
                    line,
                    bytes.get(bytes.position()),
                    decoder.charset()));
        }
        return chars.hasRemaining();
    }

    private void fill() {
        bytes.compact();
        try {
            int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = read < 0;
            int count = Math.max(read, 0);
            bytesRead += count;
            bytes.position(bytes.position() + count).flip();
        } catch (IOException e) {
            throw Text.unreadable(e);
        }
        if (bytesRead > maxBytes) {
            throw WaymarkException.tooLarge("the text is longer than the limit of " + (maxBytes >> 20) + " MiB");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
