package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** When the life of each rope in place ends. */
public final class ForecastFigures implements Figures {
    /** Our proposal. */
    private static final long SOON = Times.YEAR;

    private final Evaluation evaluation;
    private final List<Forecasts> all = new ArrayList<>();
    private final Map<JudgedRope, TwinView.Forecast> forecasts = new LinkedHashMap<>();

    ForecastFigures(Evaluation evaluation) {
        this.evaluation = evaluation;
        for (JudgedRope rope : evaluation.ropes()) {
            Forecasts.of(rope).ifPresent(ends -> {
                all.add(ends);
                TwinView.Forecast forecast = ends.view();
                if (forecast != null) {
                    forecasts.put(rope, forecast);
                }
            });
        }
    }

    public TwinView.@Nullable Forecast of(JudgedRope rope) {
        return forecasts.get(rope);
    }

    /** That of the rope which ends first. */
    public TwinView.@Nullable Forecast first() {
        return forecasts.values().stream()
                .min(Comparator.comparing((TwinView.Forecast each) -> !each.usedUp())
                        .thenComparing(
                                TwinView.Forecast::likely, Comparator.nullsLast(Comparator.<String>naturalOrder())))
                .orElse(null);
    }

    @Override
    public List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        return evaluation.isRetired()
                ? List.of()
                : all.stream().flatMap(ends -> ends.criteria(proposal).stream()).toList();
    }

    @Override
    public void assess(Assessments out) {
        for (JudgedRope rope : out.ropes()) {
            DamageHistory damage = DamageHistory.of(rope.state(), rope.life(), evaluation.scope());
            if (damage != null) {
                new BreakRules(out, rope, damage).judge();
            }
        }
    }

    @Override
    public List<TwinView.Governing> reservations() {
        List<TwinView.Governing> soon = new ArrayList<>();
        forecasts.forEach((rope, forecast) -> {
            long end = forecast.shortRecord() || forecast.likely() == null
                    ? Times.END
                    : Times.parse("likely", forecast.likely());
            if (end < evaluation.scope().moment() + SOON) {
                soon.add(Reservation.END_OF_LIFE.because(
                        rope.name(),
                        (forecast.basis() == TwinView.Basis.BREAK_RATE
                                        ? "If wires go on breaking as they have, the life"
                                        : "At its recent rate, the life")
                                + rope.of() + " ends within a year, about " + Times.date(end)
                                + ". Inspect it, and plan for its replacement"));
            }
        });
        return soon;
    }

    @Override
    public List<Panel> panels() {
        return evaluation.ropes().stream()
                .flatMap(rope -> Stream.concat(BreaksPanel.of(rope).stream(), StrandsPanel.of(rope).stream()))
                .toList();
    }

    @Override
    public List<Working> workings() {
        return all.stream().flatMap(ends -> ends.working().stream()).toList();
    }
}
