package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchiveWait;
import org.ropetwin.core.archive.ArchivedFile;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.TallyFormat;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archiving.ArchivePolicy;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.signal.Chunk;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** A twin gives the same answers whatever has moved to the archive, and says so when it cannot read a file. */
class ArchiveTest {
    private static final int CASES = Integer.getInteger("cases", 12);
    private static final int DAYS = 12;
    private static final String UNREADABLE = "archive-unreadable";

    /** One value a minute, from a slot on. */
    private static Samples minutes(double from, int count, int version) {
        return Samples.regular(
                Rig.START + Times.ofSeconds(60 * from),
                1 / 60.0,
                IntStream.range((int) from, (int) from + count)
                        .mapToDouble(slot -> 300 + 30 * Math.sin(slot * (0.7 + version)) + slot % 7)
                        .toArray());
    }

    private static Rig withHistory(boolean archived) {
        Rig rig = archived ? new Rig(Rig.SLOW_STAY).archived() : new Rig(Rig.SLOW_STAY);
        rig.now = Rig.START + DAYS * Times.DAY;
        rig.apply(new Event.Readings("T", minutes(0, DAYS * 1440, 0)));
        return rig.settle();
    }

    private static List<Double> raw(Rig rig, String... when) {
        String[] asked =
                Stream.concat(Stream.of("limit", "50000"), Stream.of(when)).toArray(String[]::new);
        return rig.ask(Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES, asked))
                .raw();
    }

    private static List<Object> answers(Rig rig, String... when) {
        TwinView twin = rig.twin(when);
        return Arrays.asList(
                twin.status(),
                twin.samples(),
                twin.fatigue().cycles(),
                (float) twin.fatigue().damage(),
                twin.channels().get(0).conflicts(),
                raw(rig, when),
                Json.MAPPER.valueToTree(rig.ask(Object.class, Question.of(Question.Kind.SERIES, when))));
    }

    /** What a reader of the files alone would find. */
    private static List<Double> inFiles(Rig rig) {
        List<Double> values = new ArrayList<>();
        List<ArchivedFile> index =
                new ArchiveIndex(rig.store, "T").startingIn(Key.OfSignal.CHUNK.letter, Period.ALL, 1000);
        assertThat(rig.archive.sampleFiles())
                .containsExactlyInAnyOrderElementsOf(
                        index.stream().map(ArchivedFile::name).toList());
        for (ArchivedFile file : index) {
            assertThat(file.partial()).isFalse();
            for (int i = 0; i < file.times().length; i++) {
                Arrays.stream(Chunk.decode(rig.archive.records.read(file.place(i)))
                                .values())
                        .forEach(values::add);
            }
        }
        return values;
    }

    private static IntStream seeds() {
        return IntStream.range(0, CASES);
    }

    /** Late blocks, corrections and withdrawals, while the archive comes and goes and the archiver's proposals grow stale. */
    @ParameterizedTest
    @MethodSource("seeds")
    void answersAsIfThereWereNoArchive(int seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Rig plain = withHistory(false);
        Rig rig = withHistory(true);
        assertThat(rig.archive.sampleFiles()).hasSizeGreaterThan(10);
        List<String> ids = new ArrayList<>();
        List<Long> moments = new ArrayList<>();
        for (int act = 0; act < 12; act++) {
            Archiver.Step stale = rig.archive.away ? null : rig.archive.propose();
            rig.archive.away = random.nextInt(3) == 0;
            rig.archive.moves = random.nextBoolean();
            int from = random.nextInt(DAYS * 1440);
            int count = 1 + random.nextInt(Math.min(4000, DAYS * 1440 - from));
            String period = "from: %s, to: %s".formatted(Rig.at(60.0 * from - 10), Rig.at(60.0 * (from + count) - 10));
            String statement = switch (random.nextInt(7)) {
                case 0 -> "{type: withdrawal, id: s%d, %s}".formatted(act, period);
                case 1 -> "{type: calibration, id: s%d, channel: T, gain: 1.1, %s}".formatted(act, period);
                case 2 ->
                    ids.isEmpty()
                            ? null
                            : "{type: retraction, id: r%d, of: %s}"
                                    .formatted(act, ids.remove(random.nextInt(ids.size())));
                default -> null;
            };
            if (statement != null && !statement.contains("retraction")) {
                ids.add("s" + act);
            }
            Samples late = minutes(from + (random.nextBoolean() ? 0.5 : 0), count, random.nextInt(2));
            for (Rig each : List.of(plain, rig)) {
                each.now += Times.SECOND;
                if (statement == null) {
                    each.apply(new Event.Readings("T", late));
                } else {
                    assertThat(each.attempt(statement).problem()).isNull();
                }
            }
            if (stale != null) {
                rig.archive.accept(stale);
            }
            if (random.nextInt(4) == 0) {
                rig.restart();
            }
            plain.settle();
            rig.settle();
            moments.add(rig.now);
        }
        rig.archive.away = false;
        rig.archive.moves = true;
        rig.pass(1).pass(1);
        plain.pass(2);
        rig.twin().alerts().stream()
                .filter(alert -> alert.rule().equals(UNREADABLE))
                .forEach(alert -> rig.act("acknowledge", alert));

        assertThat(answers(rig)).isEqualTo(answers(plain));
        String[] part = {
            "from", Rig.at(random.nextInt(5 * 86_400)), "to", Rig.at(6 * 86_400 + random.nextInt(5 * 86_400))
        };
        assertThat(answers(rig, part).subList(1, 7))
                .isEqualTo(answers(plain, part).subList(1, 7));
        for (int i = 0; i < 3; i++) {
            String[] then = {"asOf", Times.text(moments.get(random.nextInt(moments.size())))};
            assertThat(answers(rig, then).subList(1, 7))
                    .isEqualTo(answers(plain, then).subList(1, 7));
        }
        List<Double> inFiles = inFiles(rig);
        assertThat(inFiles).isNotEmpty().isEqualTo(raw(plain).subList(0, inFiles.size()));
    }

    @Test
    void theStoreKeepsLittleMoreThanTheNewestSamples() {
        Rig rig = withHistory(true);
        ArchiveIndex index = new ArchiveIndex(rig.store, "T");
        assertThat(index.series('c', ArchivedRecords.NONE).firstStored(Period.ALL, 100))
                .hasSizeLessThan(6);
        assertThat(index.series('l', ArchivedRecords.NONE).firstStored(Period.ALL, 100))
                .hasSizeLessThan(8);
        assertThat(rig.twin().fatigue().damage())
                .isCloseTo(
                        Rig.astm(Arrays.stream(minutes(0, DAYS * 1440, 0).values())
                                .boxed()
                                .toList())[1],
                        withinPercentage(1e-7));
    }

    @Test
    void samplesStayUntilTheyAreOldByTheirArrivalToo() {
        Rig rig = new Rig(Rig.SLOW_STAY).archived();
        rig.archive.policy = new ArchivePolicy(2 * Times.DAY, 3, new TallyFormat());
        rig.restart();
        rig.now = Rig.START + DAYS * Times.DAY;
        rig.apply(new Event.Readings("T", minutes(0, DAYS * 1440, 0)));
        assertThat(rig.settle().pass(2 * 86_400 - 1).archive.files).isEmpty();
        assertThat(rig.pass(1).archive.files).isNotEmpty();
    }

    @Test
    void nothingLeavesTheStoreUntilItsFileHasBeenReadBack() {
        Rig rig = withHistory(false).archived();
        int chunks = rig.store.all("tT\0c").size();
        rig.archive.garbles = true;
        assertThatThrownBy(rig::settle).hasMessageContaining("cannot be read back whole");
        assertThat(rig.store.all("tT\0c")).hasSize(chunks);

        rig.archive.garbles = false;
        assertThat(inFiles(rig.settle())).hasSizeGreaterThan(10 * 1440);
    }

    @Test
    void aTwinStartsAndRaisesAlertsWithNoArchive() {
        Rig rig = new Rig(Rig.SLOW_STAY).archived();
        rig.archive.policy = new ArchivePolicy(2 * Times.DAY, 3, new TallyFormat());
        rig.restart();
        IntStream.range(0, DAYS)
                .forEach(day -> rig.send(
                        "T",
                        day * 86_400,
                        1 / 60.0,
                        minutes(day * 1440, 1440, 0).values()));
        assertThat(rig.archive.sampleFiles()).hasSizeGreaterThan(10);
        rig.say("{type: replacement, id: new, time: %s}".formatted(Rig.at(3.3 * 86_400)));
        double damage = rig.twin().fatigue().damage();
        rig.archive.away = true;
        rig.restart();
        assertThat(rig.settle().twin().fatigue().damage()).isEqualTo(damage);
        assertThat(rig.summary().status()).isEqualTo(Status.OK);

        rig.send("T", DAYS * 86_400, 1 / 60.0, 300, 1000, 300);
        assertThat(rig.open()).contains("overload").doesNotContain(UNREADABLE);
    }

    @Test
    void lateReadingsAndCorrectionsWaitWhileLiveOnesRaiseAlerts() {
        Rig rig = withHistory(true);
        rig.archive.away = true;
        rig.apply(new Event.Readings("T", minutes(2000.5, 10, 0)));
        assertThat(rig.settle().summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.twin().governing().message())
                .contains("samples/asset=stay/channel=T/2026-01/", "late readings are kept but not counted");
        assertThatThrownBy(() -> raw(rig)).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(() -> rig.ask(Object.class, Question.of(Question.Kind.TREND, "from", Rig.at(11 * 86_400))))
                .isInstanceOf(UnavailableException.class);
        assertThat(raw(rig, "from", Rig.at(DAYS * 86_400 - 600))).hasSize(10);

        rig.say("{type: calibration, channel: T, gain: 1.1, to: %s}".formatted(Rig.at(86_400)));
        rig.send("T", DAYS * 86_400, 1 / 60.0, 300, 1000, 300);
        assertThat(rig.only("overload").announce()).isTrue();
        assertThat(rig.only(UNREADABLE).active()).isTrue();

        rig.archive.away = false;
        assertThat(rig.pass(1).twin().samples()).isEqualTo(DAYS * 1440 + 13);
        assertThat(rig.only(UNREADABLE).active()).isFalse();
        assertThat(rig.twin().unknowns()).isEmpty();
    }

    @Test
    void noFigureIsGivenFromPartOfItsDataAndNoAlertEnds() {
        Rig rig = withHistory(true);
        rig.send("T", 1000.5 * 60, 1, 1000);
        Alert overload = rig.only("overload");
        rig.archive.moves = false;
        // The block drops the tallies above it, and the archive goes before they are summed again.
        rig.apply(new Event.Readings("T", minutes(9000.5, 1, 0)));
        rig.archive.away = true;
        rig.pass(1);

        assertThat(rig.summary().damage()).isNull();
        assertThat(rig.summary().status()).isNotEqualTo(Status.OK);
        assertThat(rig.summary().governing().message()).contains("tallies/asset=stay");
        assertThat(rig.only("overload")).isEqualTo(overload);
        assertThatThrownBy(rig::twin).isInstanceOf(UnreadableFileException.class);
    }

    @Test
    void newSamplesAreJudgedForOverloadWhenTheRopesLifeCannotBeSummed() {
        Rig rig = withHistory(true);
        rig.archive.away = true;
        rig.say("{type: replacement, time: %s}".formatted(Rig.at(3.3 * 86_400)));
        rig.send("T", DAYS * 86_400, 1 / 60.0, 300, 1000, 300);
        assertThat(rig.only("overload").announce()).isTrue();
        assertThat(rig.summary().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.ask(Answers.Alerts.class, Question.of(Question.Kind.ALERTS))
                        .alerts())
                .extracting(Alert::rule)
                .contains("overload", UNREADABLE);
    }

    @Test
    void whatWaitsOnOneChannelHoldsBackNeitherAnotherNorNewFiles() {
        Rig rig = withHistory(true);
        rig.define(Rig.SLOW_STAY.replace("id: stay", "id: stay\nstructure: B")
                + "  air: {measures: temperature, from: structure}\n");
        Samples air = minutes(0, DAYS * 1440, 0);
        rig.apply(new Event.StructureValues("B", "air", Times.DAWN, Times.END, air.times(), air.values()));
        rig.settle().archive.away = true;
        rig.apply(new Event.StructureValues(
                "B",
                "air",
                Times.DAWN,
                Times.END,
                air.times(),
                minutes(0, DAYS * 1440, 1).values()));
        rig.apply(new Event.Readings("T", minutes(2000.5, 10, 0)));
        assertThat(ArchiveWait.in(rig.store).events()).containsOnlyKeys("air", "T");

        assertThat(rig.ask(SampleCounts.class, new Question.Counts("T", minutes(DAYS * 1440, 5, 0))))
                .isEqualTo(new SampleCounts(5, 0, 0, 0));
        rig.send("T", DAYS * 86_400, 1 / 60.0, 300, 1000, 300);
        assertThat(rig.only("overload").announce()).isTrue();
    }

    @Test
    void aSearchOfThePastReadsFewFilesInEachStep() {
        Rig rig = withHistory(true);
        rig.archive.moves = false;
        rig.define(Rig.SLOW_STAY + "limits: {tension: 0.22}\n");
        int steps = 0;
        for (; rig.archive.running.hasWork(); steps++) {
            rig.archive.read.clear();
            rig.tick();
            assertThat(rig.archive.read).filteredOn(ArchiveLayout::holdsSamples).hasSizeLessThan(7);
        }
        assertThat(steps).isGreaterThan(3);
        assertThat(rig.only("overload").occurred()).startsWith("2026-01-01T00:");
    }

    @Test
    void aMissingOrDamagedFileIsNamedAndFoundBeforeAnyoneAsks() {
        Rig rig = withHistory(true);
        String name = rig.archive.sampleFiles().get(3);
        byte[] whole = rig.archive.files.remove(name);
        assertThatThrownBy(() -> raw(rig)).hasMessageContaining(name + " is missing");
        rig.archive.files.put(name, Arrays.copyOf(whole, whole.length - 1));
        assertThatThrownBy(() -> raw(rig)).hasMessageContaining(name + " is damaged");

        for (int round = 0; round < 500 && rig.raised(UNREADABLE).isEmpty(); round++) {
            rig.pass(0.01);
        }
        assertThat(rig.only(UNREADABLE).message()).contains(name);

        rig.archive.files.put(name, whole);
        assertThat(rig.pass(1).pass(1).only(UNREADABLE).active()).isFalse();
    }

    @Test
    void aReplacedFileIsKeptForARestoredBackup() {
        Rig rig = withHistory(true);
        List<Store.Item> backup = rig.store.all("");
        List<Double> then = raw(rig);
        rig.say("{type: withdrawal, from: %s, to: %s}".formatted(Rig.at(86_400), Rig.at(3 * 86_400)));
        assertThat(inFiles(rig)).isEqualTo(raw(rig).subList(0, inFiles(rig).size()));

        rig.store.deleteRange("", "~");
        backup.forEach(item -> rig.store.put(item.key(), item.value()));
        rig.restart();
        assertThat(raw(rig)).isEqualTo(then);
    }
}
