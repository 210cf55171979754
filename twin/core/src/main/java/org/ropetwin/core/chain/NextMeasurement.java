package org.ropetwin.core.chain;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.corrosion.Gauging;
import org.ropetwin.core.corrosion.Place;
import org.ropetwin.core.corrosion.WearTrend;
import org.ropetwin.core.mechanism.JudgedRope;

/** Where a chain should be measured next, and by when. */
record NextMeasurement(JudgedRope rope, LifeBudget budget) {
    DiameterDue soonest() {
        ChainSettings settings = ChainSettings.of(rope.state().asset());
        List<WearTrend> trends = budget.wear().trends();
        return Stream.concat(
                        trends.stream().map(trend -> again(trend, settings)),
                        ChainWear.unmeasuredPlaces(
                                        settings.zonesOf(rope.life().segment()),
                                        trends.stream().map(WearTrend::series).toList())
                                .stream()
                                .map(place -> first(place, settings)))
                .min(Comparator.comparingLong(DiameterDue::by))
                .orElseThrow();
    }

    /** Half way to the earliest date of the limit, so that there is time to act on what is found. Our own rule. */
    private DiameterDue again(WearTrend trend, ChainSettings settings) {
        Gauging last = trend.series().last();
        WearTrend.Fit fit = trend.fit();
        long earliest = trend.reachesLimit(fit == null ? trend.perYearM() : fit.fastest());
        long halfWay = last.time() + Math.max(0, earliest - last.time()) / 2;
        long routine = last.time() + settings.measureEvery();
        String limit = "its limit of " + Words.millimetres(trend.limit().diameterM());
        String why = trend.isAtLimit()
                ? ", at or under " + limit + ": survey the rest of the chain"
                : halfWay < routine
                        ? ", and may reach " + limit + " by " + Times.date(earliest)
                        : fit == null ? ", and its rate of loss is not known yet" : every(settings);
        Segment segment = rope.life().segment();
        return new DiameterDue(
                rope.name(),
                trend.series().name(segment),
                last.positionM() == null ? null : segment.startM() + last.positionM(),
                Math.min(halfWay, routine),
                routine <= halfWay && !trend.isAtLimit(),
                "It was " + Words.millimetres(last.diameterM()) + " on " + Times.date(last.time()) + why);
    }

    private DiameterDue first(Place place, ChainSettings settings) {
        long installed = rope.life().installed();
        return new DiameterDue(
                rope.name(),
                Objects.requireNonNullElse(place.zone(), "whole chain"),
                null,
                (installed == Times.DAWN ? budget.start() : installed) + settings.measureEvery(),
                true,
                "Its diameter has never been measured" + every(settings));
    }

    private static String every(ChainSettings settings) {
        return ", and is to be measured every " + Words.duration(Times.seconds(settings.measureEvery()));
    }
}
