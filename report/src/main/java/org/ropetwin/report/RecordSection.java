package org.ropetwin.report;

import static org.ropetwin.report.FigureText.in;
import static org.ropetwin.report.FigureText.time;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** What stands behind an asset's figures: its ledger, alerts, curves and assumptions. */
record RecordSection(AssetPeriod asset) {
    LedgerTables ledger() {
        return new LedgerTables("asset", asset.events);
    }

    TextTable alerts() {
        return alerts(asset.alerts);
    }

    static TextTable alerts(List<Alert> alerts) {
        return new ItemTable<>(alerts, "Alert", Alert::id)
                .add("Severity", alert -> alert.severity().word())
                .add("Occurred", RecordSection::occurred)
                .add("Cause", Alert::message)
                .add("State", alert -> alert.state().word() + (alert.decision() == null ? "" : ": " + alert.decision()))
                .add(
                        "Record",
                        alert -> alert.audit().stream()
                                .map(step -> time(step.time()) + " " + step.action()
                                        + (step.by().isEmpty() ? "" : " by " + step.by())
                                        + (step.comment() == null
                                                        || step.comment().equals(alert.message())
                                                ? ""
                                                : ": " + step.comment()))
                                .collect(Collectors.joining("\n")))
                .asRows();
    }

    private static String occurred(Alert alert) {
        String first = time(alert.occurred());
        String last = alert.lastOccurred() == null ? first : time(alert.lastOccurred());
        return first
                + (!alert.active() && last.compareTo(first) > 0 ? " to " + last : "")
                + (alert.late() ? ", found late" : "");
    }

    TextTable curves() {
        return new ItemTable<>(asset.counted(), "Segment", SegmentView::name)
                .add("Curve", working(MinerRule.Working::curve))
                .add("Source", working(MinerRule.Working::standard))
                .add("Tension is divided by", working(RecordSection::divisor))
                .add("Mean stress", working(MinerRule.Working::meanStress))
                .add("Factor on stress", working(working -> String.valueOf(working.stressFactor())))
                .add("Factor on damage", working(working -> String.valueOf(working.damageFactor())))
                .add("Ranges ignored below", working(working -> in("N", working.ignoreBelowN())))
                .asColumns();
    }

    private static Function<SegmentView, String> working(Function<MinerRule.Working, String> figure) {
        return segment -> figure.apply(Objects.requireNonNull(segment.fatigue().working()));
    }

    private static String divisor(MinerRule.Working working) {
        return working.basis().replace('-', ' ') + ", "
                + (working.areaM2() == null ? in("N", working.referenceLoadN()) : in("mm²", working.areaM2() * 1e6));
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
