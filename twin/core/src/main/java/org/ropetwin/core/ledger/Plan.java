package org.ropetwin.core.ledger;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.view.BreakCounts;
import org.ropetwin.mechanics.BadInputException;

/**
 * What an asset's ledger adds up to: its definition, the ropes it has had, and how to read its channels.
 *
 * @param lives by segment, each oldest first
 * @param calibrations a later one takes the place of an earlier, unless it combines with it
 * @param newSensors the calibration that each came with, from when it was fitted
 * @param fills how unmeasured time is to be estimated; a later one takes the place of an earlier
 * @param service what is stated of the design and the prior service, by the name of each rope that has either
 * @param geometry how a mooring line has hung through time; empty if the asset does not say
 * @param retired when, or {@link Times#END}
 * @param retractedBy for each statement that was undone, the one that undid it
 * @param unread the entries that make no sense and were left out, with why
 * @param calibrationWarnings where one calibration cancels another unasked
 * @param curveNotes what a change of curve carried over and what it could not, and what was assumed of the design and prior service
 * @param overridden where statements stand in place of what the definition says
 * @param breakLists what each list of wire breaks that stands came to, by its entry's id
 */
public record Plan(
        Asset asset,
        List<List<Life>> lives,
        List<Calibration> calibrations,
        List<Calibration> newSensors,
        List<Exclusion> exclusions,
        List<Period> retensioning,
        List<Statement.UnmeasuredTime> fills,
        Map<String, StatedService> service,
        List<Event.LineGeometry.Stage> geometry,
        StayWork stayWork,
        long retired,
        Map<String, String> retractedBy,
        Map<Entry, BadInputException> unread,
        List<String> calibrationWarnings,
        List<String> curveNotes,
        List<String> overridden,
        Map<String, BreakRegister.Result> breakLists,
        Receipts receipts) {

    /** {@code offset} is in the SI unit of what the channel reads. */
    public record Calibration(String channel, Period period, double gain, double offset, boolean combine) {
        /** What applies where this one follows another. */
        public Calibration over(Calibration earlier) {
            return combine
                    ? new Calibration(channel, period, earlier.gain * gain, earlier.offset * gain + offset, false)
                    : this;
        }
    }

    /** Of every channel, if none is named. */
    public record Exclusion(@Nullable String channel, Period period) {}

    public Optional<StatedService> stated(Life life) {
        return service.isEmpty() ? Optional.empty() : Optional.ofNullable(service.get(life.name()));
    }

    public Life lifeAt(Segment segment, long time) {
        return Planner.lifeAt(lives.get(segment.index()), time);
    }

    /** When the sensor that a channel had at a time was fitted; {@link Times#DAWN} for its first. */
    public long sensorSince(String channel, long time) {
        return newSensors.stream()
                .filter(sensor -> sensor.channel().equals(channel))
                .mapToLong(sensor -> sensor.period().from())
                .filter(fitted -> fitted <= time)
                .max()
                .orElse(Times.DAWN);
    }

    /** Null unless the entry is a list of wire breaks that stands. */
    public @Nullable BreakCounts breakCounts(String entry) {
        BreakRegister.Result result = breakLists.get(entry);
        return result == null ? null : result.counts();
    }

    /** What the statements do that their authors may not expect. */
    public List<String> warnings() {
        return Stream.concat(calibrationWarnings.stream(), curveNotes.stream()).toList();
    }

    /** The first time after this one at which a replacement or the retirement takes effect. */
    public long nextChange(long after) {
        return LongStream.concat(
                        LongStream.of(retired),
                        lives.stream()
                                .flatMap(List::stream)
                                .mapToLong(life -> life.period().from()))
                .filter(time -> time > after)
                .min()
                .orElse(Times.END);
    }

    /** The segments whose cycles this channel counts, in the order of its conditioning's rules. */
    public List<Segment> governedBy(String channel) {
        Channel named = asset.channels().get(channel);
        // Tension estimated anywhere on a line is summed on every curve, since a touchdown moves and a load cell is
        // compared.
        boolean everywhere = named != null && named.isEstimated() && !channel.equals(EstimatedChannels.MEAN);
        return asset.segments().stream()
                .filter(segment -> (everywhere || channel.equals(segment.channel())) && segment.fatigue() != null)
                .toList();
    }

    /** The segment whose rope a channel is taken to sit on. */
    public Segment under(Channel channel) {
        return asset.segments().stream()
                .filter(segment -> channel.measures() == Channel.Measures.BROKEN_WIRES
                        ? segment.hasWires()
                                && (channel.segment() == null || segment.name().equals(channel.segment()))
                        : channel.segment() != null
                                ? segment.name().equals(channel.segment())
                                : channel.name().equals(segment.channel()))
                .findFirst()
                .orElse(asset.segments().get(0));
    }

    public double breakingLoadN(Life life) {
        return breakingLoadN(asset, life);
    }

    static double breakingLoadN(Asset asset, Life life) {
        return life.rope() != null
                ? life.rope().breakingLoadN()
                : Objects.requireNonNull(asset.conductor()).breakingLoadN();
    }
}
