package org.ropetwin.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ropetwin.core.view.Panel;

/** Notes and cautions. One that several ropes or panels share stands once, and any other stays where it belongs. */
final class SharedNotes {
    private static final int MOST_CAUTIONS = 8;

    private final ReportedRopes ropes;
    private final Map<String, Integer> times = new HashMap<>();

    SharedNotes(ReportedRopes ropes) {
        this.ropes = ropes;
        for (AssetPeriod rope : ropes.inService()) {
            Stream.of(
                            byTopic(rope).values().stream().flatMap(List::stream),
                            rope.panels().stream().flatMap(panel -> panel.cautions().stream()))
                    .flatMap(notes -> notes)
                    .forEach(note -> times.merge(note, 1, Integer::sum));
        }
    }

    private static Map<String, List<String>> byTopic(AssetPeriod rope) {
        Map<String, List<String>> topics = new LinkedHashMap<>();
        BiConsumer<String, Collection<String>> add = (topic, notes) ->
                topics.computeIfAbsent(topic, unused -> new ArrayList<>()).addAll(notes);
        add.accept("The ropes and their curves", new RecordSection(rope).assumptions());
        rope.panels().forEach(panel -> add.accept(topic(panel), panel.notes()));
        rope.workings().forEach(working -> add.accept("The workings", working.notes()));
        return topics;
    }

    private boolean isShared(String note) {
        return times.getOrDefault(note, 0) > 1;
    }

    /** Those of these that stand nowhere else. */
    List<String> own(Collection<String> notes) {
        return ropes.all()
                .get(0)
                .shown
                .sentences(notes.stream().filter(note -> !isShared(note)).toList());
    }

    /** By topic. */
    Map<String, List<String>> shared() {
        Map<String, List<String>> shared = new LinkedHashMap<>();
        ropes.inService().stream()
                .flatMap(rope -> byTopic(rope).keySet().stream())
                .distinct()
                .forEach(topic -> shared.put(
                        topic,
                        ropes.notes(rope -> rope.shown.sentences(byTopic(rope).getOrDefault(topic, List.of()).stream()
                                .filter(this::isShared)
                                .toList()))));
        shared.put(
                "Cautions",
                cautions(this::isShared).stream().skip(MOST_CAUTIONS).toList());
        shared.values().removeIf(List::isEmpty);
        return shared;
    }

    private List<String> cautions(Predicate<String> wanted) {
        return ropes.sentences(rope -> rope.shown.sentences(rope.panels().stream()
                .flatMap(panel -> panel.cautions().stream()
                        .filter(wanted)
                        .map(caution -> caution.toLowerCase(Locale.ROOT)
                                        .startsWith("the " + topic(panel).toLowerCase(Locale.ROOT))
                                ? caution
                                : topic(panel) + ". " + caution))
                .toList()));
    }

    /** For the main part. */
    Excerpt<String> cautions() {
        return Excerpt.of(
                Stream.concat(cautions(this::isShared).stream(), cautions(note -> !isShared(note)).stream())
                        .toList(),
                MOST_CAUTIONS);
    }

    /** Each S-N curve once. */
    List<String> curves() {
        return ropes.notes(rope -> rope.end.segments().stream()
                .flatMap(segment -> Stream.ofNullable(segment.fatigue().working()))
                .map(working -> "The S-N curve " + working.curve() + ", from " + working.standard()
                        + ", with a fatigue factor of " + FigureText.number(working.damageFactor()) + " on damage and "
                        + FigureText.number(working.stressFactor()) + " on stress")
                .toList());
    }

    private static String topic(Panel panel) {
        return panel.title().replaceFirst("[:,].*| \\(.*", "");
    }
}
