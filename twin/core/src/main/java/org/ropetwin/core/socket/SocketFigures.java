package org.ropetwin.core.socket;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.SocketCheck;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** What the socket model makes of the latest and the highest tension, and how far each cone has slipped. */
public record SocketFigures(Evaluation evaluation) implements Figures {
    @Override
    public void assess(Assessments out) {
        out.ropes().forEach(rope -> new SocketRules(out, rope).judge());
    }

    @Override
    public Set<String> needs() {
        return evaluation.asset().channels(Channel.Measures.SOCKET_SLIP).stream()
                .map(Channel::name)
                .collect(Collectors.toSet());
    }

    public List<TwinView.SocketView> sockets() {
        return SocketSection.of(evaluation.asset()).entrySet().stream()
                .map(socket -> view(socket.getKey(), socket.getValue()))
                .toList();
    }

    private TwinView.SocketView view(String end, SocketSpec spec) {
        JudgedRope rope = evaluation
                .ropes()
                .get(SocketSection.segmentAt(end, evaluation.asset().segments()).index());
        Optional<Tally> load = Optional.ofNullable(rope.loadSoFar())
                .filter(tally -> tally.extremes().any());
        SocketCheck latest =
                load.map(tally -> spec.check(Math.max(0, tally.latest()))).orElse(null);
        SocketCheck peak = load.map(
                        tally -> spec.check(Math.max(0, tally.extremes().max())))
                .orElse(null);
        Period life = rope.life().period().within(evaluation.scope().untilEnd());
        for (Channel gauge : SocketSection.gauges(evaluation.asset(), end)) {
            Signal signal = evaluation.state().signals.get(gauge.name());
            Tally slip = signal.history().running(life);
            if (slip.extremes().any()) {
                return new TwinView.SocketView(
                        end, latest, peak, slip.latest(), growthM(evaluation.state(), signal, life, spec, slip));
            }
        }
        return new TwinView.SocketView(end, latest, peak, null, null);
    }

    /** Within the window that ends with the last sample of {@code slip}. */
    static double growthM(TwinState state, Signal gauge, Period life, SocketSpec spec, Tally slip) {
        if (!slip.extremes().any()) {
            return 0;
        }
        long last = slip.lastTime(Tally.Kind.COUNTED);
        Period window = life.within(new Period(last - Times.ofSeconds(spec.slipWindowSeconds()), last + 1));
        return state.remember(
                "slip " + gauge.channel(),
                List.of(window, gauge.versionUntil(last)),
                () -> slip.latest() - gauge.history().tally(window).extremes().min());
    }

    @Override
    public List<Panel> panels() {
        return sockets().stream().map(SocketPanel::of).toList();
    }

    @Override
    public List<Working> workings() {
        return sockets().stream()
                .flatMap(socket -> Stream.ofNullable(socket.peakCheck()).map(check -> working(socket.end(), check)))
                .toList();
    }

    private static Working working(String end, SocketCheck check) {
        Steps steps = new Steps();
        steps.given("Peak tension", check.tensionN(), "N");
        String formula = steps.given(
                        "Equivalent stress in the wall under it, by the socket model",
                        check.equivalentStressPa() / 1e6,
                        "MPa")
                + " / " + steps.given("Allowable stress", check.allowableStressPa() / 1e6, "MPa");
        if (check.creepLimitPa() != null) {
            formula = "max(" + formula + ", " + steps.given("Pressure on the cone", check.conePressurePa() / 1e6, "MPa")
                    + " / " + steps.given("Its creep limit", check.creepLimitPa() / 1e6, "MPa") + ")";
        }
        steps.derived("Utilisation", formula, check.utilisation());
        return steps.note("\"ropetwin socket\" gives the model's stresses.")
                .done("socket", null, "Socket " + end.toUpperCase(Locale.ROOT) + " at the peak");
    }
}
