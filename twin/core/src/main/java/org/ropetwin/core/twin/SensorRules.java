package org.ropetwin.core.twin;

import java.util.List;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.check.FlagCheck;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.review.Reviews;
import org.ropetwin.core.track.Conflicts;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Tally.Kind;
import org.ropetwin.core.view.Severity;

/** The rules that tell a faulty sensor, clock or record from a faulty rope. */
record SensorRules(Rules rules) {
    private record Flag(String rule, Kind kind, Severity severity, String what) {}

    private static final List<Flag> FLAGS = List.of(
            new Flag(
                    "sensor-dropout",
                    Kind.DROPOUT,
                    Severity.WARNING,
                    "fell to nothing in one step, and were kept out of the fatigue sum"),
            new Flag(
                    "sensor-range",
                    Kind.OUT_OF_RANGE,
                    Severity.WARNING,
                    "were out of range, and were kept out of every figure. Check the unit"),
            new Flag("flat-line", Kind.FLAT, Severity.WARNING, "repeated one value for too long"),
            new Flag(
                    "mixed-sources",
                    Kind.MIXED,
                    Severity.WARNING,
                    "zigzag as if two loggers fed the channel. They were counted, so the fatigue sum may be far too high"),
            new Flag(
                    "snap-load",
                    Kind.SPIKE,
                    Severity.INFO,
                    "stood far from their neighbours, as a snap load does, and were counted"));

    /** A cause that holds now, and that the data keeps no trace of. */
    static Course present(long now, Severity severity, double magnitude, Supplier<Detail> detail) {
        return Course.of(
                Excursion.at(Period.ALL, new Moment(now, now), Phase.ACTIVE, new Level(severity, magnitude), detail));
    }

    static List<String> unread(Plan plan) {
        return plan.unread().entrySet().stream()
                .map(entry -> "The " + entry.getKey().type() + " '"
                        + entry.getKey().id() + "' cannot be read, and is left out ("
                        + entry.getValue().getMessage() + "). "
                        + (entry.getKey().type().equals("definition") ? "Send" : "Retract it, and record")
                        + " it again, corrected")
                .toList();
    }

    void judge() {
        Figures figures = rules.figures();
        for (ChannelFigures channel : figures.channels()) {
            FLAGS.forEach(flag -> flagged(channel, flag));
            conflicts(channel);
            clock(channel.channel().name());
            silence(channel);
        }
        List<String> unread = unread(figures.state().plan());
        arrival(
                new Condition.Key("ledger-unreadable", "ledger"),
                !unread.isEmpty(),
                unread.size(),
                () -> Detail.of(unread.get(0)));
        rules.add(Failure.KEY, Manner.ARRIVAL, null, () -> Detail.of(""), () -> Course.NONE);
    }

    private void arrival(Condition.Key key, boolean found, double magnitude, Supplier<Detail> detail) {
        boolean holds = found && !rules.figures().isRetired();
        rules.add(
                key,
                Manner.ARRIVAL,
                holds ? Severity.WARNING : null,
                detail,
                () -> holds
                        ? present(rules.figures().scope().now(), Severity.WARNING, magnitude, detail)
                        : Course.NONE);
    }

    private void flagged(ChannelFigures channel, Flag flag) {
        Reviews reviews = rules.figures().state().reviews;
        String id = flag.rule() + " " + channel.channel().name();
        if (channel.tally().of(flag.kind()) > 0 || reviews.has(id)) {
            rules.add(
                    new Condition.Key(flag.rule(), channel.channel().name()),
                    Manner.PASSING,
                    null,
                    () -> Detail.of(""),
                    rules.review(
                            () -> new FlagCheck(id, channel.track(), flag.kind(), flag.severity(), flag.what()),
                            rules.figures().isRetired()));
        }
    }

    /** The first value for an instant stands. If the other was an overload, that must not pass as a trifle. */
    private void conflicts(ChannelFigures channel) {
        Conflicts conflicts = channel.track().conflicts();
        if (conflicts.count() == 0) {
            return;
        }
        Figures figures = rules.figures();
        Limits limits = figures.asset().limits();
        Double strengthN = figures.segments()
                .get(figures.state().plan().under(channel.channel()).index())
                .strength()
                .strengthN();
        boolean grave = channel.channel().measures().isLoad()
                && strengthN != null
                && conflicts.highest() > limits.tension() * strengthN;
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
        rules.add(
                new Condition.Key("conflicting-samples", name),
                Manner.PASSING,
                null,
                () -> Detail.of(""),
                () -> Course.of(excursion));
    }

    private void clock(String channel) {
        Figures figures = rules.figures();
        figures.state().clock(channel).fault().ifPresent(fault -> {
            boolean recent = figures.scope().now() - fault.ended()
                    <= figures.asset().limits().offDelay();
            Excursion excursion = new Excursion(
                    new Period(fault.began(), fault.began() + 1),
                    accepted -> new Moment(fault.began(), fault.began()),
                    new Moment(fault.began(), fault.began()),
                    recent && !figures.isRetired() ? Phase.ACTIVE : Phase.OVER,
                    new Level(Severity.WARNING, 0),
                    (double) Long.highestOneBit(fault.misdated()) + (fault.lasts() ? 0.5 : 0),
                    0,
                    () -> Detail.of(fault.describe(channel))
                            .with("offsetSeconds", Times.seconds(fault.offset()))
                            .with("misdated", fault.misdated()));
            rules.add(
                    new Condition.Key("sensor-clock", channel),
                    Manner.ARRIVAL,
                    null,
                    () -> Detail.of(""),
                    () -> Course.of(excursion));
        });
    }

    /** Old data sent just now shows that the link works, so it raises nothing; nor does it end a silence. */
    private void silence(ChannelFigures channel) {
        Figures figures = rules.figures();
        Tally tally = channel.tally();
        Condition.Key key = new Condition.Key("sensor-silent", channel.channel().name());
        boolean silent = figures.scope().live()
                && channel.silent()
                && tally.samples() > 0
                && (figures.scope().now() - figures.state().backlog - channel.lastHeard() > channel.silentAfter()
                        || figures.state().alerts.isOpen(key));
        long last = channel.lastNews(figures.scope());
        Supplier<Detail> detail = () -> Detail.of("Nothing from " + key.subject() + " since " + Times.text(last))
                .with("last", Times.text(last))
                .with("limitSeconds", Times.seconds(channel.silentAfter()));
        boolean holds = silent && !figures.isRetired();
        // A back-fill moves the last time, and the message must follow it.
        Excursion excursion = new Excursion(
                Period.ALL,
                accepted -> new Moment(figures.scope().now(), figures.scope().now()),
                new Moment(last, last),
                Phase.ACTIVE,
                new Level(Severity.WARNING, 0),
                0,
                0,
                detail);
        rules.add(
                key,
                Manner.ARRIVAL,
                holds ? Severity.WARNING : null,
                detail,
                () -> holds ? Course.of(excursion) : Course.NONE);
    }
}
