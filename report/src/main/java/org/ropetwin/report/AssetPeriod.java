package org.ropetwin.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.question.Question.Kind;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.SegmentView;

/** What one twin says about the report's period. */
final class AssetPeriod {
    final String id;
    final Report.Scope scope;
    /** The figures of the period alone. */
    final TwinView period;
    /** The totals at its end. */
    final TwinView end;

    final List<Answers.Events.Entry> events;
    /** Those whose cause held, or that were open, at any time in the period, and earlier ones that are still open. */
    final List<Alert> alerts;
    /** The one in force when the figures were known, which for an earlier date may not be today's. */
    final JsonNode definition;

    private final BiFunction<String, Question<?>, JsonNode> twins;

    AssetPeriod(BiFunction<String, Question<?>, JsonNode> twins, JsonNode definition, Report.Scope scope) {
        this.twins = twins;
        this.scope = scope;
        id = definition.path("id").asText();
        period = during(TwinView.class, Kind.TWIN);
        end = scope.from() == null ? period : ask(TwinView.class, Kind.TWIN, "to", scope.to());
        events = ask(Answers.Events.class, Kind.EVENTS).events();
        Map<String, Alert> byId = new LinkedHashMap<>();
        Stream.concat(
                        end.alerts().stream(),
                        during(Answers.Alerts.class, Kind.ALERTS, "closed", "true").alerts().stream())
                .forEach(alert -> byId.put(alert.id(), alert));
        alerts = List.copyOf(byId.values());
        this.definition = events.stream()
                .filter(entry -> entry.type().equals("definition")
                        && entry.retractedBy() == null
                        && entry.body().has("asset"))
                .map(entry -> entry.body().get("asset"))
                .reduce(definition, (earlier, later) -> later);
    }

    /** Names and values in turn; a null value leaves its name out. */
    <T> T ask(Class<T> type, Kind kind, @Nullable String... parameters) {
        return answer(type, kind, Json.MAPPER.createObjectNode(), parameters);
    }

    <T> T during(Class<T> type, Kind kind, @Nullable String... parameters) {
        return answer(
                type, kind, put(Json.MAPPER.createObjectNode(), "from", scope.from(), "to", scope.to()), parameters);
    }

    private <T> T answer(Class<T> type, Kind kind, ObjectNode asked, @Nullable String... parameters) {
        put(put(asked, parameters), "asOf", scope.asOf());
        return Json.MAPPER.convertValue(twins.apply(id, Question.read(kind, asked)), type);
    }

    private static ObjectNode put(ObjectNode object, @Nullable String... parameters) {
        for (int i = 0; i < parameters.length; i += 2) {
            if (parameters[i + 1] != null) {
                object.put(parameters[i], parameters[i + 1]);
            }
        }
        return object;
    }

    SegmentView atEnd(SegmentView segment) {
        return end.segments().stream()
                .filter(other -> other.name().equals(segment.name()))
                .findFirst()
                .orElseThrow();
    }

    /** The segments that have an S-N curve and a load to count. */
    List<SegmentView> counted() {
        return period.segments().stream()
                .filter(segment ->
                        segment.channel() != null && segment.fatigue().working() != null)
                .toList();
    }

    /** Whether the rope in place at the end was there before the period, and so brings a residue into it. */
    boolean carriesIn(SegmentView segment) {
        return scope.from() != null
                && (segment.installed() == null
                        || Times.parse("installed", segment.installed()) < Times.parse("from", scope.from()));
    }

    /** The highest tension of the period, whichever rope bore it. */
    TwinView.@Nullable Load peak() {
        return Stream.concat(
                        Stream.ofNullable(period.load()),
                        period.segments().stream()
                                .flatMap(segment -> segment.formerRopes().stream())
                                .flatMap(rope -> Stream.ofNullable(rope.load())))
                .max(Comparator.comparingDouble(TwinView.Load::peakN))
                .orElse(null);
    }

    /** What the samples of the period did, without prior damage, to the governing rope and to each that was removed. */
    String damageInPeriod() {
        List<String> removed = new ArrayList<>();
        for (SegmentView segment : counted()) {
            String name = period.segments().size() > 1 ? segment.name() : "rope";
            for (TwinView.FormerRope rope : segment.formerRopes()) {
                if (rope.inPeriod() != null) {
                    removed.add(added(rope.inPeriod()) + " on the " + name + " removed on "
                            + rope.removed().substring(0, 10));
                }
            }
        }
        String own = added(period.fatigue());
        return removed.isEmpty() ? own : own + " on the rope in place; " + String.join("; ", removed);
    }

    /** Samples that are all too far apart give a sum, but it says nothing of the cycles between them. */
    private static String added(TwinView.Fatigue fatigue) {
        return FigureText.number(
                hasAllowance(fatigue) || fatigue.coarseSeconds() == 0 ? fatigue.measuredDamage() : null);
    }

    String factoredTotal() {
        return FigureText.number(hasSum(end.fatigue()) ? end.fatigue().factoredDamage() : null);
    }

    /** The twin's sums start from zero, which is no figure until something is in them. */
    static boolean hasSum(TwinView.Fatigue total) {
        return total.working() != null && (total.measuredDamage() != null || total.priorDamage() > 0);
    }

    /** Without usable samples there is no mean rate to allow for the gaps by. */
    static boolean hasAllowance(TwinView.Fatigue fatigue) {
        return fatigue.coverage() != null && fatigue.coverage() > 0;
    }

    /** Why the figures cannot be signed yet, if they cannot. */
    @Nullable
    String provisional() {
        if (period.recounting()) {
            return "a correction is still being counted";
        }
        return end.settling()
                        || end.segments().stream()
                                .anyMatch(segment -> segment.strength().state() == StrengthState.PENDING)
                ? "a strength is still being solved"
                : null;
    }
}
