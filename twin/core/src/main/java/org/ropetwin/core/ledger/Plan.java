package org.ropetwin.core.ledger;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Segment;

/**
 * What an asset's ledger adds up to: its definition, the ropes it has had, and how to read its channels.
 *
 * @param lives by segment, each oldest first
 * @param calibrations later ones take precedence
 * @param retired when, or {@link Times#END}
 * @param retractedBy for each statement that was undone, the one that undid it
 */
public record Plan(
        Asset asset,
        List<List<Life>> lives,
        List<Calibration> calibrations,
        List<Exclusion> exclusions,
        List<Period> retensioning,
        long retired,
        Map<String, String> retractedBy) {

    /** {@code offset} is in the SI unit of what the channel reads. */
    public record Calibration(String channel, Period period, double gain, double offset) {}

    /** Of every channel, if none is named. */
    public record Exclusion(@Nullable String channel, Period period) {}

    /**
     * Reads a ledger that holds a definition.
     *
     * @throws BadInputException if an entry makes no sense, or no longer does given the last
     */
    public static Plan of(List<Entry> ledger) {
        return new Planner(ledger).plan();
    }

    public Life lifeAt(Segment segment, long time) {
        return Planner.lifeAt(lives.get(segment.index()), time);
    }

    public boolean isRetired() {
        return retired != Times.END;
    }

    /** The segments whose cycles this channel counts, in the order of its meter's rules. */
    public List<Segment> governedBy(String channel) {
        return asset.segments().stream()
                .filter(segment -> channel.equals(segment.channel()) && segment.fatigue() != null)
                .toList();
    }

    /** The segment whose rope a channel is taken to sit on. */
    public Segment under(Channel channel) {
        return asset.segments().stream()
                .filter(segment -> channel.measures() == Channel.Measures.BROKEN_WIRES
                        ? segment.hasWires()
                                && (channel.segment() == null || segment.name().equals(channel.segment()))
                        : channel.name().equals(segment.channel()))
                .findFirst()
                .orElse(asset.segments().get(0));
    }

    public double breakingLoadN(Life life) {
        return life.rope() != null
                ? life.rope().breakingLoadN()
                : Objects.requireNonNull(asset.conductor()).breakingLoadN();
    }
}
