package org.ropetwin.core.sensor;

import java.util.List;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.review.Reviews;
import org.ropetwin.core.signal.Conflicts;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.signal.Tally.Kind;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.view.Severity;

/** The rules that tell a faulty sensor or clock from a faulty rope. */
record SensorRules(Assessments rules, Evaluation evaluation) {
    private record Flag(SensorRule rule, Kind kind, Severity severity, String what) {}

    private static final List<Flag> FLAGS = List.of(
            new Flag(
                    SensorRule.SENSOR_DROPOUT,
                    Kind.DROPOUT,
                    Severity.WARNING,
                    "fell to nothing in one step, and were kept out of the fatigue sum"),
            new Flag(
                    SensorRule.SENSOR_RANGE,
                    Kind.OUT_OF_RANGE,
                    Severity.WARNING,
                    "were out of range, and were kept out of every figure. Check the unit"),
            new Flag(SensorRule.FLAT_LINE, Kind.FLAT, Severity.WARNING, "repeated one value for too long"),
            new Flag(
                    SensorRule.MIXED_SOURCES,
                    Kind.MIXED,
                    Severity.WARNING,
                    "zigzag as if two loggers fed the channel. They were counted, so the fatigue sum may be far too high"),
            new Flag(
                    SensorRule.SNAP_LOAD,
                    Kind.SPIKE,
                    Severity.INFO,
                    "stood far from their neighbours, as a snap load does, and were counted"));

    void judge(ChannelFigures channel) {
        // The structure raises one alert for its sensor, in place of one for each rope.
        if (channel.channel().fromStructure()) {
            return;
        }
        FLAGS.forEach(flag -> flagged(channel, flag));
        conflicts(channel);
        clock(channel.channel().name());
        silence(channel);
    }

    private void flagged(ChannelFigures channel, Flag flag) {
        Reviews reviews = evaluation.state().reviews;
        String id = flag.rule().word() + " " + channel.channel().name();
        if (channel.tally().of(flag.kind()) > 0 || reviews.has(id)) {
            rules.add(
                    flag.rule(),
                    channel.channel().name(),
                    null,
                    () -> Detail.of(""),
                    rules.review(
                            () -> new FlagCheck(id, channel.signal(), flag.kind(), flag.severity(), flag.what()),
                            evaluation.isRetired()));
        }
    }

    /** The first value for an instant stands. If the other was an overload, that must not pass as a trifle. */
    private void conflicts(ChannelFigures channel) {
        Conflicts conflicts = channel.signal().conflicts();
        if (conflicts.count() == 0) {
            return;
        }
        Limits limits = evaluation.asset().limits();
        Double strengthN = !channel.channel().measures().isLoad()
                ? null
                : RopeStrength.of(evaluation
                                .ropes()
                                .get(evaluation
                                        .state()
                                        .plan()
                                        .under(channel.channel())
                                        .index()))
                        .strengthN();
        boolean grave = strengthN != null && conflicts.highest() > limits.tension() * strengthN;
        String name = channel.channel().name();
        Excursion excursion = new Excursion(
                new Period(conflicts.first(), conflicts.last() + 1),
                accepted ->
                        new Moment(accepted == null ? conflicts.first() : conflicts.boutStart(), conflicts.recorded()),
                new Moment(grave ? conflicts.recorded() : conflicts.last(), conflicts.recorded()),
                channel.tally().last() - conflicts.last() <= limits.offDelay() ? Phase.ACTIVE : Phase.OVER,
                new Level(grave ? Severity.CRITICAL : Severity.INFO, conflicts.bouts()),
                0,
                conflicts.count(),
                () -> Detail.of("Samples of " + name + " came again with another value; the first stands"
                        + (grave
                                ? ". One that was not taken, " + Words.kilonewtons(conflicts.highest())
                                        + ", is past the tension limit"
                                : "")));
        rules.add(SensorRule.CONFLICTING_SAMPLES, name, null, () -> Detail.of(""), () -> Course.of(excursion));
    }

    private void clock(String channel) {
        evaluation.state().monitor(LoggerClocks.class).of(channel).fault().ifPresent(fault -> {
            boolean recent = evaluation.scope().now() - fault.ended()
                    <= evaluation.asset().limits().offDelay();
            Excursion excursion = new Excursion(
                    new Period(fault.began(), fault.began() + 1),
                    accepted -> new Moment(fault.began(), fault.began()),
                    new Moment(fault.began(), fault.began()),
                    recent && !evaluation.isRetired() ? Phase.ACTIVE : Phase.OVER,
                    new Level(Severity.WARNING, 0),
                    (double) Long.highestOneBit(fault.misdated()) + (fault.lasts() ? 0.5 : 0),
                    0,
                    () -> Detail.of(fault.describe(channel))
                            .with("offsetSeconds", Times.seconds(fault.offset()))
                            .with("misdated", fault.misdated()));
            rules.add(SensorRule.SENSOR_CLOCK, channel, null, () -> Detail.of(""), () -> Course.of(excursion));
        });
    }

    /** Old data sent just now shows that the link works, so it raises nothing; nor does it end a silence. */
    private void silence(ChannelFigures channel) {
        Tally tally = channel.tally();
        Condition.Key key = new Condition.Key(
                SensorRule.SENSOR_SILENT.word(), channel.channel().name());
        boolean silent = evaluation.scope().live()
                && channel.silent()
                && tally.samples() > 0
                && (evaluation.scope().now() - evaluation.state().backlog() - channel.lastHeard()
                                > channel.silentAfter()
                        || evaluation.state().alerts.isOpen(key));
        long last = channel.lastNews(evaluation.scope());
        Supplier<Detail> detail = () -> Detail.of("Nothing from " + key.subject() + " since " + Times.text(last))
                .with("last", Times.text(last))
                .with("limitSeconds", Times.seconds(channel.silentAfter()));
        boolean holds = silent && !evaluation.isRetired();
        // A back-fill moves the last time, and the message must follow it.
        Excursion excursion = new Excursion(
                Period.ALL,
                accepted ->
                        new Moment(evaluation.scope().now(), evaluation.scope().now()),
                new Moment(last, last),
                Phase.ACTIVE,
                new Level(Severity.WARNING, 0),
                0,
                0,
                detail);
        rules.add(
                SensorRule.SENSOR_SILENT,
                key.subject(),
                holds ? Severity.WARNING : null,
                detail,
                () -> holds ? Course.of(excursion) : Course.NONE);
    }
}
