package org.ropetwin.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.Twin;
import org.ropetwin.core.twin.TwinFactory;

/** What a twin's work costs as its history grows: a simulated channel at 1 Hz, in a store in memory. */
@State(Scope.Benchmark)
public class HistoryBench {
    private static final long START = Times.parse("start", "2025-01-01");
    private static final long NOW = START + 400 * Times.DAY;

    static final String ASSET = """
            id: stay
            kind: stay-cable
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T: {measures: tension, unit: kN}}
            """;

    @Param({"36", "360"})
    public int days;

    private final Store store = new MemoryStore();
    private final TwinFactory twins = new TwinFactory("stay", Mechanisms.ALL);

    static Event readings(long from, int seconds, SplittableRandom random) {
        double[] values = IntStream.range(0, seconds)
                .mapToDouble(i -> Math.rint(1500 + 80 * Math.sin(i * 0.3) + 30 * random.nextDouble()))
                .toArray();
        return new Event.Readings("T", Samples.regular(from, 1, values));
    }

    static JsonNode tree(String yaml) {
        return Documents.parse(yaml.getBytes(StandardCharsets.UTF_8), "benchmark");
    }

    @Setup
    public void fill() {
        Twin twin = twins.open(store);
        twin.apply(new RecordedEvent(NOW, Event.Statement.define("benchmark", tree(ASSET))), Effects.NONE);
        SplittableRandom random = new SplittableRandom(1);
        for (int day = 0; day < days; day++) {
            twin.apply(new RecordedEvent(NOW, readings(START + day * Times.DAY, 86_400, random)), Effects.NONE);
        }
        twin.tick(NOW, Effects.NONE);
    }

    private JsonNode ask(Question<?> question) {
        return Json.tree(twins.answer(store, question, NOW, NOW, Progress.NONE));
    }

    @Benchmark
    public JsonNode readTheTwin() {
        return ask(Question.of(Question.Kind.TWIN));
    }

    @Benchmark
    public JsonNode drawTheWholeHistory() {
        return ask(Question.of(Question.Kind.SERIES));
    }

    @Benchmark
    public JsonNode previewACorrectionOfOneDay() {
        return ask(Question.read(
                Question.Kind.WHAT_IF,
                tree("events: [{type: calibration, channel: T, gain: 1.05, from: 2025-01-10, to: 2025-01-11}]")));
    }
}
