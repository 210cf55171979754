package org.ropetwin.core.fatigue.rate;

import java.time.LocalDate;
import java.time.MonthDay;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.seasons.Seasons;

/** The {@code seasons} key of an asset file: whether its damage follows the time of year, and what is known of how. */
public final class SeasonsSection implements AssetSection<SeasonsSection.Choice> {
    public static final SeasonsSection KEY = new SeasonsSection();

    private static final double LARGEST_RATIO = 10_000;
    private static final double LEAST_DEVIATION = 0.01;
    private static final double LARGEST_DEVIATION = 2;

    /** In figures the month comes first, as in ISO 8601. A spreadsheet may have added a year. */
    private static final List<DateTimeFormatter> DAYS_OF_THE_YEAR = Stream.of(
                    "[--]MM-dd", "uuuu-MM-dd['T'HH:mm[:ss][X]]", "d MMMM", "d MMM", "d-MMM", "MMMM d", "MMM d")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    /**
     * What an asset says of its seasons.
     *
     * @param seasons null for none. Their times count from 1970
     * @param bySlope nothing is given of them, so how strong they may be follows from the S-N curve
     */
    public record Choice(@Nullable Seasons seasons, boolean bySlope) {
        static final Choice NONE = new Choice(null, false);
        static final Choice UNKNOWN = new Choice(Seasons.UNKNOWN, true);

        /** Empty for none. The logarithm of damage, and so of its seasons, grows with the curve's slope. */
        Optional<Seasons> at(double steepness) {
            return bySlope
                    ? Optional.of(
                            new Seasons(0, 0, Math.min(LARGEST_DEVIATION, Seasons.UNKNOWN.deviation() * steepness)))
                    : Optional.ofNullable(seasons);
        }
    }

    private SeasonsSection() {}

    static Choice of(Asset asset) {
        return asset.section(KEY).orElse(asset.kind() == Asset.Kind.MOORING_LINE ? Choice.UNKNOWN : Choice.NONE);
    }

    /** Such as "15 January". */
    static String peak(Seasons seasons) {
        return LocalDate.ofEpochDay((long) (seasons.peakSeconds() / Times.seconds(Times.DAY)))
                .format(DateTimeFormatter.ofPattern("d MMMM", Locale.US));
    }

    @Override
    public String key() {
        return "seasons";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Either(
                KeyShape.oneOf("unknown", "none"),
                new KeyShape.Mapping("seasons")
                        .with("peak", KeyShape.TEXT)
                        .with("ratio deviation", KeyShape.of(Dimension.RATIO)));
    }

    @Override
    public boolean needsRopes() {
        return false;
    }

    @Override
    public @Nullable Choice read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        if (!top.node().get(key()).isObject()) {
            return switch (top.text(key()).strip().toLowerCase(Locale.ROOT)) {
                case "unknown" -> Choice.UNKNOWN;
                case "none" -> Choice.NONE;
                default ->
                    throw top.error(
                            key(),
                            "'" + top.text(key())
                                    + "' is not known. Use unknown, none, or a mapping such as {peak: 15 January, ratio: 7}");
            };
        }
        Fields given = top.section(key()).allow("peak", "ratio", "deviation");
        boolean peaked = given.has("peak") || given.has("ratio");
        Seasons seasons = peaked ? Seasons.peaking(peakSeconds(given), ratio(given)) : Seasons.UNKNOWN;
        return given.has("deviation")
                ? new Choice(new Seasons(seasons.cosine(), seasons.sine(), deviation(given)), false)
                : new Choice(seasons, !peaked);
    }

    private static double peakSeconds(Fields given) {
        String text = given.text("peak").strip();
        for (DateTimeFormatter form : DAYS_OF_THE_YEAR) {
            try {
                return (MonthDay.parse(text, form).atYear(1970).toEpochDay() + 0.5) * Times.seconds(Times.DAY);
            } catch (DateTimeParseException e) {
                // It may be in the next form.
            }
        }
        throw given.error("peak", "'" + text + "' is not a day of the year. Write it like 15 January");
    }

    private static double ratio(Fields given) {
        double ratio = given.quantity("ratio", Dimension.RATIO);
        if (ratio < 1 || ratio > LARGEST_RATIO) {
            throw given.error(
                    "ratio",
                    "must be from 1 to " + Words.number(LARGEST_RATIO) + ", but is " + given.text("ratio")
                            + ". It is the damage rate at the peak over that half a year later");
        }
        return ratio;
    }

    private static double deviation(Fields given) {
        double deviation = given.quantity("deviation", Dimension.RATIO);
        if (deviation < LEAST_DEVIATION || deviation > LARGEST_DEVIATION) {
            throw given.error(
                    "deviation",
                    "must be from " + Words.number(LEAST_DEVIATION) + " to " + Words.number(LARGEST_DEVIATION)
                            + ", but is " + given.text("deviation"));
        }
        return deviation;
    }
}
