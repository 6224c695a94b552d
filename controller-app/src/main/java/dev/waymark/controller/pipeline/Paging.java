package dev.waymark.controller.pipeline;

import com.google.common.io.BaseEncoding;
import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A request for one page of a sorted list. A token is the key of the last item given, so the controller keeps nothing for it, and what is
 * added or deleted meanwhile moves no other item into or out of sight.
 *
 * @param after empty for the first page
 */
public record Paging(int size, long bytes, String after) {
    static final int MOST_ITEMS = 1000;
    /** gRPC clients accept 4 MiB by default. */
    static final int MOST_BYTES = 3 << 20;

    private static final BaseEncoding ENCODING = BaseEncoding.base64Url().omitPadding();
    private static final String MARK = "after ";

    /** With neither a size nor a token, one page has everything. */
    public static Paging of(int pageSize, String token) {
        if (pageSize == 0 && token.isEmpty()) {
            return new Paging(Integer.MAX_VALUE, Long.MAX_VALUE, "");
        }
        // A size of 2^31 or more is negative here.
        return new Paging(pageSize <= 0 ? MOST_ITEMS : Math.min(pageSize, MOST_ITEMS), MOST_BYTES, key(token));
    }

    private static String key(String token) {
        if (token.isEmpty()) {
            return "";
        }
        String text = ENCODING.canDecode(token) ? new String(ENCODING.decode(token), StandardCharsets.UTF_8) : "";
        if (!text.startsWith(MARK)) {
            throw WaymarkException.badRequest(
                    "pageToken: " + Text.quoted(token) + " is not the nextPageToken of a page");
        }
        return text.substring(MARK.length());
    }

    /**
     * Hands over at least one item if there is any, and returns the token of the next page, or nothing after the last.
     *
     * @param items those after {@link #after}
     */
    public <T extends Message> String fill(Iterator<T> items, Function<T, String> key, Consumer<T> page) {
        T last = null;
        long taken = 0;
        for (int count = 0; items.hasNext(); count++) {
            T item = items.next();
            taken += item.getSerializedSize();
            if (last != null && (count == size || taken > bytes)) {
                return ENCODING.encode((MARK + key.apply(last)).getBytes(StandardCharsets.UTF_8));
            }
            page.accept(item);
            last = item;
        }
        return "";
    }
}
