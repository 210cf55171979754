package org.ropetwin.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** The frame of a report: what it covers, and an overview of a structure. The templates in src/main/jte lay it out. */
record ReportPage(
        Report.Scope scope,
        List<AssetPeriod> assets,
        @Nullable StructurePeriod structure,
        String issued) {
    /** The build compiles the templates into this package. They escape all text. */
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(
            null, ContentType.Html, ReportPage.class.getClassLoader(), ReportPage.class.getPackageName());

    /** Control characters, and those that turn text round, could make a line read as something else. */
    private static final Pattern HIDDEN = Pattern.compile("[\\p{Cc}&&[^\\n]]|[\\u202A-\\u202E\\u2066-\\u2069]");

    String html() {
        StringOutput html = new StringOutput();
        TEMPLATES.render("report.jte", this, html);
        return HIDDEN.matcher(html.toString()).replaceAll(" ");
    }

    String subject() {
        return Objects.requireNonNullElse(
                scope.structure(), assets.get(0).period.name());
    }

    String from() {
        return scope.from() == null ? "the first reading" : FigureText.time(scope.from());
    }

    String to() {
        return scope.to() == null ? "the latest reading" : FigureText.time(scope.to());
    }

    String knownOn() {
        return Objects.requireNonNullElse(scope.asOf(), issued).replace('T', ' ');
    }

    String issuedBy() {
        String version = Report.class.getPackage().getImplementationVersion();
        return FigureText.time(issued) + " by ropetwin" + (version == null ? "" : " " + version);
    }

    boolean simulated() {
        return assets.stream().anyMatch(asset -> asset.period.simulated())
                || (structure != null && structure.state.simulated());
    }

    TextTable overview() {
        List<AssetPeriod> worstFirst = assets.stream()
                .sorted(Comparator.comparing(asset -> asset.end.status()))
                .toList();
        return new ItemTable<>(worstFirst, "Asset", asset -> asset.id)
                .add("Status", asset -> asset.end.status().word())
                .add("Governed by", asset -> asset.end.governing().criterion())
                .add("Strength left", asset -> FigureText.strength(asset.end.strength()))
                .add("Damage in period", asset -> asset.peak() == null ? "no readings" : asset.damageInPeriod())
                .add("Factored life budget", asset -> asset.factoredBudget())
                .add(
                        "Coverage",
                        asset -> FigureText.percent(asset.period.fatigue().coverage()))
                .add("Alerts", asset -> FigureText.count(asset.alerts.size()))
                .asRows();
    }

    @Nullable
    String likeDamage() {
        return LikeDamage.note(
                        assets.stream().flatMap(ReportPage::withLeastFactor).toList())
                .orElse(null);
    }

    private static Stream<LikeDamage.Line> withLeastFactor(AssetPeriod asset) {
        return Stream.ofNullable(LikeDamage.sumOf(asset.end.segments().stream().map(TwinView.SegmentView::fatigue)))
                .filter(damage -> asset.end.status() != Status.RETIRED)
                .map(damage -> new LikeDamage.Line(asset.id, asset.neighbours(), damage));
    }
}
