package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;

/** A history gives the same figures however it is cut, ordered, repeated, corrected and interrupted. */
class OneAnswerTest {
    private static final int SEEDS = 1000;

    private static final String ASSET = Rig.STAY + """
              E: {measures: strain, unit: microstrain, temperature-channel: air, reference-temperature: 10 degC}
              air: {measures: temperature, unit: degC}
            """;

    @Test
    void anyDeliveryGivesTheFiguresOfOneCleanPass() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Story story = new Story(new Random(seed), seed % 25 == 0);
            assertSame(story.messy(), story.clean(), seed);
        }
    }

    @Test
    void theCleanPassIsAnAstmCountOfTheSamplesThatItSaysItCounted() {
        for (int seed = 0; seed < 50; seed++) {
            Rig rig = new Story(new Random(seed), seed % 10 == 0).clean();
            String installed =
                    Objects.requireNonNullElse(rig.twin().segments().get(0).installed(), Rig.at(-1e8));
            Answers.SamplePage page = rig.ask(
                    Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES, "from", installed, "limit", "50000"));
            double[] expected = Rig.astm(IntStream.range(0, page.time().size())
                    .filter(i -> page.flag().get(i).equals("counted"))
                    .mapToObj(i -> page.value().get(i) / 1e3)
                    .toList());
            assertThat(rig.twin().fatigue().cycles()).as("seed %d", seed).isEqualTo(expected[0]);
            assertThat(rig.twin().fatigue().damage())
                    .as("seed %d", seed)
                    .isCloseTo(expected[1], within(1e-9 * expected[1]));
            assertThat(rig.twin().channels().get(0).dropouts())
                    .isEqualTo(
                            rig
                                    .ask(Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES, "limit", "50000"))
                                    .flag()
                                    .stream()
                                    .filter("dropout"::equals)
                                    .count());
        }
    }

    @Test
    void whatWasKnownEarlierCanBeShownAgain() {
        for (int seed = 0; seed < 150; seed++) {
            Story story = new Story(new Random(seed), seed % 25 == 0);
            Rig rig = story.messy();
            assertSame(rig.twin("asOf", Times.text(story.lookedAt)), story.seenThen, seed);
        }
    }

    private static void assertSame(Rig actual, Rig expected, int seed) {
        // A life budget runs up to the moment at which it is read.
        actual.now = expected.now = Math.max(actual.now, expected.now);
        assertSame(actual.twin(), expected.twin(), seed);
        Summary live = actual.summaries.get(actual.summaries.size() - 1);
        double damage = expected.twin().fatigue().damage();
        assertThat(Objects.requireNonNullElse(live.damage(), 0.0))
                .as("the live twin, seed %d", seed)
                .isCloseTo(damage, within(1e-9 * damage));
    }

    private static void assertSame(TwinView actual, TwinView expected, int seed) {
        assertSame(
                Json.tree(List.of(actual.samples(), actual.channels(), actual.segments())),
                Json.tree(List.of(expected.samples(), expected.channels(), expected.segments())),
                "seed " + seed + ": ");
    }

    private static void assertSame(JsonNode actual, JsonNode expected, String path) {
        assertThat(actual.size()).as(path).isEqualTo(expected.size());
        if (expected.isDouble()) {
            assertThat(actual.asDouble())
                    .as(path)
                    .isCloseTo(expected.asDouble(), within(1e-9 * Math.abs(expected.asDouble())));
        } else if (expected.isArray()) {
            IntStream.range(0, expected.size())
                    .forEach(i -> assertSame(actual.get(i), expected.get(i), path + "/" + i));
        } else if (expected.isObject()) {
            // Texts and dates are rounded figures, which the last bit can tip.
            expected.propertyStream()
                    .filter(field ->
                            !List.of("notes", "earliest", "likely", "latest").contains(field.getKey())
                                    || field.getValue().isNumber())
                    .forEach(field ->
                            assertSame(actual.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }

    /** A simulated history with its faults and corrections. */
    private static final class Story {
        private final Random random;
        private final Map<String, Samples> channels = new LinkedHashMap<>();
        private final List<String> statements = new ArrayList<>();
        private final long end;
        private long lookedAt;
        private TwinView seenThen;

        Story(Random random, boolean large) {
            this.random = random;
            int size = large ? 9000 + random.nextInt(9000) : 20 + random.nextInt(random.nextInt(8) == 0 ? 2000 : 400);
            long period =
                    List.of(10_000L, 1_000_000L, 60_000_000L, 900_000_000L).get(random.nextInt(4));
            long[] times = new long[size];
            long time = Rig.START - random.nextInt(size) * period;
            for (int i = 0; i < size; i++) {
                time += random.nextInt(size) < 2 ? period * (5 + random.nextInt(3000)) : period;
                times[i] = time;
            }
            end = time + 2 * Times.DAY;
            channels.put("T", new Samples(times, load(size), period));
            channels.put(
                    "E",
                    new Samples(
                            times,
                            Arrays.stream(load(size)).map(value -> 4 * value).toArray(),
                            period));
            long[] sparse = Arrays.stream(times)
                    .filter(each -> random.nextInt(size) < 12)
                    .toArray();
            channels.put(
                    "air",
                    new Samples(sparse, random.doubles(sparse.length, -5, 30).toArray(), 0));
            Supplier<String> sometime = () -> Times.text(times[random.nextInt(size)] + random.nextInt(2));
            Supplier<String> span = () -> {
                int from = random.nextInt(size - 1);
                return "from: " + Times.text(times[from]) + ", to: "
                        + Times.text(times[from + 1 + random.nextInt(size - from - 1)]);
            };
            List<String> possible = List.of(
                    "{type: calibration, channel: T, gain: 0.95, offset: 3 kN, " + span.get() + "}",
                    "{type: calibration, channel: air, offset: 2 K, " + span.get() + "}",
                    "{type: exclusion, " + span.get() + "}",
                    "{type: sensor-replacement, channel: T, gain: 1.02, time: " + sometime.get() + "}",
                    "{type: replacement, time: " + sometime.get() + "}");
            possible.stream().filter(each -> random.nextBoolean()).forEach(statements::add);
        }

        private double[] load(int size) {
            double[] values = new double[size];
            double swing = 5 + random.nextInt(60);
            for (int i = 0; i < size; i++) {
                values[i] = Math.round(400 + swing * Math.sin(i * 0.7) + swing * random.nextGaussian() / 2);
            }
            for (double fault : new double[] {0, 0, Double.NaN, 99_999, 444}) {
                int from = random.nextInt(size);
                Arrays.fill(values, from, Math.min(size, from + random.nextInt(1 + size / 8)), fault);
            }
            values[random.nextInt(size)] += 190;
            return values;
        }

        Rig clean() {
            Rig rig = new Rig(ASSET);
            rig.now = end;
            statements.forEach(rig::say);
            List.of("air", "T", "E").forEach(name -> rig.apply(new Event.Readings(name, channels.get(name))));
            return rig.pass(2);
        }

        Rig messy() {
            Rig rig = new Rig(ASSET);
            rig.now = end;
            List<Runnable> steps = new ArrayList<>();
            channels.forEach((name, samples) -> {
                for (int from = 0; from < samples.size(); ) {
                    int to = Math.min(
                            samples.size(),
                            from + 1 + random.nextInt(random.nextBoolean() ? 3 : 1 + samples.size() / 4));
                    Samples block = samples.slice(Math.max(0, from - random.nextInt(3) * random.nextInt(9)), to);
                    for (int copies = 1 + random.nextInt(5) / 4; copies > 0; copies--) {
                        steps.add(() -> rig.apply(new Event.Readings(name, block)));
                    }
                    from = to;
                }
            });
            // From nearly in order, with a few blocks delayed, to wholly shuffled.
            for (int moves = random.nextInt(2 * steps.size()) >> random.nextInt(6); moves > 0; moves--) {
                steps.add(random.nextInt(steps.size()), steps.remove(random.nextInt(steps.size())));
            }
            statements.forEach(statement -> steps.add(
                    random.nextInt(steps.size() + 1),
                    () -> assertThat(rig.attempt(statement).problem()).isNull()));
            int mistake = random.nextInt(steps.size());
            steps.add(mistake, () -> rig.attempt("{type: calibration, id: mistake, channel: T, gain: 1.5}"));
            steps.add(
                    mistake + 1 + random.nextInt(steps.size() - mistake),
                    () -> rig.attempt("{type: retraction, of: mistake}"));
            steps.add(random.nextInt(steps.size()), () -> {
                seenThen = rig.settle().twin();
                lookedAt = rig.now;
            });
            for (Runnable step : steps) {
                rig.now += 1 + random.nextInt(1000);
                step.run();
                if (random.nextInt(12) == 0) {
                    rig.restart();
                } else if (random.nextInt(6) == 0) {
                    rig.tick();
                }
            }
            return rig.pass(2).pass(2);
        }
    }
}
