package dev.waymark.controller.rest;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.primitives.Longs;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.controller.pipeline.States;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filter as the parameters of a URL. */
record FilterQuery(
        @Parameter(description = "A router's name, ID or address") @Nullable
        String headend,

        @Parameter(description = "A router's name, ID or address") @Nullable
        String endpoint,

        @Parameter(schema = @Schema(type = "integer", format = "int64")) @Nullable
        String color,

        @Parameter(description = "Any of PENDING, INSTALLED, REFUSED, NO_PATH and FAILED") @Nullable
        List<String> state,

        @Nullable String namePrefix) {

    PolicyFilter toFilter() {
        PolicyFilter.Builder filter = PolicyFilter.newBuilder()
                .setHeadend(Strings.nullToEmpty(headend))
                .setEndpoint(Strings.nullToEmpty(endpoint))
                .setNamePrefix(Strings.nullToEmpty(namePrefix));
        if (color != null) {
            Long number = Longs.tryParse(color);
            if (number == null) {
                throw WaymarkException.badRequest("the parameter color cannot be " + Text.quoted(color));
            }
            filter.setColor(StrictQueries.unsigned("color", number));
        }
        if (state != null) {
            state.forEach(words -> Splitter.on(',').split(words).forEach(word -> filter.addStates(States.named(word))));
        }
        return filter.build();
    }
}
