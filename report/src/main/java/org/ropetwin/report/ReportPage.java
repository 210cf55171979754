package org.ropetwin.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.TwinView;

/** The frame of a report: what it covers, an overview of a structure, a chapter for each asset and the place to sign. */
final class ReportPage {
    private final Report.Scope scope;
    private final List<AssetPeriod> dossiers;
    private final String issued;
    private final Html html = new Html();

    ReportPage(Report.Scope scope, List<AssetPeriod> dossiers, String issued) {
        this.scope = scope;
        this.dossiers = dossiers;
        this.issued = issued;
    }

    String html() {
        String title = "Rope condition report: "
                + Objects.requireNonNullElse(
                        scope.structure(), dossiers.get(0).period.name());
        html.markup("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,">
                """)
                .text("title", title)
                .markup("<style>\n" + Report.resource("report.css") + "</style></head><body><main>\n")
                .text("h1", title);
        covers();
        if (dossiers.size() > 1) {
            overview();
        }
        for (AssetPeriod dossier : dossiers) {
            html.markup(dossiers.size() > 1 ? "<section class=\"chapter\">" : "<section>");
            new AssetChapter(dossier, html).write();
            html.markup("</section>\n");
        }
        closing();
        return html.markup("</main></body></html>\n").toString();
    }

    private void covers() {
        String version = Report.class.getPackage().getImplementationVersion();
        html.facts(List.of(
                "From",
                scope.from() == null ? "the first reading" : FigureText.time(scope.from()),
                "Up to",
                scope.to() == null ? "the latest reading" : FigureText.time(scope.to()),
                "As known on",
                Objects.requireNonNullElse(scope.asOf(), issued).replace('T', ' '),
                "Issued",
                FigureText.time(issued) + " by ropetwin" + (version == null ? "" : " " + version)));
        html.note("small", "All times are UTC.");
        if (dossiers.stream().anyMatch(dossier -> dossier.period.simulated())) {
            html.note("caution", "Simulated: this report holds data that were generated, not measured.");
        }
        for (AssetPeriod dossier : dossiers) {
            if (dossier.provisional() != null) {
                html.note(
                        "caution",
                        "Provisional: for " + dossier.id + ", " + dossier.provisional()
                                + ". Issue the report again before signing.");
            }
        }
    }

    private void overview() {
        List<String> worstFirst = List.of("discard", "critical", "warning", "unknown", "ok", "retired");
        List<List<String>> rows = new ArrayList<>();
        for (String status : worstFirst) {
            dossiers.stream()
                    .filter(dossier -> dossier.end.status().word().equals(status))
                    .forEach(dossier -> {
                        TwinView end = dossier.end;
                        rows.add(List.of(
                                dossier.id,
                                status,
                                end.governing().criterion(),
                                FigureText.strength(end.strength()),
                                dossier.peak() == null ? "no readings" : dossier.damageInPeriod(),
                                dossier.factoredTotal(),
                                FigureText.percent(dossier.period.fatigue().coverage()),
                                FigureText.count(dossier.alerts.size())));
                    });
        }
        html.text("h2", "Overview")
                .table(
                        List.of(
                                "Asset",
                                "Status",
                                "Governed by",
                                "Strength left",
                                "Damage in period",
                                "Factored total",
                                "Coverage",
                                "Alerts"),
                        rows);
        LikeDamage.note(dossiers.stream().flatMap(ReportPage::withLeastFactor).toList())
                .ifPresent(note -> html.note("caution", note));
    }

    private static Stream<LikeDamage.Line> withLeastFactor(AssetPeriod dossier) {
        List<String> neighbours = dossier.definition
                .path("neighbours")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        return Stream.ofNullable(
                        LikeDamage.sumOf(dossier.end.segments().stream().map(TwinView.SegmentView::fatigue)))
                .filter(damage -> !dossier.end.status().word().equals("retired"))
                .map(damage -> new LikeDamage.Line(dossier.id, neighbours, damage));
    }

    private void closing() {
        html.markup("<section class=\"together\">")
                .text("h2", "Method")
                .list(
                        List.of(
                                "Cycles are counted by rainflow to ASTM E1049, without binning; the residue counts as half cycles. Plots bin for display only.",
                                "The damage of a period is the Miner sum at its end less the Miner sum at its start. Limits apply to the factored sum.",
                                "Residual strength comes from observed damage through the cable-beam model. The Miner sum is not a loss of strength.",
                                "The CSV exports of this report hold every sample of the period, and a script that recomputes the damage from them."));
        html.text("h2", "Signatures").markup("<div class=\"signatures\">");
        for (String role : List.of("Prepared by", "Checked by", "Approved by")) {
            html.markup("<div>")
                    .text("h3", role)
                    .text("p", "Name and position")
                    .text("p", "Date")
                    .text("p", "Signature")
                    .markup("</div>");
        }
        html.markup("</div></section>\n");
    }
}
