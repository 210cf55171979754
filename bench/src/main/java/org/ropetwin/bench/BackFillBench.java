package org.ropetwin.bench;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.core.Period;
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
import org.ropetwin.core.view.TwinView;

/** The twin as it was known before so many days at 1 Hz were back-filled, in a store in memory. */
@State(Scope.Benchmark)
public class BackFillBench {
    private static final long START = Times.parse("start", "2025-01-01");
    private static final long THEN = START + 400 * Times.DAY;
    private static final long NOW = THEN + Times.MINUTE;

    @Param({"2", "20", "200"})
    public int days;

    private final Store store = new MemoryStore();
    private final TwinFactory twins = new TwinFactory("stay", Mechanisms.ALL);

    @Setup
    public void fill() {
        Twin twin = twins.open(store);
        twin.apply(
                new RecordedEvent(THEN, Event.Statement.define("benchmark", HistoryBench.tree(HistoryBench.ASSET))),
                Effects.NONE);
        SplittableRandom random = new SplittableRandom(1);
        twin.apply(
                new RecordedEvent(THEN, HistoryBench.readings(THEN - 600 * Times.SECOND, 600, random)), Effects.NONE);
        for (int day = 0; day < days; day++) {
            twin.apply(
                    new RecordedEvent(NOW, HistoryBench.readings(START + day * Times.DAY, 86_400, random)),
                    Effects.NONE);
        }
        do {
            twin.tick(NOW, Effects.NONE);
        } while (twin.hasWork());
    }

    @Benchmark
    public TwinView asOfBefore() {
        return twins.answer(store, new Question.Figures(new Question.When(Period.ALL, THEN)), NOW, NOW, Progress.NONE);
    }
}
