package org.ropetwin.core.twin;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.asset.ConductorSpec;
import org.ropetwin.core.asset.SocketSpec;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** The rules on sockets, on a conductor's aluminium and on a stay's force. */
final class FittingRules {
    private final Figures figures;
    private final Rules rules;
    private final double deadband;

    FittingRules(Figures figures, Rules rules) {
        this.figures = figures;
        this.rules = rules;
        deadband = figures.asset().limits().deadband();
    }

    void judge() {
        figures.fittings().sockets().forEach(this::socket);
        if (figures.fittings().conductor() != null) {
            conductor(figures.fittings().conductor());
        }
        TwinView.Baseline baseline = figures.fittings().baseline();
        long clock = figures.fittings().clock();
        if (baseline == null || figures.state().plan().retensioning().stream().anyMatch(work -> work.holds(clock))) {
            if (figures.asset().baseline() != null) {
                rules.undecided().add("force-deviation");
            }
            return;
        }
        double usage = Math.abs(baseline.deviation()) / Math.max(baseline.tolerance(), 1e-9);
        varying(
                new Condition.Key("force-deviation", "force"),
                Severity.WARNING,
                usage > 1,
                usage > 1 - deadband,
                Math.floor(2 * usage),
                clock,
                () -> Detail.of(
                        "The force is " + Words.kilonewtons(baseline.measuredN()) + ", "
                                + Words.percent(Math.abs(baseline.deviation()))
                                + (baseline.deviation() > 0 ? " above" : " below") + " the "
                                + Words.kilonewtons(baseline.expectedN()) + " expected",
                        "measuredN",
                        baseline.measuredN(),
                        "expectedN",
                        baseline.expectedN(),
                        "temperatureC",
                        baseline.temperatureC(),
                        "tolerance",
                        baseline.tolerance(),
                        "usage",
                        usage));
    }

    private void varying(
            Condition.Key key,
            Severity severity,
            boolean over,
            boolean withinDeadband,
            double magnitude,
            long clock,
            Supplier<Detail> detail) {
        rules.conditions()
                .add(new Condition(
                        key,
                        Condition.Manner.VARYING,
                        over ? severity : null,
                        () -> withinDeadband,
                        magnitude,
                        clock,
                        clock,
                        detail));
    }

    private void socket(Fittings.SocketState socket) {
        SocketSpec spec = socket.spec();
        String name = "socket " + socket.end();
        long since = socket.segment().life().period().from();
        // Every stress in the socket is proportional to the tension.
        double allowedN = figures.state()
                .remember("allowed " + name, name, () -> 1e6 / spec.check(1e6).utilisation());
        new Peaks(figures, socket.segment(), new Condition.Key("socket-stress", name, since))
                .over(
                        allowedN,
                        allowedN,
                        Severity.CRITICAL,
                        (peakN, limitN) -> Detail.of(
                                "At " + Words.kilonewtons(peakN) + ", " + name + " is at "
                                        + Words.percent(peakN / limitN) + " of its allowable stress",
                                "tensionN",
                                peakN,
                                "limitN",
                                limitN,
                                "usage",
                                peakN / limitN,
                                "equivalentStressPa",
                                spec.check(peakN).equivalentStressPa(),
                                "allowableStressPa",
                                spec.allowableStressPa()))
                .ifPresent(rules.conditions()::add);
        Tally slip = socket.slip();
        if (slip == null) {
            return;
        }
        double slipM = slip.extremes().max();
        rules.lasting(
                new Condition.Key("socket-slip", name, since),
                slipM > spec.slipLimitM() ? Severity.CRITICAL : null,
                Math.floor(10 * slipM / spec.slipLimitM()),
                slip.extremes().maxTime(),
                () -> Detail.of(
                        "The cone of " + name + " has slipped " + millimetres(slipM) + "; the limit is "
                                + millimetres(spec.slipLimitM()),
                        "slipM",
                        slipM,
                        "limitM",
                        spec.slipLimitM(),
                        "usage",
                        slipM / spec.slipLimitM()));
        double usage = socket.growthM() / spec.slipGrowthLimitM();
        varying(
                new Condition.Key("socket-slip-growth", name, since),
                Severity.WARNING,
                usage > 1,
                usage > 1 - deadband,
                Math.floor(usage),
                slip.last(),
                () -> Detail.of(
                        "The slip of " + name + " grew " + millimetres(socket.growthM()) + " within "
                                + Words.duration(spec.slipWindowSeconds()) + "; the limit is "
                                + millimetres(spec.slipGrowthLimitM()),
                        "growthM",
                        socket.growthM(),
                        "limitM",
                        spec.slipGrowthLimitM(),
                        "usage",
                        usage));
    }

    private static String millimetres(double metres) {
        return Words.number(metres * 1e3) + " mm";
    }

    /** The deadband is taken on the temperature above freezing. */
    private void conductor(ConductorSpec.State now) {
        ConductorSpec.State warmer = Objects.requireNonNull(figures.asset().conductor())
                .state(now.tensionN(), now.temperatureC() + deadband * Math.abs(now.temperatureC()));
        long clock = figures.fittings().clock();
        Function<String, Supplier<Detail>> detail = what -> () -> Detail.of(
                what + " at " + Words.number(now.temperatureC()) + " °C; the knee is at "
                        + Words.number(now.kneeTemperatureC()) + " °C",
                "temperatureC",
                now.temperatureC(),
                "kneeTemperatureC",
                now.kneeTemperatureC(),
                "tensionN",
                now.tensionN(),
                "aluminiumStressPa",
                now.aluminiumStressPa(),
                "liftM",
                now.liftM());
        varying(
                new Condition.Key("aluminium-slack", "conductor"),
                Severity.WARNING,
                now.slack(),
                now.slack() || warmer.slack(),
                0,
                clock,
                detail.apply("The aluminium layers are slack"));
        varying(
                new Condition.Key("birdcage-risk", "conductor"),
                Severity.CRITICAL,
                now.birdcageRisk(),
                now.birdcageRisk() || warmer.birdcageRisk(),
                0,
                clock,
                detail.apply("The aluminium may birdcage"));
    }
}
