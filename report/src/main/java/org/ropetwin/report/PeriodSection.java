package org.ropetwin.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.TwinView;

/** What happened in the period, and how well it was measured. */
record PeriodSection(ReportedRopes ropes, @Nullable StructurePeriod structure, Report.Scope scope) {
    private static final int MOST_ROWS = 12;

    /** Sections 4 and 5 have these, or they are no events. Wire breaks are summed up. */
    private static final Set<String> ELSEWHERE =
            Set.of("definition", "upload", "breaks", "inspection", "design", "deletion");

    /** Under this coverage a channel is listed. Our proposal. */
    private static final double WELL_COVERED = 0.99;

    record Sensor(String owner, TwinView.ChannelView channel) {}

    private record Dated(@Nullable String time, @Nullable String from) {}

    private Shown shown() {
        return ropes.all().get(0).shown;
    }

    Excerpt<Alert> alerts() {
        return Excerpt.of(
                Stream.concat(
                                ropes.all().stream().flatMap(rope -> rope.alerts.stream()),
                                structure == null ? Stream.empty() : structure.alerts.stream())
                        .filter(alert -> !alert.wasWithdrawn())
                        .sorted(Comparator.comparing(Alert::severity).reversed().thenComparing(Alert::occurred))
                        .toList(),
                MOST_ROWS);
    }

    TextTable alertTable() {
        return new ItemTable<>(alerts().items(), "Occurred", alert -> shown().day(alert.occurred()))
                .add("On", alert -> Structures.isKey(alert.asset()) ? Structures.name(alert.asset()) : alert.asset())
                .add("Severity", alert -> alert.severity().word())
                .add("What it said", alert -> shown().sentence(alert.message()))
                .add("State", RecordSection::state)
                .asRows();
    }

    /** Those that were recorded in the period, or are dated in it. The latest first. */
    Excerpt<Map.Entry<List<String>, List<String>>> statements() {
        Function<List<Answers.Events.Entry>, List<List<String>>> rows = ledger -> ledger.stream()
                .filter(entry -> !ELSEWHERE.contains(entry.type()) && isInPeriod(entry))
                .map(entry -> List.of(recorded(entry), entry.by(), new StatementText(entry, shown()).text()))
                .toList();
        Map<List<String>, List<String>> groups =
                ropes.grouped(rope -> Stream.concat(rows.apply(rope.events).stream(), breaks(rope).stream())
                        .toList());
        if (structure != null) {
            rows.apply(structure.events).forEach(row -> groups.putIfAbsent(row, List.of(structure.state.name())));
        }
        return Excerpt.of(
                groups.entrySet().stream()
                        .sorted(Comparator.comparing(group -> group.getKey().get(0), Comparator.reverseOrder()))
                        .toList(),
                MOST_ROWS);
    }

    /** One row for all of a rope's entries, which may be hundreds. */
    private Optional<List<String>> breaks(AssetPeriod rope) {
        List<BreakEntry> entries = BreakEntry.among(rope.events).stream()
                .filter(each -> each.entry().retractedBy() == null)
                .filter(each -> Stream.concat(
                                Stream.of(each.entry().recorded()),
                                each.body().breaks().stream().map(BreakList.Heard::time))
                        .anyMatch(time -> scope.when().period().holds(Times.parse("time", time))))
                .toList();
        LongSummaryStatistics times = entries.stream()
                .flatMap(each -> each.body().breaks().stream())
                .mapToLong(heard -> Times.parse("time", heard.time()))
                .summaryStatistics();
        if (times.getCount() == 0) {
            return Optional.empty();
        }
        Answers.Events.Entry last = entries.get(entries.size() - 1).entry();
        return Optional.of(List.of(
                recorded(last),
                last.by(),
                "Wire breaks were reported, dated "
                        + LongStream.of(times.getMin(), times.getMax())
                                .mapToObj(time -> shown().day(Times.text(time)))
                                .distinct()
                                .collect(Collectors.joining(" to "))
                        + ". Appendix B lists them."));
    }

    private String recorded(Answers.Events.Entry entry) {
        return entry.recorded().equals(Times.text(0)) ? "at the start" : shown().day(entry.recorded());
    }

    private boolean isInPeriod(Answers.Events.Entry entry) {
        Dated dated = Json.MAPPER.convertValue(entry.body(), Dated.class);
        return Stream.of(entry.recorded(), dated.time(), dated.from())
                .filter(Objects::nonNull)
                .anyMatch(time -> scope.when().period().holds(Times.parse("time", time)));
    }

    TextTable statementTable() {
        return new ItemTable<>(
                        statements().items(),
                        "Recorded",
                        group -> group.getKey().get(0))
                .add("On", group -> ropes.named(group.getValue()))
                .add("By", group -> group.getKey().get(1))
                .add("What", group -> group.getKey().get(2))
                .asRows();
    }

    private List<Sensor> sensors() {
        return Stream.concat(
                        ropes.inService().stream()
                                .flatMap(rope ->
                                        rope.period.channels().stream().map(channel -> new Sensor(rope.id, channel))),
                        structure == null
                                ? Stream.empty()
                                : structure.channels.stream()
                                        .map(channel -> new Sensor(structure.state.name(), channel)))
                .filter(sensor -> sensor.channel().structure() == null)
                .toList();
    }

    private static double coverage(Sensor sensor) {
        return Objects.requireNonNullElse(sensor.channel().coverage(), 0.0);
    }

    private List<Sensor> withFindings() {
        return sensors().stream()
                .filter(sensor -> sensor.channel().state() != TwinView.ChannelState.SOUND
                        || (coverage(sensor) < WELL_COVERED && !ReadingsSection.isCounter(sensor.channel()))
                        || !ReadingsSection.findings(sensor.channel()).equals("none"))
                .sorted(Comparator.comparing((Sensor sensor) -> sensor.channel().state() == TwinView.ChannelState.SOUND)
                        .thenComparingDouble(PeriodSection::coverage))
                .toList();
    }

    /** Those of which the same is said share a row. */
    Excerpt<List<Sensor>> doubtful() {
        return Excerpt.of(
                List.copyOf(withFindings().stream()
                        .collect(Collectors.groupingBy(
                                sensor -> List.of(
                                        sensor.channel().name(),
                                        ReadingsSection.coverage(sensor.channel()),
                                        sensor.channel().state(),
                                        ReadingsSection.findings(sensor.channel())),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()),
                MOST_ROWS);
    }

    String sensorCounts() {
        int all = sensors().size();
        return (all - withFindings().size()) + " of " + Words.count(all, "sensor") + " passed every check, and covered "
                + Words.percent(WELL_COVERED) + " of the time or more.";
    }

    TextTable sensorTable() {
        return new ItemTable<>(
                        doubtful().items(),
                        "Channel",
                        same -> same.get(0).channel().name())
                .add("On", same -> ropes.named(same.stream().map(Sensor::owner).toList()))
                .add("Coverage", same -> ReadingsSection.coverage(same.get(0).channel()))
                .add("State", same -> same.get(0).channel().state().word().replace('-', ' '))
                .add("Findings", same -> ReadingsSection.findings(same.get(0).channel()))
                .asRows();
    }
}
