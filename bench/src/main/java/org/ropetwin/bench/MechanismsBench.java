package org.ropetwin.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.budget.BudgetMechanism;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.fatigue.FatigueMechanism;
import org.ropetwin.core.forecast.ForecastMechanism;
import org.ropetwin.core.line.LineMechanism;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.MechanismSet;
import org.ropetwin.core.overload.OverloadMechanism;
import org.ropetwin.core.sensor.SensorMechanism;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.strength.StrengthMechanism;
import org.ropetwin.core.twin.Twin;
import org.ropetwin.core.twin.TwinFactory;

/** What the mechanisms that a plain stay does not use cost it: one second of three channels at 100 Hz, taken in and judged. */
@State(Scope.Benchmark)
public class MechanismsBench {
    private static final long START = Times.parse("start", "2025-01-01");
    private static final List<String> CHANNELS = List.of("T", "T2", "T3");
    private static final Set<Class<?>> USED = Set.of(
            FatigueMechanism.class,
            BudgetMechanism.class,
            StrengthMechanism.class,
            ForecastMechanism.class,
            OverloadMechanism.class,
            SensorMechanism.class,
            LineMechanism.class);

    @Param({"all", "used"})
    public String mechanisms = "all";

    private final double[][] blocks = new double[64][];
    private Twin twin = new TwinFactory("stay", Mechanisms.ALL).open(new MemoryStore());
    private int second;

    @Setup(Level.Iteration)
    public void define() {
        List<Mechanism> chosen = Mechanisms.ALL.list().stream()
                .filter(each -> mechanisms.equals("all") || USED.contains(each.getClass()))
                .toList();
        twin = new TwinFactory("stay", new MechanismSet(chosen, Mechanisms.ALL.presenter())).open(new MemoryStore());
        String asset = HistoryBench.ASSET.replace(
                "channels: {", "channels: {T2: {measures: tension, unit: kN}, T3: {measures: tension, unit: kN}, ");
        twin.apply(
                new RecordedEvent(START, Event.Statement.define("benchmark", HistoryBench.tree(asset))), Effects.NONE);
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(
                blocks,
                block -> IntStream.range(100 * block, 100 * block + 100)
                        .mapToDouble(i -> Math.rint(1500 + 80 * Math.sin(i * Math.PI / 32) + 3 * random.nextDouble()))
                        .toArray());
        second = 0;
    }

    @Benchmark
    public void oneSecond() {
        long from = START + second * Times.SECOND;
        Samples samples = Samples.regular(from, 100, blocks[second++ % blocks.length]);
        for (String channel : CHANNELS) {
            twin.apply(new RecordedEvent(from + Times.SECOND, new Event.Readings(channel, samples)), Effects.NONE);
        }
        twin.tick(from + Times.SECOND, Effects.NONE);
    }
}
