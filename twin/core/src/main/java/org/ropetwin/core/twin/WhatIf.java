package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** Holds what a what-if supposes against the asset. */
record WhatIf(TwinState state, Question.WhatIf asked, Scope scope, TwinView before) {
    List<JsonNode> statements() {
        List<JsonNode> statements = new ArrayList<>(asked.events());
        if (asked.fatigue() != null) {
            statements.add(Json.MAPPER
                    .createObjectNode()
                    .put("type", "curve")
                    .put("segment", forCurve().name())
                    .set("fatigue", asked.fatigue()));
        }
        return statements;
    }

    private Segment forCurve() {
        return segment(each -> each.fatigue() != null, view -> view.fatigue().factoredDamage());
    }

    private Segment forBreaks() {
        return segment(
                each -> inPlace(each).hasWires(),
                view -> -Objects.requireNonNullElse(view.strength().residualN(), 0.0));
    }

    /** The one that is named, or else the worst of those that suit. */
    private Segment segment(Predicate<Segment> suits, ToDoubleFunction<TwinView.SegmentView> badness) {
        List<Segment> suitable = state.asset().segments().stream().filter(suits).toList();
        if (suitable.isEmpty()) {
            throw new BadInputException("This asset has no rope that the what-if could apply to");
        }
        return asked.segment() == null
                ? suitable.stream()
                        .max(Comparator.comparingDouble(
                                each -> badness.applyAsDouble(before.segments().get(each.index()))))
                        .orElseThrow()
                : state.asset()
                        .segment(Fields.oneOf(
                                "segment",
                                asked.segment(),
                                suitable.stream().map(Segment::name).toList()));
    }

    private Life inPlace(Segment segment) {
        return state.plan().lifeAt(segment, state.moment(scope));
    }

    Scope.Supposition supposition() {
        double years = Objects.requireNonNullElse(asked.years(), 0.0);
        if (years > 0
                && before.segments().stream()
                        .allMatch(segment -> segment.fatigue().coverage() == null
                                || (segment.fatigue().coverage() == 0
                                        && segment.fatigue().coarseSeconds() == 0))) {
            throw new BadInputException("years: there are no readings yet to take a damage rate from");
        }
        int broken = Objects.requireNonNullElse(asked.broken(), 0);
        Segment segment = broken > 0 ? forBreaks() : null;
        int wires = segment == null
                ? 0
                : Objects.requireNonNull(inPlace(segment).rope()).wires();
        if (broken > wires) {
            throw new BadInputException("broken: " + broken + " is more than the rope's " + wires + " wires");
        }
        Question.WhatIf.Storm storm =
                Objects.requireNonNullElse(asked.storm(), new Question.WhatIf.Storm(Period.ALL, 0));
        if (storm.times() > 0
                && state.asset().segments().stream()
                        .noneMatch(each -> each.channel() != null
                                && state.signals
                                        .get(each.channel())
                                        .history()
                                        .tally(storm.period())
                                        .extremes()
                                        .any())) {
            throw new BadInputException("storm.from: there are no readings from then to "
                    + Times.text(storm.period().to()));
        }
        return new Scope.Supposition(
                years, broken, segment == null ? "" : segment.name(), storm.period(), storm.times());
    }

    List<String> notes(TwinView after) {
        List<String> notes = new ArrayList<>();
        if (asked.years() != null) {
            notes.add(
                    "The years to come are taken at the rate of the last year of readings, per hour that was measured, so gaps do not lower it."
                            + " The allowance for past gaps is shown beside the sum.");
            TwinView.Forecast forecast = after.forecast();
            if (Objects.equals(after.fatigue().coverage(), 0.0)) {
                notes.add("The samples are too far apart to show cycles, so the true sum may be many times this one.");
            } else if (forecast != null && forecast.shortRecord()) {
                notes.add("That rate rests on " + Words.duration(forecast.usableSeconds())
                        + " of usable data, so the sum could be out by ten times or more, either way.");
            } else if (forecast != null && forecast.mayBeUsedUp()) {
                notes.add(
                        "The end of life is expected within those years, though the sum is under its limit: the forecast"
                                + " also counts time that was not measured, and broken wires.");
            }
        }
        if (asked.years() != null || asked.storm() != null) {
            notes.add("A larger Miner sum does not lower the strength: only observed or supposed damage does.");
        }
        if (EstimatedChannels.areIn(state.asset())
                && asked.events().stream()
                        .anyMatch(body -> List.of("pretension", "replacement", "retraction")
                                .contains(body.path("type").asText()))) {
            notes.add(
                    "If this changes the line's geometry, its tension is estimated anew once it is recorded. These figures do not show that.");
        }
        if (asked.segment() == null && state.asset().segments().size() > 1) {
            if (asked.fatigue() != null) {
                notes.add("The curve is tried on " + forCurve().name() + ", which has the highest factored Miner sum.");
            }
            if (asked.broken() != null && asked.broken() > 0) {
                notes.add("The breaks are supposed in " + forBreaks().name() + ", the weakest segment that has wires.");
            }
        }
        if (asked.broken() != null) {
            notes.add("The further breaks are taken to be at the worst place.");
        }
        return notes;
    }
}
