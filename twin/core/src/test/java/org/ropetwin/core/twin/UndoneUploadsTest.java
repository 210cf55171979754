package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** Every upload and withdrawal can be undone, leaving the figures that there would have been without it. */
class UndoneUploadsTest {
    private static final int CASES = Integer.getInteger("cases", 40);

    private record Block(Samples samples, long recorded, String upload) {}

    private record Withdrawal(String id, Period period, Period received) {}

    /** Streams, uploads, withdrawals and retractions in any order, over samples that repeat, contradict and fill one another. */
    private static final class Muddle {
        final Rig rig = new Rig(Rig.SLOW_STAY).watched();
        final List<Block> blocks = new ArrayList<>();
        final List<Withdrawal> withdrawals = new ArrayList<>();
        /** For each upload and withdrawal that is undone, its retraction. */
        final Map<String, String> undone = new HashMap<>();

        final List<String> ids = new ArrayList<>();
        final Map<Long, List<Object>> shown = new TreeMap<>();
        final Random random;
        final long step;
        final int slots;

        Muddle(int seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            step = List.of(Times.SECOND, Times.MINUTE, Times.HOUR).get(seed % 3);
            slots = seed % 5 == 0 ? 24_000 : 1500;
            rig.now = Rig.START + (slots + 1) * step + 400 * Times.DAY;
            for (int act = 0; act < 14; act++) {
                rig.now += Times.SECOND;
                switch (random.nextInt(8)) {
                    case 0, 1 -> send(null);
                    case 2, 3, 4 -> send("u" + act);
                    case 5 -> withdraw("w" + act);
                    default -> toggle("r" + act);
                }
                rig.now += Times.SECOND;
                switch (random.nextInt(4)) {
                    case 0 -> rig.restart();
                    case 1 -> shown.put(rig.now, figures(rig.settle()));
                    default -> {}
                }
            }
            rig.settle();
        }

        void send(String upload) {
            int from = random.nextInt(slots);
            int size = 1 + random.nextInt(slots - from);
            // A hair off is the same instant; half a step off is another.
            long shift = List.of(0L, 0L, 0L, step / 16, step / 2).get(random.nextInt(5));
            int version = random.nextInt(3);
            long[] times = LongStream.range(from, from + size)
                    .map(slot -> Rig.START + slot * step + shift)
                    .toArray();
            double[] values = IntStream.range(from, from + size)
                    .mapToDouble(slot -> 400 + 50 * Math.sin(slot * (version == 0 ? 0.7 : 1.3)) + slot % 7)
                    .toArray();
            if (upload != null) {
                for (int i = random.nextInt(4); i > 0; i--) {
                    values[random.nextInt(size)] = Double.NaN;
                }
                rig.announce(upload, size);
                ids.add(upload);
            }
            Samples all = new Samples(times, values, step);
            for (int start = 0, end; start < size; start = end) {
                end = Math.min(size, start + 1 + random.nextInt(size));
                Block block = new Block(all.slice(start, end), ++rig.now, upload);
                blocks.add(block);
                rig.apply(new Event.Readings("T", block.samples(), upload));
            }
        }

        void withdraw(String id) {
            long from = Rig.START + random.nextInt(slots) * step - step / 4;
            Period period = new Period(from, from + (1 + random.nextInt(slots)) * step);
            withdrawals.add(new Withdrawal(id, period, new Period(Times.DAWN, rig.now + 1)));
            ids.add(id);
            assertThat(rig.attempt("{type: withdrawal, id: %s, from: %s, to: %s}"
                                    .formatted(id, Times.text(period.from()), Times.text(period.to())))
                            .problem())
                    .isNull();
        }

        void toggle(String id) {
            if (!ids.isEmpty()) {
                String target = ids.get(random.nextInt(ids.size()));
                String retraction = undone.remove(target);
                if (retraction == null) {
                    undone.put(target, id);
                }
                assertThat(rig.attempt("{type: retraction, id: %s, of: %s}"
                                        .formatted(id, retraction == null ? target : retraction))
                                .problem())
                        .isNull();
            }
        }

        /** What stands of each block, in the order of arrival. */
        List<Block> standing() {
            return blocks.stream()
                    .filter(block -> !undone.containsKey(block.upload()))
                    .map(block -> {
                        Samples all = block.samples();
                        int[] kept = IntStream.range(0, all.size())
                                .filter(i -> withdrawals.stream()
                                        .noneMatch(each -> !undone.containsKey(each.id())
                                                && each.period().holds(all.times()[i])
                                                && each.received().holds(block.recorded())))
                                .toArray();
                        return new Block(
                                new Samples(
                                        Arrays.stream(kept)
                                                .mapToLong(i -> all.times()[i])
                                                .toArray(),
                                        Arrays.stream(kept)
                                                .mapToDouble(i -> all.values()[i])
                                                .toArray(),
                                        step),
                                block.recorded(),
                                null);
                    })
                    .toList();
        }

        /** The contract in a few lines: the first value for an instant stands. */
        List<Double> expectedValues() {
            Map<Long, Double> byInstant = new TreeMap<>();
            for (Block block : standing()) {
                for (int i = 0; i < block.samples().size(); i++) {
                    if (!Double.isNaN(block.samples().values()[i])) {
                        byInstant.putIfAbsent(
                                block.samples().times()[i] / (step / 2),
                                block.samples().values()[i]);
                    }
                }
            }
            return List.copyOf(byInstant.values());
        }
    }

    private static List<Object> figures(Rig rig, String... when) {
        TwinView twin = rig.twin(when);
        TwinView.ChannelView channel = twin.channels().get(0);
        return Arrays.asList(
                twin.samples(),
                twin.fatigue().cycles(),
                (float) twin.fatigue().damage(),
                channel.missing(),
                channel.conflicts(),
                channel.min(),
                channel.max());
    }

    private static IntStream seeds() {
        return IntStream.range(0, CASES);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whatIsUndoneLeavesNoTraceAndThePastStaysPut(int seed) {
        Muddle muddle = new Muddle(seed);
        List<Double> expected = muddle.expectedValues();
        Answers.SamplePage page =
                muddle.rig.ask(Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES, "limit", "50000"));
        assertThat(page.raw().stream().filter(Objects::nonNull).toList()).isEqualTo(expected);
        double damage = Rig.astm(expected)[1];
        assertThat(muddle.rig.twin().fatigue().damage()).isCloseTo(damage, within(1e-9 * damage));

        Rig spared = new Rig(Rig.SLOW_STAY);
        for (Block block : muddle.standing()) {
            spared.now = block.recorded();
            spared.apply(new Event.Readings("T", block.samples()));
        }
        spared.now = muddle.rig.now;
        List<Object> found = figures(muddle.rig);
        List<Object> wanted = figures(spared.settle());
        assertThat(found).isEqualTo(wanted);

        muddle.shown.forEach((time, then) -> assertThat(figures(muddle.rig, "asOf", Times.text(time)))
                .as("as of %s", Times.text(time))
                .isEqualTo(then));
    }

    private static Stream<SimulatedLife> lives() {
        return IntStream.range(0, CASES / 2).mapToObj(SimulatedLife::new);
    }

    /** The wrong upload is the right one an hour early, as with a wrong zone, and it comes first. */
    @ParameterizedTest
    @MethodSource("lives")
    void aWrongUploadThatIsRetractedLeavesTheVerdictOfTheRightOne(SimulatedLife life) {
        Rig rig = new Rig(life.asset()).watched();
        rig.now = life.end() + 1;
        life.statements.forEach(statement -> rig.say(statement.yaml()));
        for (String upload : List.of("wrong", "right")) {
            rig.announce(
                    upload,
                    life.channels.values().stream().mapToLong(Samples::size).sum());
            life.channels.forEach((name, samples) -> {
                rig.now++;
                rig.apply(new Event.Readings(name, samples.shifted(upload.equals("wrong") ? -Times.HOUR : 0), upload));
            });
            rig.settle();
        }
        rig.now++;
        TwinView twin = rig.say("{type: retraction, of: wrong}").pass(3).twin();

        TwinView replayed = Delivery.replay(life);
        assertThat(List.of(
                        twin.samples(),
                        twin.strength().broken(),
                        twin.fatigue().cycles(),
                        twin.channels().get(0).conflicts()))
                .as(life.toString())
                .isEqualTo(List.of(
                        replayed.samples(),
                        replayed.strength().broken(),
                        replayed.fatigue().cycles(),
                        0L));
        // An alert whose cause was taken away waits for a person, as after any correction.
        Set<String> right = rules(replayed.alerts());
        assertThat(rules(twin.alerts())).as(life.toString()).containsAll(right);
        for (Alert alert : Delivery.fromTheData(twin.alerts())) {
            if (!right.containsAll(rules(List.of(alert)))) {
                assertThat(alert.active()).as("%s: %s", life, alert.rule()).isFalse();
                rig.act(alert.severity() == Severity.DISCARD ? "close" : "acknowledge", alert);
            }
        }
        assertThat(rules(Delivery.fromTheData(rig.twin().alerts())))
                .as(life.toString())
                .isEqualTo(right);
    }

    private static Set<String> rules(List<Alert> alerts) {
        return alerts.stream()
                .map(alert -> alert.rule() + " " + alert.subject())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
