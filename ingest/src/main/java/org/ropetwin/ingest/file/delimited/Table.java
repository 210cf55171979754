package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.ColumnRoles;
import org.ropetwin.ingest.file.layout.Header;
import org.ropetwin.ingest.file.layout.QualityColumn;
import org.ropetwin.ingest.file.layout.QualityRule;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;

/**
 * A delimited text, with all that was found out about it before its values are read.
 *
 * @param source what the text was converted from, if anything
 */
record Table(
        TextInput text,
        @Nullable String source,
        TextLayout layout,
        ColumnRoles roles,
        List<QualityRule> rules,
        List<String> warnings) {

    static Table of(TextInput text, ReadOptions options, @Nullable String source) throws IOException {
        TextLayout layout = TextLayout.sniff(text, options);
        List<String> warnings = new ArrayList<>();
        if (layout.header().skippedTable() > 0) {
            warnings.add(
                    "the table on line " + layout.header().skippedTable() + " stands above the data and was left out");
        }
        ColumnRoles roles = ColumnRoles.find(layout, options, warnings);
        if (roles.values().isEmpty()) {
            throw new NoSeriesException(text.input, "no column holds numbers (read as " + layout.describe() + ")");
        }
        List<QualityRule> rules = new ArrayList<>();
        List<QualityColumn> open = new ArrayList<>();
        for (QualityColumn quality : roles.qualities()) {
            QualityRule rule =
                    QualityRule.evident(quality, layout.tally(quality.column()).keySet(), options);
            if (rule == null) {
                open.add(quality);
            } else {
                rules.add(rule);
            }
        }
        if (options.has("good-quality") && roles.qualities().isEmpty()) {
            warnings.add(
                    "--good-quality was not used, since no quality column was found. Name it with --quality-column");
        }
        List<FileColumn> proven = List.of();
        if (!open.isEmpty() || !roles.candidates().isEmpty()) {
            ColumnSurvey survey = new ColumnSurvey(text, layout, roles, open);
            proven = survey.labels(warnings);
            for (QualityColumn quality : open) {
                QualityRule rule =
                        QualityRule.settle(text.input, quality, survey.tally(quality.column()), options, warnings);
                if (rule != null) {
                    rules.add(rule);
                }
            }
        }
        roles = roles.withLabels(proven, layout.header().named());
        if (roles.values().isEmpty()) {
            throw new NoSeriesException(text.input, "no column holds values beside the labels. See --label-column");
        }
        FileColumn suspect = roles.suspect();
        if (suspect != null && roles.labels().isEmpty() && roles.values().contains(suspect) && layout.cycles(suspect)) {
            warnings.add("all rows were read as one signal. " + roles.advice());
        }
        return new Table(text, source, layout, roles, rules, warnings);
    }

    String format() {
        return source != null ? source : Header.isToa5(text) ? "Campbell TOA5" : "delimited text";
    }

    String describe() {
        StringBuilder words = new StringBuilder(
                source != null ? layout.time().describe(layout.header().columns()) : layout.describe());
        List<FileColumn> qualities = new ArrayList<>();
        for (QualityRule rule : rules) {
            qualities.add(rule.source.column());
        }
        name(words, ", a channel for each ", roles.labels());
        name(words, ", quality from ", qualities);
        return words.toString();
    }

    private static void name(StringBuilder words, String before, List<FileColumn> columns) {
        for (int i = 0; i < Math.min(3, columns.size()); i++) {
            words.append(i == 0 ? before : " and ")
                    .append('\'')
                    .append(columns.get(i).name())
                    .append('\'');
        }
        words.append(columns.size() > 3 ? " and more" : "");
    }

    boolean timesOfDay() {
        return layout.time().written() && !layout.time().base().absolute();
    }
}
