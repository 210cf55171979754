package org.ropetwin.core.floater;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Pose;

/** What the watch on a floater's position can see, and what the loss of each line would do. */
record FloaterPanels(Evaluation evaluation) {
    /** {@code after} is null where the others hold it at no one place. */
    private record Case(String line, @Nullable BalanceView after) {
        @Nullable
        Double figure(ToDoubleFunction<BalanceView> of) {
            return after == null ? null : of.applyAsDouble(after);
        }
    }

    private TwinState twin() {
        return evaluation.state();
    }

    List<Panel> all() {
        LossCases cases = new LossCases(twin(), evaluation.scope());
        return Stream.concat(
                        MotionSpec.of(evaluation.asset()).map(spec -> position(spec, cases.layout())).stream(),
                        losses(cases).stream())
                .toList();
    }

    private Panel position(MotionSpec spec, Layout layout) {
        Period period = evaluation.scope().period();
        Tally offset = twin().signals.get(TrackChannels.OFFSET).history().running(period);
        long last = twin().signals.get(TrackChannels.X).history().lastCountedBefore(period.to());
        boolean any = offset.extremes().any();
        Optional<DriftCheck.Drift> drift =
                any ? new DriftCheck(twin(), spec.driftM()).at(Times.floor(last, Times.DAY)) : Optional.empty();
        List<String> cautions = new ArrayList<>();
        if (spec.watchCircleM() == null) {
            cautions.add("No watch circle is set. Give the design's greatest offset as motion.watch-circle.");
        }
        Tally heave = Optional.ofNullable(spec.channels().get(Channel.Measures.HEAVE))
                .map(name -> twin().signals.get(name).history().running(period))
                .orElse(null);
        if (heave != null && heave.extremes().any() && Math.abs(heave.mean()) > 2) {
            cautions.add(
                    "The heave averages " + FloaterFigures.metres(heave.mean())
                            + ". Unless that is tide or ballast, calibrate it: it must be the rise from rest, and it changes every line's tension.");
        }
        blind(layout, last).ifPresent(cautions::add);
        if (any && drift.isEmpty()) {
            cautions.add(
                    "A slow drift cannot be judged yet. That takes six weeks of track since the lines were last changed.");
        }
        return new Panel(
                "floater",
                "Position",
                List.of(new PanelTable<>("position", List.of(offset))
                        .figure("offsetM", "Latest offset", "m", tally -> any ? tally.latest() : null)
                        .figure(
                                "greatestM",
                                "Greatest offset",
                                "m",
                                tally -> any ? tally.extremes().max() : null)
                        .optionalFigure("watchCircleM", "Watch circle", "m", tally -> spec.watchCircleM())
                        .optionalFigure(
                                "driftM",
                                "Drift in quiet weather",
                                "m",
                                tally -> drift.map(DriftCheck.Drift::size).orElse(null))
                        .optionalFigure(
                                "driftLimitM",
                                "Limit of drift",
                                "m",
                                tally -> drift.map(DriftCheck.Drift::limitM).orElse(null))
                        .sideways()),
                List.of(),
                List.of(
                        "Offsets are of the floater's origin from rest, as means over a minute. The waves add to them.",
                        "The tests for a step and a drift are our own, and untried on a real failure. A line that parts on the seabed may keep its pull, and show in neither."),
                cautions);
    }

    private Optional<String> blind(Layout layout, long last) {
        if (layout.shifts().isEmpty()) {
            return Optional.of(
                    "A step in position is not looked for. That needs the geometry of all the lines, three or more, which must hold the floater at one place.");
        }
        TrackMinutes track = TrackMinutes.read(
                twin(), new Period(last - StepTest.RECENT - StepTest.AFTER - StepTest.BEFORE, last + 1));
        Optional<List<String>> lines = track.times().length == 0
                ? Optional.empty()
                : StepTest.blindTo(track, track.times().length - 1, layout.shifts());
        return lines.isEmpty()
                ? Optional.of("A step in position cannot be judged yet. That takes an hour of track.")
                : lines.filter(some -> !some.isEmpty())
                        .map(some -> "The floater has been moving too much for a step to show the loss of "
                                + String.join(", ", some) + ".");
    }

    private Optional<Panel> losses(LossCases cases) {
        if (cases.layout().lines.size() < 3) {
            return Optional.empty();
        }
        List<String> cautions = new ArrayList<>();
        List<Panel.Table> tables = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        try {
            double[] forceN = cases.force();
            Pose rest = cases.layout().balance(List.of()).under(0, 0).pose();
            if (Math.hypot(rest.x(), rest.y())
                    > 0.02
                            * -cases.layout()
                                    .lines
                                    .values()
                                    .iterator()
                                    .next()
                                    .line()
                                    .anchor()
                                    .z()) {
                cautions.add("With no weather, these lines would hold the floater "
                        + FloaterFigures.metres(Math.hypot(rest.x(), rest.y()))
                        + " from rest. Check that every line is here, and its pretension.");
            }
            tables.add(new PanelTable<>(
                            "one-lost",
                            cases.layout().lines.keySet().stream()
                                    .map(id -> without(cases, id, forceN))
                                    .toList())
                    .text("lost", "Lost", Case::line)
                    .figure("offsetM", "Offset", "m", each -> each.figure(after -> Math.hypot(after.xM(), after.yM())))
                    .text(
                            "mostLoaded",
                            "Most loaded",
                            each -> each.after() == null
                                    ? "drifts off"
                                    : each.after().mostLoaded().asset())
                    .figure(
                            "tensionN",
                            "Its mean tension",
                            "N",
                            each -> each.figure(after -> after.mostLoaded().tensionN()))
                    .figure(
                            "usage",
                            "Of its breaking load",
                            Panel.Column.SHARE,
                            each -> each.figure(after -> after.mostLoaded().usage()))
                    .upright());
            notes.add(
                    cases.meanPose().isEmpty()
                            ? "There is no position, so no weather is taken to act."
                            : "The weather is taken as the steady "
                                    + Words.kilonewtons(Math.hypot(forceN[0], forceN[1]))
                                    + " that would hold the floater where it was in its last half hour, with every line whole.");
            notes.add("These are means. The waves, and the swing after a loss, add to them.");
        } catch (NoSolutionException e) {
            cautions.add("The floater's balance cannot be worked out: " + e.getMessage() + ".");
        }
        return Optional.of(new Panel("floater", "With one line lost", tables, List.of(), notes, cautions));
    }

    private static Case without(LossCases cases, String id, double[] forceN) {
        try {
            return new Case(id, cases.without(List.of(id), forceN));
        } catch (NoSolutionException driftsOff) {
            return new Case(id, null);
        }
    }
}
