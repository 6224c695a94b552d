package dev.waymark.controller.history;

import com.google.common.primitives.Longs;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Moment;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Versions and times as people write them. */
public final class Moments {
    public static final String TIME = "a time such as 2030-01-31T14:05:00Z, or an age such as 15m";
    public static final String MOMENT = "a version, " + TIME;

    /** Lower case only, since 6M may be meant as months. */
    private static final Pattern SPAN = Pattern.compile("(\\d{1,6}) ?([smhd])");

    private Moments() {}

    /** An empty text stands for the newest version. */
    public static Moment moment(String name, String text) {
        Long version = Longs.tryParse(text.strip());
        if (text.isEmpty() || (version != null && version > 0)) {
            return Moment.newBuilder().setVersion(version == null ? 0 : version).build();
        }
        return Moment.newBuilder()
                .setTime(parse(text).orElseThrow(() -> isNot(name, text, MOMENT)))
                .build();
    }

    /** An empty text gives a time that is not set. */
    public static Timestamp time(String name, String text) {
        return text.isEmpty() ? Timestamp.getDefaultInstance() : parse(text).orElseThrow(() -> isNot(name, text, TIME));
    }

    static Optional<Duration> span(String text) {
        Matcher span = SPAN.matcher(text.strip());
        if (!span.matches()) {
            return Optional.empty();
        }
        return Optional.of(Duration.of(
                Long.parseLong(span.group(1)),
                switch (span.group(2)) {
                    case "s" -> ChronoUnit.SECONDS;
                    case "m" -> ChronoUnit.MINUTES;
                    case "h" -> ChronoUnit.HOURS;
                    default -> ChronoUnit.DAYS;
                }));
    }

    private static Optional<Timestamp> parse(String text) {
        return span(text)
                .map(Instant.now()::minus)
                .or(() -> instant(text.strip()))
                .filter(time -> Timestamps.isValid(time.getEpochSecond(), time.getNano()))
                .map(time -> Timestamp.newBuilder()
                        .setSeconds(time.getEpochSecond())
                        .setNanos(time.getNano())
                        .build());
    }

    /** A space may stand for the T, and for the plus sign, which a query that is not escaped turns into one. */
    private static Optional<Instant> instant(String text) {
        try {
            return Optional.of(
                    OffsetDateTime.parse(text.replaceFirst("^(.{10}) ", "$1T").replace(' ', '+'))
                            .toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static WaymarkException isNot(String name, String text, String wanted) {
        return WaymarkException.badRequest(name + ": " + Text.quoted(text) + " is not " + wanted);
    }
}
