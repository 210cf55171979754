package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.TwinView;

/** One way for a simulated life to reach a live twin. */
final class Delivery {
    enum Way {
        /** A minute at a time, as it happens. */
        STREAMED,
        /** Each channel in one block, up to each stop. */
        IN_BLOCKS,
        /** The same blocks cut up, repeated and shuffled, with restarts, and with recounts and solves left under way. */
        SHUFFLED,
        /** Streamed, with some samples among them whose clock jumped ahead. */
        WITH_STRAYS
    }

    /** Alerts about arrival, which the promise of one verdict leaves out. */
    static final Set<String> OF_ARRIVAL = Set.of("sensor-silent", "sensor-clock");

    final Rig rig;

    /** The twin as it was shown at each stop, before people acted, by the time then. */
    final NavigableMap<Long, TwinView> shown = new TreeMap<>();

    private final SimulatedLife life;
    private final Way way;
    private final Random random;

    /** Without {@code people}, all statements come first and nobody acts on an alert, as in a replay. */
    Delivery(SimulatedLife life, Way way, boolean people) {
        this.life = life;
        this.way = way;
        random = new Random(life.seed + way.name().length());
        rig = new Rig(life.asset()).watched();
        if (!people) {
            rig.now = way == Way.STREAMED || way == Way.WITH_STRAYS ? life.start : life.end();
            life.statements.forEach(statement -> rig.say(statement.yaml()));
        }
        long from = Times.DAWN;
        for (long stop : people ? life.stops : List.of(life.end())) {
            Period part = new Period(from, stop + 1);
            List<SimulatedLife.Statement> due = life.statements.stream()
                    .filter(statement -> people && part.holds(statement.due()))
                    .toList();
            deliver(part, due.stream().filter(each -> !each.correction()).toList());
            rig.now = Math.max(rig.now, stop) + 1;
            rig.settle().pass(0.001);
            shown.put(rig.now, rig.twin());
            rig.now++;
            if (people) {
                act(stop);
            }
            due.stream().filter(SimulatedLife.Statement::correction).forEach(each -> rig.attempt(each.yaml()));
            from = part.to();
        }
        rig.settle().pass(3);
        rig.twin().alerts().stream()
                .filter(alert -> OF_ARRIVAL.contains(alert.rule()))
                .forEach(alert -> rig.act("close", alert));
    }

    private static Samples within(Samples all, Period period) {
        return all.slice(
                Samples.indexOf(all.times(), 0, all.size(), period.from()),
                Samples.indexOf(all.times(), 0, all.size(), period.to()));
    }

    private void deliver(Period part, List<SimulatedLife.Statement> findings) {
        if (way == Way.STREAMED || way == Way.WITH_STRAYS) {
            stream(part, findings);
            return;
        }
        rig.now = Math.max(rig.now, part.to());
        List<Runnable> steps = new ArrayList<>();
        life.channels.forEach((name, all) -> {
            Samples samples = within(all, part);
            for (int from = 0; from < samples.size(); ) {
                int to = way == Way.IN_BLOCKS
                        ? samples.size()
                        : Math.min(
                                samples.size(),
                                from + 1 + random.nextInt(random.nextInt(3) == 0 ? 3 : 1 + samples.size() / 3));
                Samples block = samples.slice(Math.max(0, from - random.nextInt(3)), to);
                for (int copies = 1 + random.nextInt(6) / 5; copies > 0; copies--) {
                    steps.add(() -> rig.apply(new Event.Readings(name, block)));
                }
                from = to;
            }
        });
        findings.forEach(finding -> steps.add(
                () -> assertThat(rig.attempt(finding.yaml()).problem()).isNull()));
        if (way == Way.SHUFFLED) {
            Collections.shuffle(steps, random);
        }
        for (Runnable step : steps) {
            rig.now++;
            step.run();
            if (way == Way.SHUFFLED) {
                interrupt();
            }
        }
    }

    private void interrupt() {
        switch (random.nextInt(12)) {
            case 0 -> {
                rig.restart();
                rig.solves.clear();
            }
            case 1, 2, 3, 4 -> rig.tick();
            case 5 -> rig.watchStructure();
            case 6 -> {
                if (!rig.solves.isEmpty()) {
                    rig.solveOne();
                }
            }
            default -> {}
        }
    }

    private void stream(Period part, List<SimulatedLife.Statement> findings) {
        Deque<SimulatedLife.Statement> left = new ArrayDeque<>(findings);
        long[] times = within(life.channels.get("T"), part).times();
        long from = part.from();
        for (int next = 0; next < times.length; next = Samples.indexOf(times, 0, times.length, from)) {
            Period minute = new Period(from, Math.min(part.to(), Math.max(life.start, times[next] + Times.MINUTE)));
            rig.now = Math.max(rig.now + 1, minute.to());
            life.channels.forEach((name, all) -> {
                Samples block = within(all, minute);
                if (block.size() > 0) {
                    rig.apply(new Event.Readings(name, block));
                    stray(name, block, within(all, part));
                }
            });
            while (!left.isEmpty() && left.getFirst().due() < minute.to()) {
                rig.attempt(left.removeFirst().yaml());
            }
            rig.settle();
            from = minute.to();
        }
        left.forEach(finding -> rig.attempt(finding.yaml()));
    }

    /** The last value again, stamped hours ahead. Another block must follow before the stop, to show it up. An overload would rightly stay. */
    private void stray(String channel, Samples block, Samples part) {
        long last = block.times()[block.size() - 1];
        if (way == Way.WITH_STRAYS
                && last < part.times()[part.size() - 1]
                && random.nextInt(30) == 0
                && (!channel.equals("T") || block.values()[block.size() - 1] < 0.9 * SimulatedLife.FORCE_KN + 60)) {
            rig.now++;
            rig.apply(new Event.Readings(
                    channel,
                    Samples.single(rig.now + (4 + random.nextInt(19)) * Times.HOUR, block.values()[block.size() - 1])));
        }
    }

    /** What is done to an alert depends on what it is about, and not on its number. */
    private void act(long stop) {
        for (Alert alert : rig.twin().alerts()) {
            if (!OF_ARRIVAL.contains(alert.rule())) {
                switch (new SplittableRandom(Objects.hash(alert.rule(), alert.occurred(), stop)).nextInt(5)) {
                    case 0, 1 -> rig.act("close", alert);
                    case 2 -> rig.act("acknowledge", alert);
                    case 3 -> rig.say("{type: shelve, alert: " + alert.id() + ", until: 2026-06-01}");
                    default -> {}
                }
            }
        }
    }

    /** Every alert that came from the data and was not withdrawn. */
    List<Alert> alerts() {
        return fromTheData(rig.ask(Answers.Alerts.class, Question.of(Question.Kind.ALERTS, "closed", "true"))
                .alerts());
    }

    static List<Alert> fromTheData(List<Alert> alerts) {
        return alerts.stream()
                .filter(alert -> !OF_ARRIVAL.contains(alert.rule()) && !alert.wasWithdrawn())
                .toList();
    }

    /** The evidence of a cause that still holds is rewritten only now and then, so its words are compared once it is over. */
    static List<String> describe(List<Alert> alerts, boolean words) {
        return alerts.stream()
                .map(alert -> String.join(
                        " | ",
                        alert.rule(),
                        alert.subject(),
                        alert.occurred(),
                        alert.severity().word(),
                        alert.state().word(),
                        alert.active() ? "active" : words ? alert.message() : "over"))
                .sorted()
                .toList();
    }

    static TwinView replay(SimulatedLife life) {
        try (LocalTwin twin = new LocalTwin(AssetFile.parse(Rig.tree(life.asset())))) {
            life.statements.forEach(statement -> twin.state(Rig.tree(statement.yaml()), life.end()));
            life.channels.forEach(twin::add);
            return twin.view();
        }
    }
}
