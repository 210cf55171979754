package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** Reads what a what-if supposes. */
record WhatIf(State state, Fields asked, Scope scope, TwinView before) {
    private static final int MOST_YEARS = 500;
    private static final int MOST_STORMS = 10_000;

    List<JsonNode> statements() {
        List<JsonNode> statements = new ArrayList<>(asked.list("events"));
        if (asked.has("fatigue")) {
            statements.add(Json.MAPPER
                    .createObjectNode()
                    .put("type", "curve")
                    .put("segment", segment(each -> each.fatigue() != null).name())
                    .set("fatigue", asked.node().get("fatigue")));
        }
        return statements;
    }

    private Segment segment(Predicate<Segment> suits) {
        List<Segment> suitable = state.asset().segments().stream().filter(suits).toList();
        if (suitable.isEmpty()) {
            throw new BadInputException("This asset has no rope that the what-if could apply to");
        }
        boolean named = asked.has("segment") || suitable.size() > 1;
        return named
                ? state.asset()
                        .segment(asked.oneOf(
                                "segment", suitable.stream().map(Segment::name).toList()))
                : suitable.get(0);
    }

    private Life inPlace(Segment segment) {
        return state.plan().lifeAt(segment, state.moment(scope));
    }

    Scope.Supposition supposition() {
        double years = asked.optionalQuantity("years", Dimension.RATIO).orElse(0);
        if (years < 0 || years > MOST_YEARS) {
            throw asked.error("years", "must be from 0 to " + MOST_YEARS);
        }
        if (years > 0
                && before.segments().stream()
                        .allMatch(segment -> segment.fatigue().coverage() == null
                                || (segment.fatigue().coverage() == 0
                                        && segment.fatigue().coarseSeconds() == 0))) {
            throw asked.error("years", "there are no readings yet to take a damage rate from");
        }
        int broken = asked.has("broken") ? asked.count("broken") : 0;
        Segment segment = broken > 0 ? segment(each -> inPlace(each).hasWires()) : null;
        int wires = segment == null
                ? 0
                : Objects.requireNonNull(inPlace(segment).rope()).wires();
        if (broken > wires) {
            throw asked.error("broken", broken + " is more than the rope's " + wires + " wires");
        }
        Fields storm = asked.section("storm").allow("from", "to", "times");
        Period period = asked.has("storm")
                ? new Period(
                        storm.time("from"),
                        Math.min(storm.time("to"), Period.read(storm).to()))
                : Period.ALL;
        int storms = !asked.has("storm") ? 0 : storm.has("times") ? storm.count("times") : 1;
        if (storms > MOST_STORMS) {
            throw storm.error("times", "must be at most " + MOST_STORMS);
        }
        if (storms > 0
                && state.asset().segments().stream()
                        .noneMatch(each -> each.channel() != null
                                && state.tracks
                                        .get(each.channel())
                                        .history()
                                        .tally(period)
                                        .extremes()
                                        .any())) {
            throw storm.error("from", "there are no readings from then to " + Times.text(period.to()));
        }
        return new Scope.Supposition(years, broken, segment == null ? "" : segment.name(), period, storms);
    }

    List<String> notes(TwinView after) {
        List<String> notes = new ArrayList<>();
        if (asked.has("years")) {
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
        if (asked.has("years") || asked.has("storm")) {
            notes.add("A larger Miner sum does not lower the strength: only observed or supposed damage does.");
        }
        if (asked.has("broken")) {
            notes.add("The further breaks are taken to be at the worst place.");
        }
        return notes;
    }
}
