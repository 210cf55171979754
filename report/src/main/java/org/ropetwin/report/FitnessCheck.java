package org.ropetwin.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionList;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** Draws the conclusion from what the twins say. Its rules are our proposal, and docs/reports.md has them. */
final class FitnessCheck {
    private static final String AT_ONCE = "At once";
    private static final String SOON = "As soon as can be";
    private static final int MOST_GOVERNING = 3;
    private static final Comparator<InspectionDue> SOONEST =
            Comparator.comparing(InspectionDue::due, Comparator.nullsFirst(Comparator.<String>naturalOrder()));

    private final ReportedRopes ropes;
    private final List<AssetPeriod> serving;
    private final @Nullable StructurePeriod structure;
    private final Shown shown;
    private final HigherFactor higherFactor;

    /** Of the ropes that are not unfit. Soonest first. */
    private final List<ServiceEnd> ends;

    /** Of the same ropes. */
    private final List<InspectionDue> inspections;

    FitnessCheck(ReportedRopes ropes, @Nullable StructurePeriod structure) {
        this.ropes = ropes;
        this.structure = structure;
        higherFactor = new HigherFactor(ropes);
        serving = ropes.worstFirst().stream().filter(AssetPeriod::inService).toList();
        shown = ropes.all().get(0).shown;
        List<AssetPeriod> kept = serving.stream().filter(rope -> !isUnfit(rope)).toList();
        ends = kept.stream()
                .flatMap(rope -> ServiceEnd.of(rope, higherFactor).stream())
                .sorted(Comparator.comparingLong(ServiceEnd::time))
                .toList();
        inspections = InspectionList.of(kept.stream().map(rope -> rope.end).toList(), List.of())
                .entries();
    }

    Fitness fitness() {
        Fitness.Verdict verdict = verdict();
        return new Fitness(verdict, headline(verdict), until(verdict), governs(), actions(), unknowns());
    }

    private List<String> ids(Predicate<AssetPeriod> which) {
        return serving.stream().filter(which).map(rope -> rope.id).toList();
    }

    /** A discard alert whose cause was retracted keeps the status, but condemns nothing. */
    private static boolean isUnfit(AssetPeriod rope) {
        TwinView.Governing governing = rope.end.governing();
        return (rope.end.status() == Status.DISCARD || governing.criterion().equals("line-failure"))
                && !governing.causeHasGone();
    }

    private static boolean isCritical(AssetPeriod rope) {
        return !isUnfit(rope) && rope.end.status().compareTo(Status.CRITICAL) <= 0;
    }

    private List<Alert> structureAlerts() {
        return structure == null ? List.of() : structure.openAlerts();
    }

    private List<String> structureUnknowns() {
        return structure == null
                ? List.of()
                : Stream.concat(
                                structure.state.unknowns().stream(),
                                structure.state.recounting()
                                        ? Stream.of("A correction is still being counted.")
                                        : Stream.empty())
                        .map(why -> structure.state.name() + ": " + shown.sentence(why))
                        .toList();
    }

    private Fitness.Verdict verdict() {
        if (serving.isEmpty()) {
            return Fitness.Verdict.OUT_OF_SERVICE;
        } else if (serving.stream().anyMatch(FitnessCheck::isUnfit)) {
            return Fitness.Verdict.NOT_FIT;
        } else if (hasCriticalFinding()
                || serving.stream().anyMatch(rope -> rope.worseSince().isPresent())
                || isTooLittleKnown()
                || inspections.stream().anyMatch(InspectionDue::overdue)
                || ends.stream().anyMatch(ServiceEnd::hasCome)) {
            return Fitness.Verdict.NOT_CONFIRMED;
        }
        return serving.stream()
                                .anyMatch(rope -> rope.end.status() != Status.OK
                                        || higherFactor.mayApply(rope)
                                        || !new NotKnown(rope).faultySensors().isEmpty())
                        || !structureAlerts().isEmpty()
                        || !takenOut().isEmpty()
                        || ends.stream().anyMatch(ServiceEnd::isSoon)
                        || inspections.stream().anyMatch(due -> due.priority() != InspectionDue.Priority.LATER)
                ? Fitness.Verdict.CONDITIONAL
                : Fitness.Verdict.FIT;
    }

    private String headline(Fitness.Verdict verdict) {

        return switch (verdict) {
            case OUT_OF_SERVICE -> "No rope is in service.";
            case NOT_FIT ->
                "Not fit for service"
                        + (serving.size() > 1
                                ? " as it is, because of "
                                        + Words.count(ids(FitnessCheck::isUnfit).size(), "rope") + " ("
                                        + ropes.named(ids(FitnessCheck::isUnfit)) + ")"
                                : "")
                        + ".";
            case NOT_CONFIRMED -> "Fitness for service cannot be confirmed: " + whyNot() + ".";
            case CONDITIONAL -> "Fit for service, provided that the actions below are taken in time.";
            case FIT -> "Fit for service.";
        };
    }

    private String whyNot() {
        List<String> since = ids(rope -> rope.worseSince().isPresent());
        if (hasCriticalFinding()) {
            return "a critical finding stands";
        } else if (!since.isEmpty()) {
            return "something critical has come since the period, on " + ropes.named(since);
        } else if (serving.stream().anyMatch(rope -> new NotKnown(rope).mayHaveParted())) {
            return "a rope may have parted";
        }
        if (ends.stream().anyMatch(ServiceEnd::hasCome)) {
            return "the end of a life has come, or may have";
        }
        return isTooLittleKnown() ? "too little is known" : "an inspection is overdue";
    }

    private boolean isTooLittleKnown() {
        return !structureUnknowns().isEmpty()
                || serving.stream()
                        .anyMatch(rope -> higherFactor.passesLimit(rope)
                                || !new NotKnown(rope).decisive().isEmpty());
    }

    /** Those that left service in the period. The twins cannot tell whether other ropes took their places. */
    private List<String> takenOut() {
        return ropes.all().stream()
                .filter(rope -> !rope.inService() && rope.leftInPeriod())
                .map(rope -> rope.id)
                .toList();
    }

    private boolean hasCriticalFinding() {
        return serving.stream().anyMatch(FitnessCheck::isCritical)
                || structureAlerts().stream().anyMatch(alert -> alert.severity().above(Severity.WARNING));
    }

    private String until(Fitness.Verdict verdict) {
        Optional<ServiceEnd> end = ends.stream().findFirst();
        String limit = end.map(first -> first.day() + ", " + first.why()).orElse("");
        Optional<InspectionDue> next = inspections.stream().min(SOONEST);
        if (verdict == Fitness.Verdict.OUT_OF_SERVICE) {
            return "It does not apply.";
        } else if (verdict == Fitness.Verdict.NOT_FIT
                || verdict == Fitness.Verdict.NOT_CONFIRMED
                || next.isEmpty()
                || next.get().due() == null) {
            return "No date can be given until the actions below are taken."
                    + end.map(first -> first.hasCome()
                                    ? " Already reached: " + first.why() + "."
                                    : " The first end that can be worked out is " + limit + ".")
                            .orElse("");
        }
        String due = Objects.requireNonNull(next.get().due());
        if (end.isPresent() && end.get().time() <= Times.parse("due", due)) {
            return "Until " + limit + ".";
        }
        return "Until " + shown.day(due) + ", when " + next.get().asset()
                + " is next to be inspected. If that and later inspections find nothing, "
                + (end.isEmpty() ? "fatigue sets no end within 1,000 years." : "until " + limit + ".");
    }

    private List<String> governs() {
        List<String> lines = new ArrayList<>();
        Function<AssetPeriod, String> said = rope -> (serving.size() > 1 ? rope.id + ": " : "")
                + FigureText.sentence(shown.sentence(rope.end.governing().message()));
        serving.stream()
                .flatMap(rope -> rope.worseSince().stream())
                .limit(MOST_GOVERNING)
                .map(latest -> "Since the period, " + latest.asset() + " has reached the status "
                        + latest.status().word() + ". "
                        + FigureText.sentence(shown.sentence(latest.governing().message())))
                .forEach(lines::add);
        List<AssetPeriod> beyond = serving.stream()
                .filter(rope -> rope.end.status().compareTo(Status.WARNING) <= 0)
                .toList();
        beyond.stream().limit(MOST_GOVERNING).map(said).forEach(lines::add);
        if (beyond.size() > MOST_GOVERNING) {
            lines.add("Section 2 has " + Words.count(beyond.size() - MOST_GOVERNING, "more rope")
                    + " with a warning or worse.");
        }
        structureAlerts().stream()
                .limit(2)
                .map(alert -> FigureText.sentence(shown.sentence(alert.message())))
                .forEach(lines::add);
        if (lines.isEmpty()) {
            serving.stream()
                    .filter(rope -> Reservation.anyGoverns(rope.end.status(), rope.end.governing()))
                    .limit(MOST_GOVERNING)
                    .map(said)
                    .forEach(lines::add);
        }
        if (lines.isEmpty()) {
            lines.add(serving.stream()
                    .filter(rope -> rope.end.status() == Status.OK)
                    .max(Comparator.comparingDouble(ReportedRopes::usage))
                    .map(rope -> "No limit is known to be passed. The nearest" + (serving.size() > 1 ? " is on " : ": ")
                            + said.apply(rope))
                    .orElse(
                            serving.isEmpty()
                                    ? "Nothing."
                                    : "No limit is known to be passed, but none could be judged in full."));
        }
        return lines;
    }

    private List<Fitness.Action> actions() {
        List<Fitness.Action> actions = new ArrayList<>();
        add(actions, AT_ONCE, "Make the structure safe without it, and replace it.", ids(FitnessCheck::isUnfit));
        add(
                actions,
                AT_ONCE,
                "Have an engineer assess the critical finding (section 2).",
                ids(FitnessCheck::isCritical));
        add(
                actions,
                AT_ONCE,
                "Act on what has come since the period: make a report up to today.",
                ids(rope -> rope.worseSince().isPresent()));
        add(
                actions,
                AT_ONCE,
                "Find out whether the rope has parted or its sensor has failed.",
                ids(rope -> !isUnfit(rope) && new NotKnown(rope).mayHaveParted()));
        add(
                actions,
                AT_ONCE,
                "Find out why the force has changed, and give a baseline.",
                ids(rope -> !isUnfit(rope) && new NotKnown(rope).forceHasChanged()));
        addEnds(actions, ServiceEnd::hasCome, first -> AT_ONCE);
        structureAlerts().stream()
                .map(Alert::severity)
                .max(Comparator.naturalOrder())
                .ifPresent(worst -> actions.add(new Fitness.Action(
                        worst.above(Severity.WARNING) ? AT_ONCE : SOON,
                        "Find the cause of the structure's own alerts (section 6).",
                        Objects.requireNonNull(structure).state.name())));
        add(
                actions,
                SOON,
                "Find the cause of the warning (section 2).",
                ids(rope -> rope.end.status() == Status.WARNING && !new NotKnown(rope).mayHaveParted()));
        if (!serving.isEmpty()) {
            add(
                    actions,
                    SOON,
                    "Confirm that the structure is sound without this retired rope, or that another has taken its place.",
                    takenOut());
        }
        add(
                actions,
                SOON,
                "Restore or supply what the twin lacks (below).",
                ids(rope -> !isUnfit(rope) && !new NotKnown(rope).lacking().isEmpty()));
        add(
                actions,
                SOON,
                "Record the date of installation, or the service before monitoring.",
                ids(rope -> !isUnfit(rope) && new NotKnown(rope).lacksAge()));
        add(
                actions,
                SOON,
                "Repair the sensor that gives no usable readings (section 7).",
                ids(rope -> !isUnfit(rope)
                        && new NotKnown(rope).lacking().isEmpty()
                        && !new NotKnown(rope).faultySensors().isEmpty()));
        add(
                actions,
                SOON,
                "Decide which of DNV's damage factors applies (section 2).",
                ids(rope -> !isUnfit(rope)
                        && (higherFactor.mayApply(rope)
                                || Reservation.DAMAGE_FACTOR.governs(rope.end.status(), rope.end.governing()))));
        actions.addAll(inspectionActions());
        addEnds(actions, end -> end.isSoon() && !end.hasCome(), first -> "By " + first.day());
        add(
                actions,
                "Before the next report",
                "Measure the loads for a week or more.",
                ids(rope ->
                        !isUnfit(rope) && new NotKnown(rope).lacking().isEmpty() && new NotKnown(rope).lacksLoads()));
        return actions;
    }

    /** One for each method and priority, overdue or not, with the earliest date among them. Of those that can wait, only the first. */
    private List<Fitness.Action> inspectionActions() {
        Map<List<Object>, List<InspectionDue>> groups = inspections.stream()
                .collect(Collectors.groupingBy(
                        due -> List.of(
                                due.priority(),
                                due.method(),
                                due.overdue(),
                                due.priority() == InspectionDue.Priority.LATER ? String.valueOf(due.due()) : ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<List<InspectionDue>> wanted = new ArrayList<>();
        for (List<InspectionDue> group : groups.values()) {
            wanted.add(group);
            if (group.get(0).priority() == InspectionDue.Priority.LATER) {
                break;
            }
        }
        wanted.sort(Comparator.comparing(group -> Collections.min(group, SOONEST), SOONEST));
        List<Fitness.Action> actions = new ArrayList<>();
        for (List<InspectionDue> group : wanted) {
            InspectionDue first = Collections.min(group, SOONEST);
            add(
                    actions,
                    first.due() == null
                            ? AT_ONCE
                            : first.overdue()
                                    ? "Overdue since " + shown.day(first.due())
                                    : "By " + shown.day(first.due()),
                    "Inspect: " + InspectionText.method(first) + " (section 5).",
                    group.stream().map(InspectionDue::asset).toList());
        }
        return actions;
    }

    /** One action for each remedy, by the first of its ends. */
    private void addEnds(List<Fitness.Action> actions, Predicate<ServiceEnd> which, Function<ServiceEnd, String> when) {
        ends.stream()
                .filter(which)
                .collect(Collectors.groupingBy(ServiceEnd::remedy, LinkedHashMap::new, Collectors.toList()))
                .forEach((remedy, same) -> add(
                        actions,
                        when.apply(same.get(0)),
                        remedy,
                        same.stream().map(end -> end.rope().id).toList()));
    }

    private void add(List<Fitness.Action> actions, String when, String what, List<String> ids) {
        if (!ids.isEmpty()) {
            actions.add(new Fitness.Action(when, what, ropes.named(ids)));
        }
    }

    private List<String> unknowns() {
        return Stream.of(
                        structureUnknowns(),
                        ropes.sentences(rope -> new NotKnown(rope).decisive()),
                        ropes.sentences(rope -> higherFactor.mayApply(rope)
                                ? List.of(
                                        "DNV's damage factor may be 8 and not 5, which makes the life budget 1.6 times as large"
                                                + (higherFactor.passesLimit(rope) ? ", and over its limit" : ""))
                                : List.of()),
                        takenOut().isEmpty() || serving.isEmpty()
                                ? List.<String>of()
                                : List.of(
                                        ropes.named(takenOut())
                                                + ": Retired, and left out of this conclusion. Whether the structure is sound without a rope is not judged."),
                        ropes.sentences(rope -> new NotKnown(rope).lesser()))
                .flatMap(List::stream)
                .toList();
    }
}
