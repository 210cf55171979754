package org.ropetwin.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Overlay;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.Twin;
import org.ropetwin.core.twin.TwinFactory;
import org.ropetwin.core.view.TwinView;

/** One more statement on a short and on a long ledger, and the twin read after it, in a store in memory. */
@State(Scope.Benchmark)
public class LedgerBench {
    private static final long START = Times.parse("start", "2025-01-01");

    private static final String ASSET = """
            id: hoist
            kind: hoist-rope
            length: 500 m
            rope: {construction: six-strand, diameter: 36 mm, breaking-load: 900 kN}
            fatigue: {curve: dnv-os-e301-stranded}
            discard-rules: [{set: iso-4309, lay: ordinary, core: steel}]
            channels: {T: {measures: tension, unit: kN}}
            """;

    @Param({"50", "5000"})
    public int entries;

    private final Store filled = new MemoryStore();
    private final TwinFactory twins = new TwinFactory("hoist", Mechanisms.ALL);
    private Store store = filled;
    private Twin twin = twins.open(filled);
    private int stated;

    /** Daily inspections, some with a finding, among calibrations and exclusions. */
    private static JsonNode statement(int number) {
        String day = Times.text(START + number * Times.DAY);
        String hour = "from: " + day + ", to: " + Times.text(START + number * Times.DAY + Times.HOUR);
        String yaml = switch (number % 4) {
            case 0 -> "{type: calibration, channel: T, gain: " + (1 + number * 1e-6) + ", " + hour + "}";
            case 1 -> "{type: exclusion, " + hour + "}";
            case 2 ->
                "{type: inspection, method: visual, time: " + day + ", findings: [{position: " + 20 * (number % 5)
                        + " m, broken: 1}]}";
            default ->
                "{type: inspection, method: diameter, time: " + day + ", findings: [{position: " + number % 400
                        + " m, diameter: 35.9 mm}]}";
        };
        return Documents.parse(yaml.getBytes(StandardCharsets.UTF_8), "benchmark");
    }

    private long now() {
        return START + (stated + 1) * Times.DAY;
    }

    private void state(Event.Statement statement) {
        List<Solve> solves = new ArrayList<>();
        Effects effects = new Effects() {
            @Override
            public void solve(Solve solve) {
                solves.add(solve);
            }

            @Override
            public void replied(Reply reply) {
                if (reply.problem() != null) {
                    throw new IllegalStateException(reply.problem());
                }
            }
        };
        twin.apply(new RecordedEvent(now(), statement), effects);
        solves.forEach(solve -> twin.apply(new RecordedEvent(now(), solve.run()), Effects.NONE));
    }

    @Setup
    public void fill() {
        state(Event.Statement.define(
                "benchmark", Documents.parse(ASSET.getBytes(StandardCharsets.UTF_8), "benchmark")));
        twin.apply(
                new RecordedEvent(
                        now(),
                        new Event.Readings(
                                "T",
                                Samples.regular(
                                        START,
                                        1,
                                        IntStream.range(0, 7200)
                                                .mapToDouble(i -> 150 + 20 * Math.sin(i))
                                                .toArray()))),
                Effects.NONE);
        // Stored directly, since stating each in turn would take the square of the time.
        for (stated = 0; stated < entries; stated++) {
            Ledger.save(filled, Entry.of(stated + 2, "@" + (stated + 2), now(), "benchmark", statement(stated)));
        }
    }

    @Setup(Level.Iteration)
    public void goBack() {
        stated = entries;
        store = new Overlay(filled);
        twin = twins.open(store);
        stateAndRead();
    }

    @Benchmark
    public TwinView stateAndRead() {
        state(Event.Statement.of("benchmark", statement(stated++)));
        return twins.answer(store, Question.present(), now(), now(), Progress.NONE);
    }
}
