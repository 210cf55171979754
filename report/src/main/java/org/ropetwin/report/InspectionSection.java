package org.ropetwin.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionList;
import org.ropetwin.core.view.StructureReliability;
import org.ropetwin.core.view.TwinView;

/** The inspections that were made, those to come, and the probability that any rope fails, at the end of the period. */
record InspectionSection(ReportedRopes ropes) {
    private static final int MOST_ROWS = 10;

    private record Made(
            String time, @JsonSetter(nulls = Nulls.AS_EMPTY) String method) {}

    /** A rope's latest inspection. */
    record Latest(String day, String method, boolean clean) {}

    private List<TwinView> twins() {
        return ropes.all().stream().map(rope -> rope.end).toList();
    }

    InspectionList list() {
        return InspectionList.of(twins(), List.of());
    }

    StructureReliability reliability() {
        return StructureReliability.of(twins(), List.of());
    }

    private static List<Latest> latest(AssetPeriod rope) {
        Function<Answers.Events.Entry, Made> made = entry -> Json.MAPPER.convertValue(entry.body(), Made.class);
        ToLongFunction<Answers.Events.Entry> time =
                entry -> Times.parse("time", made.apply(entry).time());
        List<Answers.Events.Entry> all = rope.standing("inspection").stream()
                .filter(entry -> rope.end.to() == null || time.applyAsLong(entry) < Times.parse("to", rope.end.to()))
                .toList();
        long last = all.stream().mapToLong(time).max().orElse(0);
        return all.stream()
                .filter(entry -> time.applyAsLong(entry) == last)
                .map(entry -> new Latest(
                        rope.shown.dayOrTime(Times.text(last)),
                        made.apply(entry).method().replace('-', ' '),
                        entry.foundNothing()))
                .toList();
    }

    Excerpt<Map.Entry<Latest, List<String>>> made() {
        return Excerpt.of(List.copyOf(ropes.grouped(InspectionSection::latest).entrySet()), MOST_ROWS);
    }

    TextTable madeTable() {
        return new ItemTable<>(
                        made().items(),
                        "Last inspected",
                        group -> group.getKey().day())
                .add("Method", group -> group.getKey().method())
                .add(
                        "Result",
                        group -> group.getKey().clean()
                                ? "nothing was found"
                                : "findings or measurements: see appendix B")
                .add("Ropes", group -> ropes.named(group.getValue()))
                .asRows();
    }

    Excerpt<List<InspectionDue>> planned() {
        return Excerpt.of(
                List.copyOf(list().entries().stream()
                        .collect(Collectors.groupingBy(
                                due -> Arrays.asList(due.due(), due.method(), due.place(), due.reason()),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()),
                MOST_ROWS);
    }

    TextTable plan() {
        return new ItemTable<>(planned().items(), "Due", group -> InspectionText.due(group.get(0)))
                .add(
                        "Ropes",
                        group -> ropes.named(
                                group.stream().map(InspectionDue::asset).toList()))
                .add(
                        "Method and place",
                        group -> InspectionText.method(group.get(0)) + ", "
                                + group.get(0).place())
                .add(
                        "Reason",
                        group -> ropes.all().get(0).shown.sentence(group.get(0).reason()))
                .asRows();
    }
}
