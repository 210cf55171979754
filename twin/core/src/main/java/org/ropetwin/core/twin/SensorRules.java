package org.ropetwin.core.twin;

import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.line.LineLoad;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Tally.Kind;
import org.ropetwin.core.view.Severity;

/** The rules that tell a faulty sensor from a faulty rope. */
final class SensorRules {
    private final Figures figures;
    private final Rules rules;

    SensorRules(Figures figures, Rules rules) {
        this.figures = figures;
        this.rules = rules;
    }

    void judge() {
        for (ChannelFigures channel : figures.channels()) {
            flagged(
                    channel,
                    "sensor-dropout",
                    Severity.WARNING,
                    Kind.DROPOUT,
                    "fell to nothing in one step, and were kept out of the fatigue sum");
            flagged(
                    channel,
                    "sensor-range",
                    Severity.WARNING,
                    Kind.OUT_OF_RANGE,
                    "were out of range, and were kept out of every figure. Check the unit");
            flagged(channel, "flat-line", Severity.WARNING, Kind.FLAT, "repeated one value for too long");
            flagged(
                    channel,
                    "snap-load",
                    Severity.INFO,
                    Kind.SPIKE,
                    "stood far from their neighbours, as a snap load does, and were counted");
            passing(
                    channel,
                    "conflicting-samples",
                    Severity.INFO,
                    channel.track().conflicts(),
                    channel.track().lastConflict(),
                    "came again with another value; the first stands");
            silence(channel);
        }
        figures.state().drop().ifPresent(this::drop);
    }

    private void flagged(ChannelFigures channel, String rule, Severity severity, Kind kind, String what) {
        passing(
                channel,
                rule,
                severity,
                channel.tally().of(kind),
                channel.tally().lastTime(kind),
                what);
    }

    private void passing(
            ChannelFigures channel, String rule, Severity severity, long count, long occurred, String what) {
        if (count > 0) {
            String name = channel.channel().name();
            long clock = channel.tally().last();
            rules.conditions()
                    .add(new Condition(
                            new Condition.Key(rule, name),
                            Condition.Manner.PASSING,
                            severity,
                            () -> clock - occurred <= figures.asset().limits().offDelay(),
                            0,
                            occurred,
                            clock,
                            () -> Detail.of(
                                    "Samples of " + name + " " + what,
                                    "samples",
                                    count,
                                    "last",
                                    Times.text(occurred))));
        }
    }

    /** Old data sent just now shows that the link works, so it raises nothing; nor does it end a silence. */
    private void silence(ChannelFigures channel) {
        Tally tally = channel.tally();
        Condition.Key key = new Condition.Key("sensor-silent", channel.channel().name());
        long now = figures.scope().now();
        boolean silent = channel.silent()
                && tally.samples() > 0
                && (now - tally.heard() > channel.silentAfter()
                        || figures.state().alerts.isOpen(key));
        long last = ChannelFigures.lastValue(tally);
        rules.lasting(
                key,
                silent ? Severity.WARNING : null,
                0,
                now,
                () -> Detail.of(
                        "Nothing from " + key.subject() + " since " + Times.text(last),
                        "last",
                        Times.text(last),
                        "limitSeconds",
                        Times.seconds(channel.silentAfter())));
    }

    private void drop(Event.TensionDrop drop) {
        Plan plan = figures.state().plan();
        Period onset = new Period(drop.since() - LineLoad.SLOT, drop.since() + LineLoad.SLOT);
        boolean planned = plan.retensioning().stream()
                .anyMatch(work -> !work.within(onset).isEmpty());
        boolean replaced = figures.segments().stream()
                .anyMatch(segment -> segment.life().period().from() > drop.since());
        if (planned || replaced || drop.since() >= figures.scope().period().to()) {
            return;
        }
        boolean failure = !drop.risen().isEmpty();
        String fell =
                "Tension fell from " + Words.kilonewtons(drop.beforeN()) + " to " + Words.kilonewtons(drop.afterN());
        rules.conditions()
                .add(new Condition(
                        new Condition.Key(failure ? "line-failure" : "possible-sensor-fault", "line", drop.since()),
                        drop.recovered() ? Condition.Manner.PASSING : Condition.Manner.LASTING,
                        failure ? Severity.CRITICAL : Severity.WARNING,
                        () -> !drop.recovered(),
                        0,
                        drop.since(),
                        drop.since(),
                        () -> Detail.of(
                                failure
                                        ? fell + " and rose on "
                                                + String.join(", ", drop.risen().keySet())
                                                + ": the line has probably parted"
                                        : fell + " with no rise seen on a neighbour: possibly a sensor fault",
                                "beforeN",
                                drop.beforeN(),
                                "afterN",
                                drop.afterN(),
                                "risen",
                                drop.risen())));
    }
}
