package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.question.Planned;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** Answers whether an asset may serve until a date, from every mechanism's criteria and from its status. */
record ExtensionCheck(Evaluation evaluation, TwinView twin, Question.WhatIf.Extension asked) {

    ExtensionVerdict verdict() {
        if (evaluation.isRetired()) {
            throw new BadInputException("extension: " + twin.asset() + " has been retired");
        }
        List<String> notes = new ArrayList<>();
        Proposal proposal = new Proposal(until(notes), asked.planned());
        for (int i = 0; i < asked.planned().size(); i++) {
            require("planned[" + i + "].", asked.planned().get(i), proposal.until());
        }
        List<Criterion> criteria = new ArrayList<>();
        evaluation.figures().forEach(figures -> criteria.addAll(figures.criteria(proposal)));
        if (criteria.stream().allMatch(each -> each.answer() == Answer.INFORMS)) {
            criteria.add(new Criterion(
                    "fatigue", null, Answer.UNKNOWN, null, null, "Nothing foretells the life of this kind of asset"));
        }
        present(criteria, proposal).ifPresent(criteria::add);
        Criterion governing = criteria.stream()
                .max(Comparator.comparing(Criterion::answer)
                        .thenComparingDouble(each -> each.margin() == null ? Double.NEGATIVE_INFINITY : -each.margin()))
                .orElseThrow();
        if (asked.planned().stream().anyMatch(Planned.Check.class::isInstance)) {
            notes.add(
                    "A planned inspection is taken to find nothing. It lowers the probability of failure, but not the fatigue sum.");
        }
        if (asked.planned().stream().anyMatch(Planned.Renewal.class::isInstance)) {
            notes.add("A planned replacement is taken to be by a like rope, under like loads.");
        }
        // The criteria allow for time that is not measured, so these do not decide.
        doubts().filter(doubt -> doubt.cause().compareTo(Figures.Cause.SENSOR) >= 0)
                .map(doubt -> "Mind that today: " + doubt.why())
                .map(why -> why.endsWith(".") ? why : why + ".")
                .distinct()
                .forEach(notes::add);
        notes.add("The answer covers the criteria listed, and takes the loads to go on as they have.");
        String opening = switch (governing.answer()) {
            case YES -> "Yes, it may serve until ";
            case NO -> "No, it may not stay in service until ";
            case UNKNOWN, INFORMS -> "It is not known whether it may serve until ";
        };
        return new ExtensionVerdict(
                governing.answer(),
                Times.text(proposal.until()),
                criteria.stream()
                        .filter(each -> each.answer() != Answer.INFORMS)
                        .map(Criterion::margin)
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .filter(least -> least <= 0 || governing.answer() != Answer.NO)
                        .orElse(null),
                opening + Times.date(proposal.until()) + ". " + governing.message()
                        + (governing.message().endsWith(".") ? "" : "."),
                criteria,
                notes);
    }

    private long until(List<String> notes) {
        long now = evaluation.scope().moment();
        LifeSection.Ends ends = evaluation.asset().section(LifeSection.KEY).orElse(null);
        if (asked.years() != null) {
            boolean ahead = ends != null && ends.design() > now;
            long from = ends != null && ahead ? ends.design() : now;
            notes.add("The extension counts from "
                    + (ahead
                            ? "the end of the design life, "
                            : evaluation.scope().live() ? "today, " : "the end of the record, ")
                    + Times.date(from) + ". For another end, give a date in place of the years.");
            return LifeSection.after(from, asked.years());
        }
        long until = asked.until() != null ? asked.until() : ends != null ? ends.extended() : Times.DAWN;
        if (until <= now) {
            throw new BadInputException(
                    asked.until() != null
                            ? "until: " + Times.text(until) + " is not in the future"
                            : "extension: is missing. Give it in years, or give until, since the asset has no design life still to run");
        }
        return until;
    }

    private void require(String path, Planned work, long until) {
        if (work.segment() != null) {
            List<String> names =
                    evaluation.asset().segments().stream().map(Segment::name).toList();
            if (!names.contains(work.segment())) {
                throw new BadInputException(path + "segment: there is no '" + work.segment() + "'. "
                        + Spelling.suggest(work.segment(), names));
            }
        }
        if (work.time() < Times.floor(evaluation.scope().moment(), Times.DAY)) {
            throw new BadInputException(
                    path + "time: " + Times.text(work.time()) + " is past. Record what has been done as a statement");
        }
        if (work.time() >= until) {
            throw new BadInputException(
                    path + "time: " + Times.text(work.time()) + " is not before the end, " + Times.date(until));
        }
    }

    private Stream<Figures.Unknown> doubts() {
        return Stream.concat(
                new TwinHealth(evaluation).unknowns().stream(),
                evaluation.figures().stream().flatMap(figures -> figures.unknowns().stream()));
    }

    /** No forecast says yes over a present that is not in order, or not known. */
    private Optional<Criterion> present(List<Criterion> criteria, Proposal proposal) {
        Set<String> weighed = criteria.stream().map(Criterion::name).collect(Collectors.toSet());
        for (Alert alert : twin.alerts()) {
            boolean renewed = evaluation.asset().segments().stream()
                    .filter(segment -> segment.name().equals(alert.subject()))
                    .anyMatch(segment ->
                            proposal.endOfRopeIn(segment) < evaluation.scope().moment() + Times.DAY);
            if (alert.severity().above(Severity.WARNING)
                    && !renewed
                    && !weighed.contains(alert.rule())
                    && !evaluation.state().alerts.isOfFormerRope(alert)) {
                return Optional.of(new Criterion(
                        "status",
                        null,
                        alert.severity() == Severity.DISCARD ? Answer.NO : Answer.UNKNOWN,
                        null,
                        null,
                        "An alert has to be dealt with first: " + alert.message()));
            }
        }
        return doubts().filter(doubt -> doubt.cause().compareTo(Figures.Cause.SENSOR) < 0)
                .map(Figures.Unknown::why)
                .findFirst()
                .map(why -> new Criterion(
                        "status",
                        null,
                        Answer.UNKNOWN,
                        null,
                        null,
                        "The twin cannot vouch for the rope today: " + why));
    }
}
