package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;

class TimeTest {
    @TempDir
    Path folder;

    private Read read(Stream<String> times, String... options) {
        int[] row = {0};
        String rows = times.map(time -> time + ";" + ++row[0] + "\n").collect(Collectors.joining());
        return Read.of(Read.write(folder.resolve("log.csv"), "time;tension\n" + rows), options);
    }

    private static long[] steps(Read read) {
        return IntStream.range(1, read.times().length)
                .mapToLong(i -> read.times()[i] - read.times()[i - 1])
                .distinct()
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-31T13:04:05.5Z",
                "2026-01-31 13:04:05,500",
                "2026-01-31T18:34:05.5+05:30",
                "2026-01-31 08:04:05.5 -0500",
                "20260131T130405.5Z",
                "2026/01/31 13:04:05.5 UTC",
                "31.01.2026 13:04:05.5",
                "31/01/26 13:04:05.5",
                "1/31/2026 1:04:05.5 PM",
                "31-Jan-2026 13:04:05.5",
                "January 31, 2026 13:04:05.5",
                "2026-01-31T13:04:05.499999999Z",
                "1769864645,5",
                "1769864645500",
                "1769864645500000",
                "1769864645500000000",
                "46053,5445081019",
            })
    void readsAnyUsualTime(String time) {
        assertThat(read(Stream.of(time)).times()).containsExactly(Read.micros("2026-01-31T13:04:05.5Z"));
    }

    @Test
    void joinsSeparateDateAndTimeColumns() {
        Path file =
                Read.write(folder.resolve("a"), "Date,Time,tension\n2026-01-31,23:59:59,1\n2026-02-01,00:00:00,2\n");
        assertThat(Read.of(file, "zone=+01:00").times())
                .containsExactly(Read.micros("2026-01-31T22:59:59Z"), Read.micros("2026-01-31T23:00:00Z"));
    }

    @Test
    void aTimeOfDayRunsThroughMidnight() {
        assertThat(steps(read(Stream.of("23:59:58", "23:59:59", "00:00:00")))).containsExactly(1_000_000);
    }

    @Test
    void asksWhetherTheDayOrTheMonthComesFirst() {
        List<String> times = List.of("03/04/2026 10:00", "03/04/2026 10:01");
        assertThatThrownBy(() -> read(times.stream())).hasMessageContainingAll("03/04/2026", "--date-order");
        assertThatThrownBy(() -> read(Stream.of("01/04/2026", "02/04/2026", "03/04/2026")))
                .hasMessageContaining("--date-order");
        assertThat(read(times.stream(), "date-order=mdy").channel().start()).isEqualTo("2026-03-04T10:00:00Z");
        assertThat(read(Stream.concat(times.stream(), Stream.of("13/04/2026 10:00")))
                        .channel()
                        .start())
                .isEqualTo("2026-04-03T10:00:00Z");
        assertThat(read(Stream.of("03/04/2026 23:50", "03/05/2026 00:00"))
                        .channel()
                        .start())
                .isEqualTo("2026-03-04T23:50:00Z");
    }

    @Test
    void asksWhetherANumberIsSecondsOrASpreadsheetDate() {
        assertThatThrownBy(() -> read(Stream.of("46053", "46054"))).hasMessageContaining("--time-unit");
        assertThat(read(Stream.of("46053", "46054"), "time-unit=serial")
                        .channel()
                        .start())
                .isEqualTo("2026-01-31T00:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 60})
    void keepsEverySampleWhenTheClocksGoBack(int minutes) {
        Instant start = Instant.parse("2026-10-24T22:00:00Z");
        List<String> times = new ArrayList<>(IntStream.range(0, 300 / minutes)
                .mapToObj(i -> LocalDateTime.ofInstant(start.plusSeconds(60L * minutes * i), ZoneId.of("Europe/Oslo"))
                        .toString())
                .toList());
        Read read = read(times.stream(), "zone=Europe/Oslo");
        assertThat(read.values()).hasSize(times.size()).isSorted();
        assertThat(read.times()[0]).isEqualTo(Read.micros(start.toString()));
        assertThat(steps(read)).containsExactly(60_000_000L * minutes);
        assertThatThrownBy(() -> read(times.stream())).hasMessageContaining("--zone");
        Collections.reverse(times);
        assertThat(read(times.stream(), "zone=Europe/Oslo").times()).isEqualTo(read.times());
    }

    @Test
    void refusesATimeThatTheClocksSkipped() {
        assertThatThrownBy(() -> read(Stream.of("2026-03-29 01:30", "2026-03-29 02:30"), "zone=Europe/Oslo"))
                .hasMessageContainingAll("line 3", "never happened");
    }

    @Test
    void timesCoarserThanTheSamplesNeedTheRate() {
        // Starts 0.7 s into a second, and stops from 3 s to 5 s.
        List<String> times = IntStream.range(7, 70)
                .filter(i -> i < 30 || i >= 50)
                .mapToObj(i -> "2026-01-31 12:00:0" + i / 10)
                .toList();
        assertThatThrownBy(() -> read(times.stream())).hasMessageContaining("--rate");
        Read read = read(times.stream(), "rate=10");
        assertThat(read.values()).hasSize(43);
        assertThat(read.channel().start()).isEqualTo("2026-01-31T12:00:00.700Z");
        assertThat(read.channel().firstGaps()).containsExactly(new ReadSummary.Gap(2.2, 2.0));
        assertThatThrownBy(() -> read(times.stream(), "rate=2")).hasMessageContaining("more rows than --rate");
    }

    @Test
    void aRateThatContradictsTheTimesIsAnError() {
        assertThatThrownBy(() -> read(Stream.of("0", "1", "2"), "rate=10")).hasMessageContaining("--time-column none");
        assertThat(steps(read(Stream.of("0", "1", "2"), "rate=10", "time-column=none")))
                .containsExactly(100_000);
    }

    @ParameterizedTest
    @CsvSource({"3, 4", "128, 4", "80, 3", "256, 3", "1024, 6"})
    void roundedTimesComeOutAsTheSameRecordSentInBlocks(double rate, int decimals) {
        Read read = read(
                IntStream.range(0, 6000).mapToObj(i -> String.format(Locale.GERMANY, "%." + decimals + "f", i / rate)));
        assertThat(read.times())
                .isEqualTo(Samples.regular(0, rate, read.values()).times());
    }

    @Test
    void singlePrecisionTimesComeOutOnTheirGrid() {
        Read read = Read.of(Read.write(folder.resolve("a.ts"), Specimens.sima(0.1, new double[108_000])), "channel=2");
        assertThat(steps(read)).containsExactly(100_000);
    }

    @Test
    void aRepeatedTimeCountsOnceAndIsReported() {
        Read read = read(Stream.of("0", "1", "2", "3", "3", "4", "5", "6", "7"));
        assertThat(read.values()).containsExactly(1, 2, 3, 4, 6, 7, 8, 9);
        assertThat(read.warnings())
                .contains("1 sample(s) have the time of another but a different value, first at 3.0 s");
    }

    @Test
    void rowsCloseTogetherAreAllKept() {
        assertThat(read(Stream.of("0", "60", "61", "120", "180", "240")).values())
                .hasSize(6);
    }

    @Test
    void rowsOutOfOrderAreSortedOnlyWhenAsked() {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, 100_000).boxed().toList());
        Collections.shuffle(order, new Random(4));
        Path file = Read.write(
                folder.resolve("a"),
                "time (s),tension\n"
                        + order.stream().map(i -> i + "," + i + "\n").collect(Collectors.joining()));
        assertThatThrownBy(() -> Read.of(file)).hasMessageContainingAll("out of order", "--sort");
        assertThat(Read.of(file, "sort=true").values())
                .isEqualTo(IntStream.range(0, 100_000).asDoubleStream().toArray());
    }

    @Test
    void filesFromZeroFollowOneAnotherFromTheStart() {
        Read.write(folder.resolve("runs/run10.csv"), "time,tension\n0,3\n1,4\n");
        Read.write(folder.resolve("runs/run2.csv"), "Time,Tension\n0,1\n1,2\n");
        Read.write(folder.resolve("runs/notes.txt"), "Simulated\n");
        Read read = Read.of(folder.resolve("runs"), "start=2026-01-31 13:00", "zone=Europe/Oslo");
        assertThat(read.values()).containsExactly(1, 2, 3, 4);
        assertThat(read.times())
                .isEqualTo(Samples.regular(Read.micros("2026-01-31T12:00:00Z"), 1, 1, 2, 3, 4)
                        .times());
        assertThat(read.warnings()).contains("Left out", "notes.txt");
        try (LoadHistory history = LoadHistory.open(List.of(folder.resolve("runs")), ReadOptions.NONE)) {
            assertThatThrownBy(history::requireDates).hasMessageContaining("--start");
        }
    }

    @Test
    void datedFilesMergeInAnyOrderAndOverlapsCountOnce() {
        Path early = Read.write(folder.resolve("a"), "time,tension\n1769860800,1\n1769860801,2\n1769860802,3\n");
        Path late = Read.write(folder.resolve("b"), "time,tension\n1769860801.1,2\n1769860802.1,9\n1769860803.1,4\n");
        Read read = Read.of(List.of(late, early));
        assertThat(read.values()).containsExactly(1, 2, 3, 4);
        assertThat(read.warnings()).contains("1 sample(s) came twice", "1 sample(s) have the time of another");
    }
}
