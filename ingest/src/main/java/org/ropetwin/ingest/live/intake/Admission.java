package org.ropetwin.ingest.live.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.live.payload.ChannelReading;
import org.ropetwin.mechanics.BadInputException;

/** Checks a message's readings against their assets, and parts those that may be stored from those that may not. */
final class Admission {
    record Refused(ChannelReading reading, BadInputException why, boolean denied) {}

    private static final long YEAR_1971 = 365 * Times.DAY;
    private static final Set<String> COUNTS = Set.of("count", "wires", "strands");

    final List<ChannelReading> admitted = new ArrayList<>();
    final List<Refused> refused = new ArrayList<>();

    /** By asset, for each reading that was refused for its time. */
    final List<Map.Entry<String, Event.ImpossibleTime>> impossible = new ArrayList<>();

    /** Whether an asset, channel or unit did not match, which a definition on its way from another instance may change. */
    boolean mismatched;

    private final Fleet fleet;
    private final long arrival;

    Admission(Fleet fleet, List<ChannelReading> readings, long arrival, Predicate<String> maySend) {
        this.fleet = fleet;
        this.arrival = arrival;
        for (ChannelReading reading : readings) {
            if (!maySend.test(reading.asset())) {
                refused.add(new Refused(reading, denied(reading.asset()), true));
                continue;
            }
            try {
                screen(reading, channel(reading).measures() == Channel.Measures.BROKEN_WIRES);
            } catch (BadInputException e) {
                mismatched = true;
                refused.add(new Refused(reading, e, false));
            }
        }
    }

    static BadInputException denied(String asset) {
        return new BadInputException("asset: this token may not send readings for '" + asset + "'");
    }

    /** The asset, if it takes data. */
    static Asset open(Fleet fleet, String id) {
        Asset asset = fleet.asset(id).orElseThrow(() -> new UnknownAssetException(id));
        if (fleet.retired(id)) {
            throw new BadInputException("asset: '" + id + "' is retired and takes no more readings");
        }
        return asset;
    }

    private Channel channel(ChannelReading reading) {
        Asset asset = open(fleet, reading.asset());
        Channel channel = asset.channel(reading.channel());
        String unit = reading.unit();
        boolean agrees = unit == null
                || unit.equals(channel.unit().symbol())
                || (channel.measures() == Channel.Measures.BROKEN_WIRES && COUNTS.contains(unit))
                || Units.find(unit).filter(channel.unit()::sameAs).isPresent();
        if (!agrees) {
            throw new BadInputException("unit: the reading is in '" + unit + "', but channel '" + channel.name()
                    + "' of " + asset.id() + " is in " + channel.unit().symbol() + ". Correct the sender or the asset");
        }
        return channel;
    }

    /** A block stands or falls whole. Samples with times of their own are judged one by one. */
    private void screen(ChannelReading reading, boolean counter) {
        Samples samples = reading.samples();
        for (int i = 0; i < samples.size(); i++) {
            if (!sound(samples, i, counter, arrival)) {
                BadInputException why = fault(reading.channel(), samples, i, arrival);
                ChannelReading good = reading.only(k -> reading.rateHz() == 0 && sound(samples, k, counter, arrival));
                boolean some = good.samples().size() > 0;
                refused.add(new Refused(
                        some ? reading.only(k -> !sound(samples, k, counter, arrival)) : reading, why, false));
                Arrays.stream(samples.times())
                        .filter(time -> !possible(time, arrival))
                        .findFirst()
                        .ifPresent(time -> impossible.add(
                                Map.entry(reading.asset(), new Event.ImpossibleTime(reading.channel(), time))));
                if (some) {
                    admitted.add(good);
                }
                return;
            }
        }
        admitted.add(reading);
    }

    static void screen(Channel channel, Samples samples, long arrival) {
        for (int i = 0; i < samples.size(); i++) {
            if (!sound(samples, i, channel.measures() == Channel.Measures.BROKEN_WIRES, arrival)) {
                throw fault(channel.name(), samples, i, arrival);
            }
        }
    }

    private static boolean sound(Samples samples, int i, boolean counter, long arrival) {
        double value = samples.values()[i];
        return possible(samples.times()[i], arrival)
                && !Double.isInfinite(value)
                && !(counter && (value < 0 || value > Math.floor(value)));
    }

    private static boolean possible(long time, long arrival) {
        return time >= YEAR_1971 && time <= arrival + Times.DAY;
    }

    private static BadInputException fault(String channel, Samples samples, int i, long arrival) {
        long time = samples.times()[i];
        double value = samples.values()[i];
        String sample = "channel '" + channel + "' at " + Times.text(time);
        if (!possible(time, arrival)) {
            return new BadInputException(
                    "time: " + sample + (time < YEAR_1971 ? " is before 1971" : " is more than a day in the future")
                            + ", an impossible clock. Set the sender's clock, and check the unit of a Unix time");
        }
        return new BadInputException("value: " + sample
                + (Double.isInfinite(value)
                        ? " is infinite. Send null for a missing value"
                        : " is " + value + ", but a count of broken wires is a whole number, zero or more"));
    }
}
