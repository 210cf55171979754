package org.ropetwin.core.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.DiameterLimit;
import org.ropetwin.core.corrosion.WearTrend;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;

/** Whether a chain keeps its limits under a proposal. A new chain starts again, and is taken to wear as this one has. */
record ChainCriteria(JudgedRope rope, LifeBudget budget, Proposal proposal) {
    private static final String DIAMETER = "chain-diameter";

    /**
     * One place of one chain, at the end of its service.
     *
     * @param sure it keeps the limit at the fastest rate that its measurements allow
     */
    private record Outlook(String what, DiameterLimit limit, double diameterM, long reaches, long end, boolean sure) {
        Answer answer() {
            return reaches <= end ? Answer.NO : sure ? Answer.YES : Answer.UNKNOWN;
        }

        double margin() {
            double margin = 1 - limit.usage(diameterM);
            return reaches <= end ? Math.min(0, margin) : margin;
        }
    }

    List<Criterion> all() {
        return Stream.concat(Stream.of(diameter()), MeanLoadBudget.of(rope).map(this::meanLoad).stream())
                .toList();
    }

    private Criterion diameter() {
        Segment segment = rope.life().segment();
        long end = proposal.endOfRopeIn(segment);
        List<Outlook> all = new ArrayList<>();
        for (WearTrend trend : budget.wear().trends()) {
            String name = trend.series().name(segment);
            WearTrend.Fit fit = trend.fit();
            double fastest = fit == null ? trend.perYearM() : fit.fastest();
            boolean rated = fit != null || trend.perYearM() > 0;
            all.add(new Outlook(
                    "The diameter" + rope.of() + ", " + name + "," + (rated ? "" : " whose rate of loss is not known,"),
                    trend.limit(),
                    trend.diameterAt(end),
                    trend.reachesLimit(),
                    end,
                    fit == null ? rated && isDesignedFor(end) : trend.reachesLimit(fastest) > end));
            if (rated) {
                addNewChains(all, name, trend.limit(), trend.perYearM(), fastest);
            }
        }
        budget.wear().unmeasured().ifPresent(part -> {
            String name = Objects.requireNonNullElse(part.place().zone(), "anywhere");
            all.add(new Outlook(
                    "Never measured, and at the rate of its corrosion allowance, the diameter" + rope.of()
                            + (part.place().zone() == null ? "" : " in zone " + name),
                    part.limit(),
                    part.diameterAt(end),
                    part.reachesLimit(),
                    end,
                    isDesignedFor(end)));
            addNewChains(all, name, part.limit(), part.perYearM(), part.perYearM());
        });
        return all.stream()
                .max(Comparator.comparing(Outlook::answer).thenComparingDouble(each -> -each.margin()))
                .map(this::criterion)
                .orElseGet(() -> new Criterion(
                        DIAMETER,
                        rope.name(),
                        Answer.UNKNOWN,
                        null,
                        null,
                        "The diameter" + rope.of() + " has never been measured. Record a measurement"));
    }

    /** The corrosion allowance vouches for the design life, and only measurements for any longer. */
    private boolean isDesignedFor(long end) {
        return rope.state()
                .asset()
                .section(LifeSection.KEY)
                .filter(ends ->
                        end - Math.max(ends.installed(), rope.life().installed()) <= ends.design() - ends.installed())
                .isPresent();
    }

    private void addNewChains(List<Outlook> all, String name, DiameterLimit limit, double perYearM, double fastest) {
        double spareM = limit.nominalM() - limit.diameterM();
        for (Period service : proposal.newRopesIn(rope.life().segment())) {
            double years = (double) (service.to() - service.from()) / Times.YEAR;
            all.add(new Outlook(
                    "The diameter of the new chain" + rope.of() + ", " + name + ",",
                    limit,
                    Math.max(0, limit.nominalM() - perYearM * years),
                    WearTrend.whenLost(service.from(), spareM, perYearM),
                    service.to(),
                    fastest * years < spareM));
        }
    }

    private Criterion criterion(Outlook worst) {
        Answer answer = worst.answer();
        String limit = Words.millimetres(worst.limit().diameterM());
        return new Criterion(
                DIAMETER,
                rope.name(),
                answer,
                worst.margin(),
                answer == Answer.NO ? Times.text(worst.reaches()) : null,
                worst.what()
                        + (answer == Answer.NO
                                ? " is at its limit of " + limit + " from " + Times.date(worst.reaches())
                                : " would be " + Words.millimetres(worst.diameterM()) + " on " + Times.date(worst.end())
                                        + "; the limit is " + limit
                                        + (answer == Answer.YES
                                                ? ""
                                                : ". Only a further measurement can rule out that it is reached")));
    }

    private Criterion meanLoad(MeanLoadBudget sums) {
        String name = ChainRule.MEAN_LOAD_FATIGUE.word();
        String what = "On the mean-load curve, the factored life budget" + rope.of();
        if (!sums.isKnown()) {
            return new Criterion(name, rope.name(), Answer.UNKNOWN, null, null, what + " is not known");
        }
        double limit = rope.limits().fatigueDiscard();
        Segment segment = rope.life().segment();
        Map<Period, LongToDoubleFunction> chains = new LinkedHashMap<>();
        chains.put(
                new Period(budget.start(), Math.max(budget.moment(), proposal.endOfRopeIn(segment))),
                time -> sums.factor() * sums.at(time));
        proposal.newRopesIn(segment)
                .forEach(service ->
                        chains.put(service, time -> sums.factor() * sums.ofNewChain(new Period(service.from(), time))));
        double worst = 0;
        double high = 0;
        Long reached = null;
        for (Map.Entry<Period, LongToDoubleFunction> chain : chains.entrySet()) {
            double sum = chain.getValue().applyAsDouble(chain.getKey().to());
            worst = Math.max(worst, sum);
            high = Math.max(high, highEnd(chain.getKey(), chain.getValue()));
            if (reached == null && sum >= limit) {
                reached = LifeBudget.whenReached(chain.getKey(), chain.getValue(), limit);
            }
        }
        boolean sure = budget.isComplete() && budget.rate().isPresent();
        return new Criterion(
                name,
                rope.name(),
                reached != null ? Answer.NO : sure && high < limit ? Answer.YES : Answer.UNKNOWN,
                reached != null || sure ? 1 - worst / limit : null,
                reached == null ? null : Times.text(reached),
                what + " would reach " + (sure ? "" : "at least ") + Words.number(worst)
                        + (sure && reached == null
                                ? ", and " + Words.number(high) + " at the high end of its 90 % range"
                                : "")
                        + "; the limit is " + Words.number(limit));
    }

    /** The past and the time to come are each as uncertain as they are on the standard's curve. */
    private double highEnd(Period service, LongToDoubleFunction sum) {
        long from = Math.max(service.from(), budget.moment());
        double past = sum.applyAsDouble(from);
        double total = budget.total().plain();
        double spread = budget.rate()
                .map(rate -> rate.spread(Times.seconds(service.to() - from)))
                .orElse(1.0);
        return past * (total > 0 ? budget.total(1).plain() / total : 1)
                + (sum.applyAsDouble(service.to()) - past) * spread;
    }
}
