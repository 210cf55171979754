package org.ropetwin.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Evidence;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** What stands behind an asset's figures: its ledger, alerts, curves and assumptions. */
record RecordSection(AssetPeriod asset) {
    LedgerTables ledger() {
        return new LedgerTables(asset.events, asset.shown);
    }

    TextTable alerts() {
        return alerts(asset.alerts, asset.shown);
    }

    static TextTable alerts(List<Alert> alerts, Shown shown) {
        return new ItemTable<>(alerts, "Alert", Alert::id)
                .add("Severity", alert -> alert.severity().word())
                .add("Occurred", alert -> occurred(alert, shown))
                .add("Cause", alert -> FigureText.sentence(shown.sentence(alert.message())) + evidence(alert, shown))
                .add("State", RecordSection::state)
                .add(
                        "Record",
                        alert -> alert.audit().stream()
                                .map(step -> step(step, alert, shown))
                                .collect(Collectors.joining("\n")))
                .asRows();
    }

    private static String evidence(Alert alert, Shown shown) {
        return PanelText.of(Evidence.of(alert), shown).rows().stream()
                .map(row -> "\n" + String.join(": ", row))
                .collect(Collectors.joining());
    }

    static String state(Alert alert) {
        String state = alert.state() == Alert.State.RETURNED_UNACKNOWLEDGED
                ? "unacknowledged"
                : alert.state().word();
        return alert.decision() != null
                ? state + ": " + alert.decision()
                : state + (alert.active() ? "; its cause holds" : "; its cause has gone");
    }

    private static String step(Alert.Step step, Alert alert, Shown shown) {
        return shown.time(step.time()) + " " + step.action()
                + (step.until() == null ? "" : " until " + shown.time(step.until()))
                + (step.by().isEmpty() ? "" : " by " + step.by())
                + (step.comment() == null || step.comment().equals(alert.message())
                        ? ""
                        : ": "
                                + (step.by().equals(Alert.Step.AUTOMATIC)
                                        ? shown.sentence(step.comment())
                                        : step.comment()));
    }

    private static String occurred(Alert alert, Shown shown) {
        String first = shown.time(alert.occurred());
        String last = alert.lastOccurred() == null ? first : shown.time(alert.lastOccurred());
        return first
                + (!alert.active() && !last.equals(first) ? " to " + last : "")
                + (alert.late() ? ", found late" : "");
    }

    /** A counter's breaks are readings, and so are in no ledger. */
    List<String> countedBreaks() {
        return asset.end.channels().stream()
                .filter(channel -> ReadingsSection.isCounter(channel) && channel.latest() != null)
                .map(channel -> "The wire-break counter " + channel.name() + " stood at "
                        + FigureText.number(channel.latest()) + " on " + asset.shown.time(channel.latestTime()) + ".")
                .toList();
    }

    TextTable curves() {
        return new ItemTable<>(asset.counted(), "Segment", SegmentView::name)
                .add("Curve", working(MinerRule.Working::curve))
                .add("Tension is divided by", working(this::divisor))
                .add("Mean stress", working(working -> working.meanStress().replace('-', ' ')))
                .add("Factor on stress", working(working -> String.valueOf(working.stressFactor())))
                .add("Factor on damage", working(working -> String.valueOf(working.damageFactor())))
                .add("Ranges ignored below", working(working -> asset.shown.in("N", working.ignoreBelowN())))
                .asColumns();
    }

    private static Function<SegmentView, String> working(Function<MinerRule.Working, String> figure) {
        return segment -> figure.apply(Objects.requireNonNull(segment.fatigue().working()));
    }

    private String divisor(MinerRule.Working working) {
        return working.basis().replace('-', ' ') + ", "
                + (working.areaM2() == null
                        ? asset.shown.in("N", working.referenceLoadN())
                        : asset.shown.in("mm²", working.areaM2() * 1e6));
    }

    Set<String> assumptions() {
        Set<String> notes = new LinkedHashSet<>(asset.period.notes());
        notes.addAll(asset.end.notes());
        for (SegmentView segment : asset.period.segments()) {
            SegmentView atEnd = asset.atEnd(segment);
            String prefix = asset.period.segments().size() > 1 ? segment.name() + ": " : "";
            List.of(
                            segment.fatigue().notes(),
                            atEnd.strength().notes(),
                            atEnd.forecast() == null
                                    ? List.<String>of()
                                    : atEnd.forecast().notes(),
                            atEnd.assumptions())
                    .forEach(some -> some.forEach(note -> notes.add(prefix + note)));
        }
        // They stand at the head of the chapter.
        asset.end.unknowns().forEach(notes::remove);
        return notes;
    }
}
