package org.ropetwin.ingest.file.series;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of a history, once it has been read.
 *
 * @param time {@code utc}, {@code local}, {@code elapsed} or {@code none}
 */
public record ReadSummary(List<Source> files, String time, List<Channel> channels, List<String> warnings) {
    /** One file. {@code layout} says in words how it was read. */
    public record Source(String name, String format, String layout) {}

    /**
     * One channel, in the file's own unit. {@code start} and {@code end} are given where the date is known.
     *
     * @param samples the number of values, not counting the missing ones
     * @param badQuality how many of the missing values were marked as bad or uncertain
     * @param gaps how often the next sample came more than one and a half periods later
     * @param gapS the time lost in all gaps
     */
    public record Channel(
            String name,
            int column,
            @Nullable String unit,
            long samples,
            long missing,
            long badQuality,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Double rateHz,
            @Nullable String start,
            @Nullable String end,
            @Nullable Double spanS,
            long gaps,
            double gapS,
            List<Gap> firstGaps) {}

    /** A gap that begins {@code afterS} from the first sample. */
    public record Gap(double afterS, double lengthS) {}
}
