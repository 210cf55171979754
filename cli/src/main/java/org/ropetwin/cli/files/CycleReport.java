package org.ropetwin.cli.files;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.fatigue.EquivalentLoad;
import org.ropetwin.mechanics.fatigue.RangeMeanMatrix;
import org.ropetwin.mechanics.rainflow.RangeMoment;

/** What {@code cycles} prints. {@code equivalentCycles} is null for a record of unknown length. */
record CycleReport(
        ReadSummary.Channel channel,
        RangeMoment moment,
        double slope,
        boolean repeated,
        @Nullable Double equivalentCycles,
        @Nullable RangeMeanMatrix matrix,
        @Nullable List<CycleTally.Cycle> list) {

    void json(PrintWriter out) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("channel", channel.name());
        if (channel.unit() != null) {
            fields.put("unit", channel.unit());
        }
        fields.put("samples", channel.samples());
        fields.put("missing", channel.missing());

        fields.put("min", Objects.requireNonNull(channel.min()));
        fields.put("max", Objects.requireNonNull(channel.max()));
        fields.put("cycles", moment.cycles());
        fields.put("maxRange", moment.maxRange());
        fields.put("slope", slope);
        fields.put("rangeMoment", moment.sum());
        fields.put("residue", repeated ? "repeated" : "half");
        fields.put("badQuality", channel.badQuality());
        if (equivalentCycles != null) {
            fields.put("equivalentCycles", equivalentCycles);
            fields.put("equivalentRange", EquivalentLoad.range(moment.sum(), slope, equivalentCycles));
        }
        if (matrix != null) {
            RangeMeanMatrix.Table table = matrix.table();
            fields.put(
                    "matrix",
                    fields(
                            "rangeEdges",
                            table.rangeEdges(),
                            "meanEdges",
                            table.meanEdges(),
                            "counts",
                            List.of(table.counts())));
        }
        if (list != null) {
            Iterable<Map<String, Object>> cycles = () -> list.stream()
                    .map(cycle -> fields("range", cycle.range(), "mean", cycle.mean(), "count", cycle.count()))
                    .iterator();
            fields.put("list", cycles);
        }
        PlainJson.write(out, fields);
        out.println();
    }

    private static Map<String, Object> fields(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }

    void text(PrintWriter out) {
        String unit = channel.unit() == null ? "" : " " + channel.unit();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Channel", channel.name()));
        rows.add(List.of(
                "Samples",
                channel.samples()
                        + (channel.missing() > 0 ? ", and " + channel.missing() + " missing" : "")
                        + (channel.badQuality() > 0 ? " (" + channel.badQuality() + " of bad quality)" : "")));
        rows.add(List.of(
                "Load",
                NumberText.number(Objects.requireNonNull(channel.min())) + " to "
                        + NumberText.number(Objects.requireNonNull(channel.max())) + unit));
        rows.add(List.of(
                "Cycles",
                NumberText.count(moment.cycles())
                        + (repeated ? " (residue closed, as if the history repeats)" : " (residue as half cycles)")));
        rows.add(List.of("Largest range", NumberText.number(moment.maxRange()) + unit));
        rows.add(List.of(
                "Range moment",
                NumberText.number(moment.sum()) + " (sum of count x range^" + NumberText.number(slope) + ")"));
        if (equivalentCycles != null) {
            rows.add(List.of(
                    "Equivalent range",
                    NumberText.number(EquivalentLoad.range(moment.sum(), slope, equivalentCycles)) + unit + " for "
                            + NumberText.number(equivalentCycles) + " cycles"));
        }
        NumberText.table(out, 2, rows);
        if (matrix != null) {
            out.println("\nCycles by range (down) and mean (across), each from the lower edge of its bin");
            NumberText.table(out, 0, matrixRows(matrix.table()));
        }
        if (list != null) {
            out.println();
            NumberText.table(
                    out,
                    0,
                    () -> Stream.concat(
                                    Stream.of(List.of("range", "mean", "count")),
                                    list.stream()
                                            .map(cycle -> List.of(
                                                    NumberText.number(cycle.range()),
                                                    NumberText.number(cycle.mean()),
                                                    NumberText.count(cycle.count()))))
                            .iterator());
        }
    }

    private static List<List<String>> matrixRows(RangeMeanMatrix.Table table) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of(""),
                        Arrays.stream(table.meanEdges())
                                .limit(Math.max(0, table.meanEdges().length - 1))
                                .mapToObj(NumberText::number))
                .toList());
        for (int r = 0; r < table.counts().length; r++) {
            rows.add(Stream.concat(
                            Stream.of(NumberText.number(table.rangeEdges()[r])),
                            Arrays.stream(table.counts()[r])
                                    .mapToObj(count -> count == 0 ? "." : NumberText.count(count)))
                    .toList());
        }
        return rows;
    }
}
