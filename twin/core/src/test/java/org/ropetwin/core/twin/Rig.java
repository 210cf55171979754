package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.KeptCopies;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.line.StructureWatch;
import org.ropetwin.core.mechanism.MechanismSet;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;

/** A live twin on a store in memory, with a clock that the test moves and a host that runs its solves. */
final class Rig {
    static final long START = Times.parse("start", "2026-01-01T00:00:00Z");

    /** 1 kN is 1 MPa, and N = 2e6 (145 / range)^4 above the knee. */
    static final String STAY = """
            id: stay
            kind: stay-cable
            length: 100 m
            rope: {construction: locked-coil, diameter: 38 mm, metal-area: 1000 mm2, wires: 100, wire-strength: 1570 MPa, breaking-load: 1400 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels:
              T: {measures: tension, unit: kN}
              breaks: {measures: broken-wires}
            """;

    /** For histories that are sampled slowly to keep them short. */
    static final String SLOW_STAY = STAY.replace("unit: kN", "unit: kN, resolves-cycles: true");

    /** A solve depends on its version alone, and the same few come up in many tests. */
    private static final Map<String, Event.Solved> SOLVED = new ConcurrentHashMap<>();

    final MemoryStore store = new MemoryStore();
    final List<Alert> alerts = new ArrayList<>();
    final List<Summary> summaries = new ArrayList<>();
    final List<Solve> solves = new ArrayList<>();
    final List<MeanTensions> loads = new ArrayList<>();
    final List<String> refusals = new ArrayList<>();
    final List<Map.Entry<String, Event>> sent = new ArrayList<>();
    final String id;
    long now = START;
    boolean retired;
    Store host = store;

    /** Give it one to have the line watched for drops. */
    Store structure;

    MechanismSet mechanisms;
    TwinFactory factory;
    /** Null unless it is {@link #archived}. */
    ArchiveRig archive = Boolean.getBoolean("archived") ? new ArchiveRig(this) : null;

    private Twin twin;
    private Reply reply;

    final Effects effects = new Effects() {
        @Override
        public void replied(Reply given) {
            reply = given;
        }

        @Override
        public void defined(JsonNode definition, boolean isRetired) {
            retired = isRetired;
        }

        @Override
        public void alerted(Alert alert) {
            alerts.add(alert);
        }

        @Override
        public void summarised(Summary summary) {
            summaries.add(summary);
        }

        @Override
        public void solve(Solve solve) {
            solves.add(solve);
        }

        @Override
        public void loaded(MeanTensions load) {
            loads.add(MeanTensions.decode(load.encode()));
        }

        @Override
        public void sent(String twin, Event event) {
            sent.add(Map.entry(twin, event));
        }

        @Override
        public void refused(Event.Readings readings, String reason) {
            refusals.add(reason);
        }
    };

    Rig(String yaml) {
        this(yaml, Mechanisms.of(tree(yaml).path("id").asText()));
    }

    Rig(String yaml, MechanismSet mechanisms) {
        this.mechanisms = mechanisms;
        id = tree(yaml).path("id").asText();
        restart();
        assertThat(define(yaml).problem()).isNull();
    }

    static JsonNode tree(String yaml) {
        return Documents.parse(yaml.getBytes(StandardCharsets.UTF_8), "test");
    }

    static String at(double seconds) {
        return Times.text(START + Times.ofSeconds(seconds));
    }

    void restart() {
        factory = new TwinFactory(id, mechanisms);
        if (archive != null) {
            archive.restart();
        } else {
            twin = factory.open(host);
        }
    }

    /** From now on it moves all that it can to an archive, each time that it has settled. {@code -Darchived=true} does so for every rig. */
    Rig archived() {
        archive = new ArchiveRig(this);
        restart();
        return this;
    }

    /** Through the stored form, as in the service. */
    void apply(Event event) {
        RecordedEvent recorded = RecordedEvent.decode(new RecordedEvent(now, event).encode());
        if (archive != null) {
            archive.step(running -> running.apply(recorded, effects));
        } else {
            twin.apply(recorded, effects);
        }
    }

    Reply define(String yaml) {
        apply(Event.Statement.define("ann", tree(yaml)));
        return reply;
    }

    Reply attempt(String yaml) {
        apply(Event.Statement.of("ann", tree(yaml)));
        return reply;
    }

    Rig say(String yaml) {
        assertThat(attempt(yaml).problem()).isNull();
        return settle();
    }

    /** Sends a block as it ends, unless the clock is past that already. */
    Rig send(String channel, double fromSeconds, double rateHz, double... values) {
        now = Math.max(now, START + Times.ofSeconds(fromSeconds + (values.length - 1) / rateHz));
        return push(channel, fromSeconds, rateHz, values).settle();
    }

    void tick(long heardUntil) {
        if (archive != null) {
            archive.step(running -> running.tick(now, heardUntil, effects));
        } else {
            twin.tick(now, heardUntil, effects);
        }
    }

    void tick() {
        tick(now);
    }

    Rig settle() {
        do {
            while (!solves.isEmpty()) {
                solveOne();
            }
            watchStructure();
            tick();
        } while (!solves.isEmpty()
                || (archive != null ? archive.running.hasWork() : twin.hasWork())
                || (structure != null && !loads.isEmpty()));
        if (archive != null) {
            archive.round();
        }
        return this;
    }

    void solveOne() {
        Solve solve = solves.remove(0);
        apply(SOLVED.computeIfAbsent(solve.version(), version -> solve.run()));
    }

    void watchStructure() {
        while (structure != null && !loads.isEmpty()) {
            StructureWatch.apply(structure, loads.remove(0)).forEach(told -> apply(told.drop()));
        }
    }

    Rig watched() {
        structure = new MemoryStore();
        return this;
    }

    /** Without waiting for recounts or solves. */
    Rig push(String channel, double fromSeconds, double rateHz, double... values) {
        Samples samples = Samples.regular(START + Times.ofSeconds(fromSeconds), rateHz, values);
        apply(new Event.Readings(channel, samples));
        tick();
        return this;
    }

    /** Records an upload's entry. Its samples come with {@link Event.Readings} that name it. */
    Rig announce(String upload, long samples) {
        apply(Event.Statement.of(
                "ann",
                new Upload(
                                upload,
                                List.of(new Upload.File(upload + ".csv", "00", 1)),
                                Map.of("zone", "UTC"),
                                List.of(),
                                List.of(),
                                samples,
                                null,
                                List.of())
                        .body()));
        assertThat(reply.problem()).isNull();
        return this;
    }

    Rig upload(String upload, String channel, Samples samples) {
        announce(upload, samples.size()).apply(new Event.Readings(channel, samples, upload));
        return settle();
    }

    Rig act(String type, Alert alert) {
        return say("{type: " + type + ", alert: '" + alert.id() + "'"
                + (type.equals("close") ? ", decision: seen}" : "}"));
    }

    /** Stands for a release that reads the stored ledger another way, and starts it. */
    Rig amendLedger(String was, String now) {
        for (Store.Item item : store.all("e")) {
            Stored.put(
                    store,
                    item.key(),
                    tree(Stored.read(item.value(), JsonNode.class).toString().replace(was, now)));
        }
        restart();
        return this;
    }

    Summary summary() {
        return summaries.get(summaries.size() - 1);
    }

    /** The rules of the alerts that are open. */
    List<String> open() {
        return twin().alerts().stream().map(Alert::rule).toList();
    }

    Rig pass(double seconds) {
        now += Times.ofSeconds(seconds);
        return settle();
    }

    <T> T ask(Class<T> type, Question<?> question) {
        return type.cast(factory.answer(
                store,
                archive == null ? ArchivedRecords.NONE : KeptCopies.reading(store, archive.records),
                question,
                now,
                now,
                Progress.NONE));
    }

    TwinView twin(String... parameters) {
        return ask(TwinView.class, Question.of(Question.Kind.TWIN, parameters));
    }

    Answers.Comparison whatIf(String yaml) {
        return ask(Answers.Comparison.class, Question.read(Question.Kind.WHAT_IF, tree(yaml)));
    }

    /** Every alert of a rule that was ever given out, as it now stands. */
    List<Alert> raised(String rule) {
        Map<String, Alert> latest = new LinkedHashMap<>();
        alerts.stream().filter(alert -> alert.rule().equals(rule)).forEach(alert -> latest.put(alert.id(), alert));
        return List.copyOf(latest.values());
    }

    Alert only(String rule) {
        assertThat(raised(rule)).hasSize(1);
        return raised(rule).get(0);
    }

    long announcements(String rule) {
        return alerts.stream()
                .filter(alert -> alert.rule().equals(rule) && alert.announce())
                .count();
    }

    /** So many whole cycles between two loads, starting and ending at the first. */
    static double[] cycles(int count, double low, double high) {
        return IntStream.rangeClosed(0, 2 * count)
                .mapToDouble(i -> i % 2 == 0 ? low : high)
                .toArray();
    }

    /** A load that moves just enough not to be a flat line. */
    static double[] steady(int samples, double level) {
        return IntStream.range(0, samples)
                .mapToDouble(i -> level + 0.001 * (i % 2))
                .toArray();
    }

    /** prEN 1993-1-11 for locked coil, written out from the paper. */
    static double damage(double rangeMpa) {
        double knee = 145 * Math.pow(2e6 / 5e6, 0.25);
        return rangeMpa >= knee ? Math.pow(rangeMpa / 145, 4) / 2e6 : Math.pow(rangeMpa / knee, 6) / 5e6;
    }

    /** ASTM E1049 section 5.4.4, step by step: cycles and damage. */
    static double[] astm(List<Double> signal) {
        return astm(signal, Rig::damage);
    }

    static double[] astm(List<Double> signal, DoubleUnaryOperator curve) {
        List<Double> reversals = new ArrayList<>();
        for (double value : signal) {
            int n = reversals.size();
            if (n >= 2 && (value - reversals.get(n - 1)) * (reversals.get(n - 1) - reversals.get(n - 2)) > 0) {
                reversals.set(n - 1, value);
            } else if (n == 0 || value != reversals.get(n - 1)) {
                reversals.add(value);
            }
        }
        double[] sums = new double[2];
        BiConsumer<Double, Double> count = (range, times) -> {
            sums[0] += times;
            sums[1] += times * curve.applyAsDouble(range);
        };
        List<Double> open = new ArrayList<>();
        for (double point : reversals) {
            open.add(point);
            for (int n = open.size();
                    n >= 3
                            && Math.abs(open.get(n - 1) - open.get(n - 2))
                                    >= Math.abs(open.get(n - 2) - open.get(n - 3));
                    n = open.size()) {
                count.accept(Math.abs(open.get(n - 2) - open.get(n - 3)), n == 3 ? 0.5 : 1);
                open.subList(n - 3, n == 3 ? 1 : n - 1).clear();
            }
        }
        for (int i = 1; i < open.size(); i++) {
            count.accept(Math.abs(open.get(i) - open.get(i - 1)), 0.5);
        }
        return sums;
    }
}
