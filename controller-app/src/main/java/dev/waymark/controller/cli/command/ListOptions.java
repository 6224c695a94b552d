package dev.waymark.controller.cli.command;

import com.google.common.collect.Iterables;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.waymark.controller.cli.client.Http;
import dev.waymark.controller.cli.client.Target;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.history.Moments;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which part of a list of the past is wanted. */
public final class ListOptions {
    private static final int MOST_IN_PAGE = 1000;

    @Option(names = "--since", paramLabel = "WHEN", description = "From " + Moments.TIME + ".")
    private String since = "";

    @Option(names = "--until", paramLabel = "WHEN", description = "Before that time.")
    private String until = "";

    @Mixin
    private LimitOption most = new LimitOption();

    /** Reads page after page into a list and has it shown. Then it says if the limit left something out. */
    public <B extends Message.Builder> int show(
            Http http, Target target, B list, Terminal terminal, ToIntFunction<B> view) {
        boolean more = readPages(http, target.with("since", since).with("until", until), list, most.limit());
        int exitCode = view.applyAsInt(list);
        if (more) {
            terminal.note("there are more than these " + most.limit() + "; raise --limit, or narrow the list");
        }
        return exitCode;
    }

    /** The list's message has one repeated field and a {@code nextPageToken}. Gives whether more is left. */
    public static boolean readPages(Http http, Target target, Message.Builder list, int limit) {
        FieldDescriptor next = list.getDescriptorForType().findFieldByName("next_page_token");
        FieldDescriptor items = Iterables.find(list.getDescriptorForType().getFields(), FieldDescriptor::isRepeated);
        String token = "";
        do {
            int size = Math.min(MOST_IN_PAGE, limit - list.getRepeatedFieldCount(items));
            Message page = http.get(
                            target.with("pageSize", Integer.toString(size)).with("pageToken", token),
                            list.getDefaultInstanceForType().newBuilderForType())
                    .build();
            list.mergeFrom(page);
            token = (String) page.getField(next);
        } while (!token.isEmpty() && list.getRepeatedFieldCount(items) < limit);
        list.clearField(next);
        return !token.isEmpty();
    }
}
