package org.ropetwin.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.question.Question.When;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.fatigue.SnCurve;

/**
 * What one twin says about the report's period. Any question about the past may make the twin count again, so none is asked twice,
 * or where the figures already show that its answer is empty.
 */
final class AssetPeriod {
    private static final int SERIES_POINTS = 600;
    private static final int TREND_POINTS = 120;

    /** What the report needs of a definition. An earlier one may not pass today's checks, so it is not read as an asset. */
    private record Identity(
            String id,
            @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> neighbours,
            @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Source> channels,
            @Nullable Ends drawing) {}

    private record Ends(List<String> from, List<String> to) {}

    record Source(
            @Nullable String from,
            @Nullable String rate,
            @JsonProperty("flat-after") @Nullable String flatAfter,
            @JsonProperty("resolves-cycles") boolean resolvesCycles) {}

    /** The body of a ledger entry that defines the asset. */
    private record Defining(@Nullable ObjectNode asset) {}

    final String id;
    final Shown shown;
    /** The figures of the period alone. */
    final TwinView period;
    /** The totals at its end. */
    final TwinView end;

    final List<Answers.Events.Entry> events;
    /** Those whose cause held, or that were open, at any time in the period, and earlier ones that are still open. */
    final List<Alert> alerts;
    /** The one in force when the figures were known, which for an earlier date may not be today's. */
    final JsonNode definition;

    private final AnswerSource twins;
    private final When during;
    private final Map<Question<?>, Object> answers = new HashMap<>();

    AssetPeriod(AnswerSource twins, JsonNode definition, When during, Shown shown) {
        this.shown = shown;
        this.twins = twins;
        this.during = during;
        id = Json.MAPPER.convertValue(definition, Identity.class).id();
        period = ask(new Question.Figures(during));
        end = ask(new Question.Figures(until(during.period().to())));
        events = ask(new Question.Events(until(Times.END))).events();
        Map<String, Alert> byId = new LinkedHashMap<>();
        Stream.concat(end.alerts().stream(), ask(new Question.Alerts(during, true)).alerts().stream())
                .forEach(alert -> byId.put(alert.id(), alert));
        alerts = List.copyOf(byId.values());
        this.definition = events.stream()
                .filter(entry -> entry.type().equals("definition") && entry.retractedBy() == null)
                .<JsonNode>flatMap(entry -> Stream.ofNullable(
                        Json.MAPPER.convertValue(entry.body(), Defining.class).asset()))
                .reduce(definition, (earlier, later) -> later);
    }

    private When until(long time) {
        return new When(new Period(Times.DAWN, time), during.asOf());
    }

    private <A> A ask(Question<A> question) {
        return question.answerType().cast(answers.computeIfAbsent(question, asked -> twins.ask(id, asked)));
    }

    Answers.Series series(String channel) {
        return ask(new Question.Series(during, channel, SERIES_POINTS));
    }

    /** The twin when the figures were known, if something critical has come since the end of the period. */
    Optional<TwinView> worseSince() {
        TwinView latest = ask(new Question.Figures(until(Times.END)));
        return latest.status().compareTo(Status.CRITICAL) <= 0
                        && latest.status().compareTo(end.status()) < 0
                        && !latest.governing().causeHasGone()
                ? Optional.of(latest)
                : Optional.empty();
    }

    /** The lower of that at the peak, and that if the same peak came on the strength that is left at the end. */
    @Nullable
    Double leastSafetyFactor() {
        TwinView.Load peak = peak();
        Double left = end.strength().residualN();
        if (peak == null || peak.safetyFactor() == null || left == null) {
            return null;
        }
        return Math.min(peak.safetyFactor(), left / peak.peakN());
    }

    Answers.CycleMatrix cycles(SegmentView segment) {
        return segment.fatigue().measuredDamage() == null
                ? new Answers.CycleMatrix(segment.name(), List.of(), List.of(), null)
                : ask(new Question.Cycles(during, segment.name()));
    }

    Answers.DamageTrend trend(SegmentView segment) {
        return ask(new Question.Trend(during, segment.name(), TREND_POINTS));
    }

    Answers.Section sectionAtEnd(SegmentView segment) {
        return ask(new Question.Section(until(during.period().to()), segment.name()));
    }

    /** Of a segment that is {@link #counted}. */
    SnCurve curve(SegmentView segment) {
        return Objects.requireNonNull(
                ask(new Question.Residue(until(during.period().to()), segment.name()))
                        .curve());
    }

    /** The reversals that the rope in place at the end brings into the period; none if it was installed in it. */
    double[] carriedIn(SegmentView segment) {
        long from = during.period().from();
        return from == Times.DAWN
                        || (segment.installed() != null && Times.parse("installed", segment.installed()) >= from)
                ? new double[0]
                : ask(new Question.Residue(until(from), segment.name())).residueN();
    }

    Iterable<Answers.SamplePage> samples(TwinView.ChannelView channel) {
        return SamplePages.of(twins, id, channel, during);
    }

    /** The channels that it takes from its structure. */
    List<String> sharedChannels() {
        return Json.MAPPER.convertValue(definition, Identity.class).channels().entrySet().stream()
                .filter(channel -> channel.getValue().from() != null)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** At the end of the period. */
    List<Panel> panels() {
        return EarlierRelease.panels(end);
    }

    List<String> neighbours() {
        return Json.MAPPER.convertValue(definition, Identity.class).neighbours();
    }

    String title() {
        return (period.name().equals(id) ? "" : period.name() + ", ") + id + " ("
                + period.kind().replace('-', ' ') + ")";
    }

    /** Names a segment after a heading, where there are several. */
    String of(String segment) {
        return period.segments().size() > 1 ? " (" + segment + ")" : "";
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
                    removed.add(
                            added(rope.inPeriod()) + " on the " + name + " removed on " + shown.day(rope.removed()));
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

    /** What the fatigue limit is judged against. A service of an earlier release has only the Miner sum. */
    String factoredBudget() {
        return factoredBudget(end.fatigue());
    }

    static String factoredBudget(TwinView.Fatigue total) {
        return factoredBudget(total, FigureText::number);
    }

    static String factoredBudget(TwinView.Fatigue total, Function<@Nullable Double, String> number) {
        Budget budget = total.budget();
        if (budget == null || (budget.complete() && budget.total() == 0)) {
            return number.apply(hasSum(total) ? total.factoredDamage() : null);
        }
        if (budget.complete()) {
            return number.apply(budget.factored());
        }
        return budget.total() > 0 ? "at least " + number.apply(budget.factored()) : FigureText.UNKNOWN;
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

    /** Whether it had been defined by a time. */
    static boolean existed(AnswerSource twins, JsonNode definition, long asOf) {
        return twins
                .ask(Json.MAPPER.convertValue(definition, Identity.class).id(), new Question.Events(When.NOW))
                .events()
                .stream()
                .anyMatch(entry -> Times.parse("recorded", entry.recorded()) <= asOf);
    }

    Source source(String channel) {
        return Json.MAPPER
                .convertValue(definition, Identity.class)
                .channels()
                .getOrDefault(channel, new Source(null, null, null, false));
    }

    /** Its two ends in the drawing of its structure, in metres; empty if it has no place there. */
    double[] drawing() {
        Ends ends = Json.MAPPER.convertValue(definition, Identity.class).drawing();
        return ends == null
                ? new double[0]
                : Stream.concat(ends.from().stream(), ends.to().stream())
                        .mapToDouble(length -> Units.quantity("drawing", length, Dimension.LENGTH))
                        .toArray();
    }

    /** In seconds since 1970. */
    List<Double> replacements() {
        return period.segments().stream()
                .flatMap(segment -> segment.formerRopes().stream())
                .map(rope -> Times.seconds(Times.parse("removed", rope.removed())))
                .distinct()
                .toList();
    }

    boolean leftInPeriod() {
        return during.period().from() == Times.DAWN
                || ask(new Question.Figures(until(during.period().from()))).status() != Status.RETIRED;
    }

    boolean inService() {
        return end.status() != Status.RETIRED;
    }

    /** Nothing is wrong with it, and nothing keeps the twin from saying so. */
    boolean isHealthy() {
        return end.status() == Status.OK || end.status() == Status.RETIRED;
    }

    List<Answers.Events.Entry> standing(String type) {
        return events.stream()
                .filter(entry -> entry.type().equals(type) && entry.retractedBy() == null)
                .toList();
    }

    List<Working> workings(String... names) {
        return end.workings().stream()
                .filter(working -> names.length == 0 || List.of(names).contains(working.name()))
                .toList();
    }

    /** Those of the highest budget and of the life that ends first. */
    List<Working> governingWorkings() {
        Budget budget = end.fatigue().budget();
        TwinView.Forecast forecast = end.forecast();
        return Stream.concat(
                        workings("budget").stream()
                                .filter(working ->
                                        budget != null && budget.segment().equals(working.segment())),
                        workings("life").stream()
                                .filter(working -> forecast != null
                                        && !forecast.shortRecord()
                                        && forecast.segment().equals(working.segment())))
                .toList();
    }
}
