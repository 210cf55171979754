package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.question.Planned;
import org.ropetwin.core.statement.Statement.Inspection;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.reliability.ElementGroup;
import org.ropetwin.mechanics.reliability.FailureProbability;

/** Whether a line's annual probability stays under its target for as long as is proposed, with the work that is planned. */
record PlannedService(LineRisk line, AnnualTarget target, Proposal proposal) {
    private static final String NAME = ReliabilityRule.FAILURE_PROBABILITY.word();

    /** The figure mostly rises between two jobs, but can peak, so its worst is looked for at so many times. */
    private static final int LOOKS = 8;

    List<Criterion> criteria() {
        for (int i = 0; i < proposal.planned().size(); i++) {
            if (proposal.planned().get(i) instanceof Planned.Check check) {
                requireFit("planned[" + i + "].", check);
            }
        }
        List<Criterion> criteria = new ArrayList<>();
        for (RopeRisk rope : line.all()) {
            List<Cracks.Crack> cracks = Cracks.of(rope.rope());
            if (!cracks.isEmpty()) {
                boolean renewed = proposal.endOfRopeIn(rope.life().segment()) <= start();
                criteria.add(new Criterion(
                        ReliabilityRule.CRACK.word(),
                        rope.rope().name(),
                        renewed ? Answer.YES : Answer.NO,
                        null,
                        null,
                        "A crack in " + rope.rope().name() + " was "
                                + cracks.get(0).found()
                                + (renewed
                                        ? ", but the rope is replaced at once"
                                        : ", and no more service can be vouched for until it is replaced")));
            }
        }
        criteria.add(probability());
        return criteria;
    }

    private void requireFit(String path, Planned.Check check) {
        if (check.conditions() != null && check.method() != Inspection.Method.CRACK_TEST) {
            throw new BadInputException(path + "conditions: applies only to a crack-test, and the method is "
                    + Fields.word(check.method()) + ". Remove it");
        }
        Integer links = check.links();
        if (links == null) {
            return;
        }
        List<RopeRisk> chains = line.all().stream()
                .filter(rope -> !rope.life().hasWires()
                        && (check.segment() == null
                                || check.segment().equals(rope.rope().name())))
                .toList();
        if (chains.size() != 1) {
            throw new BadInputException(path
                    + (chains.isEmpty()
                            ? "links: applies only to chain"
                            : "links: could be of any of " + chains.size() + " segments of chain. Name the segment"));
        }
        int there = chains.get(0).assumed().elements();
        if (links < 1 || links > there + 1) {
            throw new BadInputException(path + "links: must be from 1 to the " + there + " that "
                    + chains.get(0).rope().name() + " has, but is " + links);
        }
    }

    /** Work that is planned within a day is taken as done. */
    private long start() {
        return proposal.planned().stream()
                .mapToLong(Planned::time)
                .filter(time -> time < line.now() + Times.DAY)
                .reduce(line.now(), Math::max);
    }

    private Criterion probability() {
        TreeSet<Long> starts = new TreeSet<>(List.of(start()));
        proposal.planned().stream()
                .map(Planned::time)
                .filter(time -> time > starts.first() && time < proposal.until())
                .forEach(starts::add);
        double worst = 0;
        OptionalLong reached = OptionalLong.empty();
        String lacking = null;
        for (long from : starts) {
            Long next = starts.higher(from);
            Period period = new Period(from, next == null ? Math.max(from, proposal.until()) : next);
            List<LongFunction<List<ElementGroup>>> parts = new ArrayList<>();
            for (RopeRisk rope : line.all()) {
                Long renewed = renewedBy(rope.life().segment(), from);
                String why =
                        renewed == null ? rope.whyNone() : rope.whyNoneIfNew().orElse(null);
                List<Credit> checks = checks(rope, renewed == null ? Times.DAWN : renewed, from);
                if (why == null) {
                    parts.add(time -> renewed == null ? rope.at(time, checks) : rope.renewed(renewed, time, checks));
                } else if (lacking == null) {
                    lacking = "The probability of failure" + rope.rope().of() + " is not known. " + why;
                }
            }
            if (!parts.isEmpty()) {
                LongFunction<FailureProbability> at = time -> FailureProbability.of(parts.stream()
                        .flatMap(part -> part.apply(time).stream())
                        .toList());
                for (int i = 0; i <= LOOKS; i++) {
                    worst = Math.max(
                            worst,
                            at.apply(from + (period.to() - from) / LOOKS * i).annual());
                }
                reached = reached.isPresent() ? reached : LineRisk.firstOver(target.annual(), period, at);
            }
        }
        return verdict(reached.isPresent() ? Math.max(worst, target.annual()) : worst, reached, lacking);
    }

    private @Nullable Long renewedBy(Segment segment, long time) {
        return proposal.renewals(segment).stream()
                .filter(each -> each <= time)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private List<Credit> checks(RopeRisk rope, long from, long until) {
        return proposal.checks(rope.life().segment()).stream()
                .filter(check -> check.time() >= from && check.time() <= until)
                .map(check -> rope.planned(check.time(), check.method(), check.conditions(), check.links()))
                .toList();
    }

    private Criterion verdict(double worst, OptionalLong reached, @Nullable String lacking) {
        String figure = "The probability of failure would "
                + (reached.isEmpty()
                        ? "be " + Chance.atMost(worst) + ", under " + target.named()
                        : "be over " + target.named() + " from " + Times.date(reached.getAsLong()) + ", and reach "
                                + (lacking == null ? "" : "at least ") + Chance.annual(worst))
                + ".";
        boolean figured = lacking == null || reached.isPresent();
        String message = (figured ? figure : lacking) + uncredited() + repeats() + (figured ? cautions() : "");
        if (!target.own()) {
            boolean tooHigh = worst >= AnnualTarget.BEYOND_ANY;
            return new Criterion(
                    NAME,
                    null,
                    tooHigh ? Answer.UNKNOWN : Answer.INFORMS,
                    null,
                    null,
                    message + " " + (tooHigh ? AnnualTarget.SET_ONE : "This does not decide, since no target is set."));
        }
        return new Criterion(
                NAME,
                null,
                !figured
                        ? Answer.UNKNOWN
                        : reached.isPresent() ? Answer.NO : mayBeTooLow() ? Answer.UNKNOWN : Answer.YES,
                figured ? Double.valueOf(1 - worst / target.annual()) : null,
                reached.isPresent() ? Times.text(reached.getAsLong()) : null,
                message);
    }

    /** The ropes that are not replaced at once. */
    private Stream<RopeRisk> kept() {
        return line.known().stream().filter(rope -> renewedBy(rope.life().segment(), start()) == null);
    }

    private boolean mayBeTooLow() {
        return kept().anyMatch(rope -> !rope.doubts().isEmpty());
    }

    private String cautions() {
        return kept().flatMap(rope -> rope.cautions().stream())
                .distinct()
                .map(caution -> " " + caution)
                .collect(Collectors.joining());
    }

    /** If a planned inspection is of one campaign with another, made or planned. */
    private String repeats() {
        for (RopeRisk rope : line.all()) {
            List<Credit> earlier = new ArrayList<>(rope.credits());
            for (Credit check : checks(rope, Times.DAWN, proposal.until())) {
                if (earlier.stream().anyMatch(each -> each.covers(check) || check.covers(each))) {
                    return " For the links that they share, " + Credit.ONE_CAMPAIGN + ".";
                }
                earlier.add(check);
            }
        }
        return "";
    }

    /** Of the planned inspections that count for nothing on any segment. */
    private String uncredited() {
        StringBuilder text = new StringBuilder();
        for (Planned work : proposal.planned()) {
            if (work instanceof Planned.Check check) {
                List<Credit> credits = line.all().stream()
                        .filter(rope -> check.segment() == null
                                || check.segment().equals(rope.rope().name()))
                        .map(rope -> rope.planned(check.time(), check.method(), check.conditions(), check.links()))
                        .toList();
                if (!credits.isEmpty() && credits.stream().allMatch(credit -> credit.detection() == null)) {
                    text.append(" The inspection on " + Times.date(check.time()) + " earns no credit: "
                            + credits.get(0).whyNone() + ".");
                }
            }
        }
        return text.toString();
    }
}
