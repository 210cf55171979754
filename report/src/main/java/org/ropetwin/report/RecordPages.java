package org.ropetwin.report;

import static org.ropetwin.report.FigureText.time;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.TwinView.SegmentView;

/** What stands behind an asset's figures: inspections, alerts, corrections, curves and assumptions. */
final class RecordPages {
    private static final Set<String> OBSERVATIONS = Set.of("damage", "inspection");

    private final AssetPeriod dossier;
    private final Html html;

    RecordPages(AssetPeriod dossier, Html html) {
        this.dossier = dossier;
        this.html = html;
    }

    void write() {
        // Whatever their date, since an entry from before the period can still act in it.
        entries("Inspections and wire breaks on record", entry -> OBSERVATIONS.contains(entry.type()));
        alerts();
        entries("Calibrations, exclusions and other changes on record", entry -> !OBSERVATIONS.contains(entry.type()));
        assumptions();
    }

    private void entries(String title, Predicate<Entry> wanted) {
        List<Entry> entries = dossier.events.stream().filter(wanted).toList();
        heading(title, entries);
        new ItemTable<>(entries, "Entry", Entry::id)
                .add("Type", Entry::type)
                .add(
                        "Recorded",
                        entry -> entry.recorded().equals(Times.text(0)) ? "at the start" : time(entry.recorded()))
                .add("By", Entry::by)
                .add("What", RecordPages::what)
                .asRows(html);
    }

    private static String what(Entry entry) {
        ObjectNode body = entry.body().deepCopy();
        body.remove(List.of("type", "id"));
        return (entry.retractedBy() == null ? "" : "RETRACTED by " + entry.retractedBy() + ". ")
                + (entry.type().equals("definition")
                        ? "The asset was defined or changed."
                        : String.join("; ", FigureText.entries(body)));
    }

    private void alerts() {
        heading("Alerts of the period, and earlier ones still open", dossier.alerts);
        new ItemTable<>(dossier.alerts, "Alert", Alert::id)
                .add("Severity", alert -> alert.severity().word())
                .add("Occurred", RecordPages::occurred)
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
                .asRows(html);
    }

    private static String occurred(Alert alert) {
        String first = time(alert.occurred());
        String last = alert.lastOccurred() == null ? first : time(alert.lastOccurred());
        return first
                + (!alert.active() && last.compareTo(first) > 0 ? " to " + last : "")
                + (alert.late() ? ", found late" : "");
    }

    private void heading(String title, List<?> items) {
        html.text("h3", title);
        if (items.isEmpty()) {
            html.text("p", "None.");
        }
    }

    private void assumptions() {
        html.text("h3", "Curves and assumptions");
        new ItemTable<>(dossier.counted(), "Segment", SegmentView::name)
                .add("Curve", segment -> working(segment, "curve"))
                .add("Source", segment -> working(segment, "standard"))
                .add("Tension is divided by", RecordPages::divisor)
                .add("Mean stress", segment -> working(segment, "meanStress"))
                .add("Factor on stress", segment -> working(segment, "stressFactor"))
                .add("Factor on damage", segment -> working(segment, "damageFactor"))
                .add(
                        "Ranges ignored below",
                        segment -> FigureText.in(
                                "N",
                                Json.tree(segment.fatigue())
                                        .at("/working/ignoreBelowN")
                                        .asDouble()))
                .asColumns(html);
        Set<String> notes = new LinkedHashSet<>(dossier.period.notes());
        notes.addAll(dossier.end.notes());
        for (SegmentView segment : dossier.period.segments()) {
            SegmentView atEnd = dossier.atEnd(segment);
            String prefix = dossier.period.segments().size() > 1 ? segment.name() + ": " : "";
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
        dossier.end.unknowns().forEach(notes::remove);
        html.list(notes);
    }

    private static String working(SegmentView segment, String name) {
        return Json.tree(segment.fatigue()).at("/working/" + name).asText();
    }

    private static String divisor(SegmentView segment) {
        String area = working(segment, "areaM2");
        return working(segment, "basis").replace('-', ' ') + ", "
                + (area.isEmpty()
                        ? FigureText.in("N", Double.valueOf(working(segment, "referenceLoadN")))
                        : FigureText.in("mm²", Double.parseDouble(area) * 1e6));
    }
}
