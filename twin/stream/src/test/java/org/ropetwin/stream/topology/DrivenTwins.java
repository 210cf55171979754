package org.ropetwin.stream.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.stream.Ropes;
import org.ropetwin.stream.SteppingClock;
import org.ropetwin.stream.archive.ArchiveSettings;
import org.ropetwin.stream.archive.SampleArchive;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.log.LogEnd;
import org.ropetwin.stream.solve.SolvePool;

/** The topology on Kafka's test driver, with one partition. */
final class DrivenTwins implements AutoCloseable {
    static final Topics TOPICS = new Topics("test", 1, 1, "log");

    final BlockingQueue<Event> solved = new LinkedBlockingQueue<>();
    final LocalTwins local;
    final TopologyTestDriver driver;
    private final SteppingClock clock;
    private final SolvePool solver;

    DrivenTwins(Path folder, SteppingClock clock) {
        this.clock = clock;
        MeterRegistry meters = new SimpleMeterRegistry();
        local = new LocalTwins(
                TOPICS,
                partition -> new LogEnd(-1, 0, false),
                true,
                new SampleArchive(ArchiveSettings.NONE, clock, meters),
                clock,
                meters);
        solver = new SolvePool((asset, event) -> CompletableFuture.runAsync(() -> solved.add(event)), meters);
        Properties properties = new Properties();
        properties.put("application.id", "test");
        properties.put("state.dir", folder.toString());
        driver = new TopologyTestDriver(TwinTopology.build(TOPICS, local, solver), properties);
    }

    private void append(String key, byte[] value, long arrived) {
        driver.createInputTopic(TOPICS.events(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, arrived / 1_000);
    }

    void append(String key, byte[] value) {
        append(key, value, clock.micros());
    }

    void append(String asset, Event event, long arrived) {
        append(asset, new RecordedEvent(arrived, event).encode(), arrived);
    }

    void append(String asset, Event event) {
        append(asset, event, clock.micros());
    }

    void define(String id) {
        append(id, Ropes.definition(id));
    }

    /** Gives one tick, if the time is enough for that. */
    void pass(Duration time) {
        clock.advance(time);
        driver.advanceWallClockTime(time);
    }

    /** What has come since it was last read. */
    List<KeyValue<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    TwinView view(String asset) {
        return local.answer(asset, Question.present(), Progress.NONE).orElseThrow();
    }

    @Override
    public void close() {
        driver.close();
        solver.close();
    }
}
