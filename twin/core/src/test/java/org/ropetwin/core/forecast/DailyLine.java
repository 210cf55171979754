package org.ropetwin.core.forecast;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.twin.Twin;
import org.ropetwin.core.twin.TwinFactory;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** A simulated mooring line that is told how much damage to take each day. A few slow cycles stand for the waves. */
final class DailyLine {
    /** A cycle of 1000 kN does this much damage. */
    private static final double CYCLE_DAMAGE = 1e-3;

    private static final String ASSET = """
            id: line
            kind: mooring-line
            length: 80 m
            rope: {construction: studless-chain, diameter: 200 mm, breaking-load: 25000 kN}
            fatigue: {curve: {name: plain, basis: breaking-load, range: 4 %%, cycles: 1000, slope: %s}, damage-factor: %s}
            channels:
              T: {measures: tension, unit: kN, resolves-cycles: true}
            """;

    private final MemoryStore store = new MemoryStore();
    private final boolean live;
    private final double slope;
    private final TwinFactory factory;
    private final Twin twin;
    private long now;
    private Summary summary;
    private Reply reply;

    private final Effects effects = new Effects() {
        @Override
        public void summarised(Summary given) {
            summary = given;
        }

        @Override
        public void replied(Reply given) {
            reply = given;
        }
    };

    /** It is worn out at a Miner sum of {@code capacity}. {@code keys} are added to its definition. */
    DailyLine(boolean live, long now, double capacity, String keys) {
        this(live, now, capacity, keys, 3);
    }

    DailyLine(boolean live, long now, double capacity, String keys, double slope) {
        this.slope = slope;
        this.live = live;
        this.now = now;
        factory = live ? new TwinFactory("line", Mechanisms.ALL) : TwinFactory.forReplay("line", Mechanisms.ALL);
        twin = factory.open(store);
        byte[] yaml = (ASSET.formatted(slope, 1 / capacity) + keys).getBytes(StandardCharsets.UTF_8);
        twin.apply(new RecordedEvent(now, Event.Statement.define("ann", Documents.parse(yaml, "line"))), effects);
        if (reply.problem() != null) {
            throw new BadInputException(reply.problem());
        }
    }

    /** Whole days from a midnight on, with no samples where the damage is not a number. Live, they come week by week. */
    DailyLine days(long start, double... damage) {
        for (int from = 0; from < damage.length; from++) {
            int to = from;
            while (to < damage.length && !Double.isNaN(damage[to]) && (!live || to < from + 7)) {
                to++;
            }
            if (to > from) {
                send(
                        start + from * Times.DAY,
                        6 * Times.HOUR,
                        Arrays.stream(damage, from, to)
                                .flatMap(day -> DoubleStream.of(day / 2, day / 2))
                                .toArray());
                from = to - 1;
            }
        }
        now = Math.max(now, start + damage.length * Times.DAY);
        return settle();
    }

    /** One cycle of each damage, with samples {@code step} apart. */
    DailyLine send(long start, long step, double... cycles) {
        double[] values = IntStream.rangeClosed(0, 2 * cycles.length)
                .mapToDouble(i -> 5000 + (i % 2 == 0 ? 0 : 1000 * Math.pow(cycles[i / 2] / CYCLE_DAMAGE, 1 / slope)))
                .toArray();
        Samples samples = Samples.regular(start, 1 / Times.seconds(step), values);
        now = Math.max(now, samples.times()[values.length - 1]);
        twin.apply(new RecordedEvent(now, new Event.Readings("T", samples)), effects);
        return live ? settle() : this;
    }

    DailyLine settle() {
        do {
            twin.tick(now, effects);
        } while (twin.hasWork());
        return this;
    }

    TwinView twin(String... parameters) {
        return (TwinView) factory.answer(store, Question.of(Question.Kind.TWIN, parameters), now, now, Progress.NONE);
    }

    /** The last that the running twin gave out. */
    Summary summary() {
        return summary;
    }
}
