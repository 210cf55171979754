package org.ropetwin.core.review;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/** Points that follow one another with no long quiet between. Neighbouring spells join, so hours can be scanned apart. */
final class Spell {
    private static final Moment NEVER = new Moment(Times.END, Times.END);

    long from;
    long to;
    private long previous;

    /** The start of the first run past the limit that lasted for the on-delay. */
    Moment first = NEVER;

    Moment latest = NEVER;
    long samples;

    @Nullable
    Point worst;

    // The runs past the limit at its two ends, which may go on in a neighbour.
    private long firstRunEnd = Times.DAWN;
    private Moment lastRunStart = NEVER;
    private boolean oneRun;

    private Spell() {}

    Spell(Point point, long onDelay) {
        from = point.time();
        to = point.time();
        previous = point.previous();
        if (point.over()) {
            lastRunStart = new Moment(point.since(), point.recorded());
            first = point.time() - point.since() >= onDelay ? lastRunStart : NEVER;
            latest = new Moment(point.time(), point.recorded());
            firstRunEnd = point.time();
            oneRun = true;
            samples = 1;
            worst = point;
        }
    }

    boolean isExcursion() {
        return first.time() != Times.END;
    }

    /** A gap in the data ends nothing: only points that were seen to be clear for the off-delay do. */
    boolean goesOnIn(Spell later, long offDelay) {
        return later.previous - to <= offDelay;
    }

    void append(Spell later, long onDelay) {
        boolean runGoesOn = later.previous == to && lastRunStart.time() != Times.END && later.firstRunEnd != Times.DAWN;
        if (!isExcursion()) {
            first = runGoesOn && later.firstRunEnd - lastRunStart.time() >= onDelay ? lastRunStart : later.first;
        }
        firstRunEnd = oneRun && runGoesOn ? later.firstRunEnd : firstRunEnd;
        lastRunStart = runGoesOn && later.oneRun ? lastRunStart : later.lastRunStart;
        oneRun &= runGoesOn && later.oneRun;
        to = later.to;
        samples += later.samples;
        if (later.worst != null) {
            latest = later.latest;
            worst = worst == null || later.worst.size() > worst.size() ? later.worst : worst;
        }
    }

    Spell copy() {
        Spell copy = new Spell();
        copy.from = from;
        copy.to = to;
        copy.previous = previous;
        copy.first = first;
        copy.latest = latest;
        copy.samples = samples;
        copy.worst = worst;
        copy.firstRunEnd = firstRunEnd;
        copy.lastRunStart = lastRunStart;
        copy.oneRun = oneRun;
        return copy;
    }

    void write(ByteWriter out) {
        out.number(from).number(to - from).number(previous - from).number(samples);
        if (worst != null) {
            for (Moment moment : List.of(first, latest, lastRunStart)) {
                out.number(moment.time() - from).number(moment.arrived() - from);
            }
            out.number(firstRunEnd - from).number(oneRun ? 1 : 0);
            out.number(worst.time() - from).real(worst.size()).reals(worst.values());
        }
    }

    static Spell read(ByteReader in) {
        Spell spell = new Spell();
        long from = in.number();
        spell.from = from;
        spell.to = from + in.number();
        spell.previous = from + in.number();
        spell.samples = in.number();
        if (spell.samples > 0) {
            spell.first = new Moment(from + in.number(), from + in.number());
            spell.latest = new Moment(from + in.number(), from + in.number());
            spell.lastRunStart = new Moment(from + in.number(), from + in.number());
            spell.firstRunEnd = from + in.number();
            spell.oneRun = in.number() == 1;
            long time = from + in.number();
            spell.worst = new Point(time, time, time, time, true, in.real(), in.reals());
        }
        return spell;
    }
}
