package org.ropetwin.ingest.file.series;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.ingest.file.text.ValueList;
import org.ropetwin.mechanics.BadInputException;

/** What a file cannot say about itself. The names are those of the command-line options, without their dashes. */
public final class ReadOptions {
    public static final List<String> NAMES = List.of(
            "rate",
            "start",
            "zone",
            "date-order",
            "decimal",
            "separator",
            "time-column",
            "time-unit",
            "missing",
            "label-column",
            "quality-column",
            "good-quality",
            "sheet",
            "sort",
            "channel");

    /** These may be given several times, and are then one text with {@link ValueList#SEPARATOR} between the values. */
    public static final List<String> REPEATABLE = List.of("missing", "good-quality");

    public static final ReadOptions NONE = new ReadOptions(Map.of());

    private final Map<String, String> given;
    public final double rateHz;
    public final @Nullable ZoneId zone;
    public final @Nullable Long startMicros;
    public final TimestampParser.@Nullable Order dateOrder;
    /** A point, a comma, or 0 to find out. */
    public final char decimal;
    /** The separator, or 0 to find out. */
    public final char separator;

    /** What stands for no value. */
    public final ValueList missing;

    final boolean sort;

    private ReadOptions(Map<String, String> given) {
        this.given = given;
        for (String name : given.keySet()) {
            if (!NAMES.contains(name)) {
                throw new BadInputException("Unknown option '" + name + "'. " + Spelling.suggest(name, NAMES));
            }
        }
        rateHz = rate(given.get("rate"));
        zone = zone(given.get("zone"));
        startMicros = start(given.get("start"), zone);
        int order = choice("date-order", "dmy", "mdy", "ymd");
        dateOrder = order < 0
                ? null
                : List.of(TimestampParser.Order.DMY, TimestampParser.Order.MDY, TimestampParser.Order.YMD)
                        .get(order);
        decimal = "\0.,.,".charAt(1 + choice("decimal", "point", "comma", ".", ","));
        separator = "\0,;\t| \n,;\t| "
                .charAt(1
                        + choice(
                                "separator",
                                "comma",
                                "semicolon",
                                "tab",
                                "pipe",
                                "space",
                                "none",
                                ",",
                                ";",
                                "\t",
                                "|",
                                " "));
        int sorted = choice("sort", "false", "true", "");
        sort = sorted > 0;
        missing = new ValueList(given.get("missing"));
        choice("time-unit", "s", "ms", "us", "ns", "min", "h", "days", "serial");
    }

    /** Options by name, such as {@code rate} = {@code 10}. An unknown name or a bad value is an error. */
    public static ReadOptions of(Map<String, String> options) {
        return new ReadOptions(Map.copyOf(options));
    }

    public ReadOptions with(String name, String value) {
        Map<String, String> changed = new HashMap<>(given);
        changed.put(name, value);
        return of(changed);
    }

    public boolean has(String name) {
        return given.containsKey(name);
    }

    public @Nullable String get(String name) {
        return given.get(name);
    }

    private int choice(String name, String... allowed) {
        String value = given.get(name);
        int index = value == null ? -1 : Arrays.asList(allowed).indexOf(value.toLowerCase(Locale.ROOT));
        if (value != null && index < 0) {
            throw new BadInputException("--" + name + ": '" + value + "' is not one of "
                    + Arrays.stream(allowed)
                            .filter(word -> word.matches("[a-z]+"))
                            .collect(Collectors.joining(", ")));
        }
        return index;
    }

    private static double rate(@Nullable String text) {
        if (text == null) {
            return 0;
        }
        double rate = Units.quantity("--rate", text.endsWith("z") ? text : text + " Hz", Dimension.FREQUENCY);
        if (rate < 1e-8 || rate > 1e6) {
            throw new BadInputException(
                    "--rate: '" + text + "' must be above 0 and at most 1,000,000 samples a second");
        }
        return rate;
    }

    private static @Nullable ZoneId zone(@Nullable String text) {
        try {
            return text == null ? null : ZoneId.of(text.equalsIgnoreCase("utc") ? "Z" : text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--zone: '" + text + "' is not a time zone. Write it like Europe/Oslo or +01:00", e);
        }
    }

    private static @Nullable Long start(@Nullable String text, @Nullable ZoneId zone) {
        if (text == null) {
            return null;
        }
        TimestampParser stamp = new TimestampParser(null);
        if (!stamp.parse(text) || !stamp.hasDate || stamp.needsOrder) {
            throw new BadInputException("--start: '" + text + "' is not a time. Write it like 2026-01-31T12:00:00Z");
        }
        if (stamp.hasOffset || zone == null) {
            return stamp.micros;
        }
        return stamp.micros
                - 1_000_000L
                        * zone.getRules()
                                .getOffset(LocalTimeConverter.local(stamp.micros))
                                .getTotalSeconds();
    }
}
