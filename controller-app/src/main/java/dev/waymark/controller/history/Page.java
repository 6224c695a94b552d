package dev.waymark.controller.history;

import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.pipeline.Paging;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** One page of a list that is ordered by a number. Unlike the lists of the present, these are never given whole. */
record Page(Paging paging, List<Long> after) {
    private static final int DEFAULT_SIZE = 100;

    /** @param numbers how many make up a key */
    static Page of(int size, String token, int numbers) {
        Paging paging = Paging.of(size == 0 ? DEFAULT_SIZE : size, token);
        List<Long> after = Splitter.on(' ')
                .splitToStream(paging.after())
                .map(Longs::tryParse)
                .filter(number -> number != null && number >= 0)
                .toList();
        if (!token.isEmpty() && after.size() != numbers) {
            throw WaymarkException.badRequest(
                    "pageToken: " + Text.quoted(token) + " is not the nextPageToken of a page of this list");
        }
        return new Page(paging, after);
    }

    /** Of a list that begins with the highest number. */
    long below() {
        return after.isEmpty() ? Long.MAX_VALUE : after.get(0);
    }

    <T extends Message> String fill(Iterator<T> items, ToLongFunction<T> number, Consumer<T> page) {
        return paging.fill(items, item -> Long.toString(number.applyAsLong(item)), page);
    }
}
