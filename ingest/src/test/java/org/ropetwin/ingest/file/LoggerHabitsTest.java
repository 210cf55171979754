package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What loggers, simulations and dashboards write around and among their numbers. All values are made up. */
class LoggerHabitsTest {
    static final String CATMAN = """
HBM_CATMAN_DATAFILE_40

02.02.2026
09:15
CHANNELS: 4
SEPARATOR: 59
MAXLINES: 5

Zeit  1 - Standardmessrate;tension;Luft;Zeit  2 - Langsame Messrate
s;kN;\u00b0C;s
T0 =02.02.2026 09:10:00;T0 =02.02.2026 09:10:00;T0 =02.02.2026 09:10:01;T0 =02.02.2026 09:10:01
dt =0,83 ms;dt =0,83 ms;dt =1000 ms;dt =1000 ms
0;0;0;0
Nullwert 0;Nullwert 0;Nullwert 0;Nullwert 0

0,00;100,500;11,500;0,00;
0,00;150,500;11,750;1,00;
0,00;-1000000,000;;;
0,00;160,500;;;
2,00;100,500;;;
""";

    @TempDir
    Path folder;

    private Read read(String text, String... options) {
        return Read.of(Read.write(folder.resolve("log.csv"), text), options);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.5|1.5|1", "0|1|0"})
    void aChannelBesideOtherTimesThanItIsGivenIsWarnedOf(String first, String second, int warnings) {
        String text = "time,A,time,B\n0,10," + first + ",20\n1,50," + second + ",60\n";
        assertThat(read(text, "channel=A").summary().warnings())
                .noneMatch(warning -> warning.contains("--time-column"));
        assertThat(read(text, "channel=B").summary().warnings())
                .filteredOn(warning -> warning.contains("--time-column 3"))
                .hasSize(warnings);
        assertThat(read(text, "channel=B", "time-column=3").summary().warnings())
                .noneMatch(warning -> warning.contains("--time-column"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,tension\n0,10\n1,50\n2,20\nTotal,80\n",
                "time;tension\n0;10\n1;50\n2;20\n\nMinimum;10\nMaximum;50\nMean;26,7\nStd. dev.;20,8\nExported by J. Doe",
                "n,time,tension\n1,0,10\n2,1,50\n3,2,20\nSum,,80\n",
                "n,tension\n1,10\n2,50\n3,20\nTotal,80\n",
                "tension\n10\n50\n20\n\nEnd of file\n\n",
                " Time Tension\n (s) (N)\n 0 10\n 1 50\n 2 20\n\nThe run ended on 02-Feb-2026 at 08:00:09.\n",
                "time tension\n0 10\n1 50\n2 20\n3 rows selected.\n"
            })
    void closingLinesAreLeftOutWithAWarning(String text) {
        Read read = read(text, "rate=1");
        assertThat(read.values()).containsExactly(10, 50, 20);
        assertThat(read.warnings()).contains("closing line(s)");
    }

    @Test
    void wordsAmongTheRowsAndAFaultyLastRowAreStillErrors() {
        assertThatThrownBy(() -> read("time,tension\n0,10\n1,50\nTotal,60\n2,20\n"))
                .hasMessageContainingAll("line 4", "'Total'");
        assertThatThrownBy(() -> read("time,tension\n0,10\n1,50\n2x,20\n")).hasMessageContaining("line 4");
        assertThatThrownBy(() -> read("time,tension\n0,10\n1,50\n" + "Monday,5\n".repeat(500)))
                .hasMessageContaining("line 4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Rate: 1\n\nEvents\nType\tEvent\tTime\tComment\n1\tstoring started\t0\t\n2\tstoring stopped\t3\t\n\nData1\nTime (s)\tTension (kN)\n0\t10\n1\t50\n2\t20\n",
                "load,signal\n0,0\n50,1\n100,2\n150,3\n\ntime,tension\ns,kN\n0,10\n1,50\n2,20\n"
            })
    void aSmallTableAboveTheDataIsLeftOut(String text) {
        Read read = read(text);
        assertThat(read.values()).containsExactly(10, 50, 20);
        assertThat(read.channel().unit()).isEqualTo("kN");
        assertThat(read.warnings()).contains("stands above the data");
    }

    @Test
    void unitsInCellsAreBroughtToOne() {
        Read read = read("Time;tension\n0;0 N\n1;950,5 N\n2;1,02kN\n3;\n4;0,5\u00a0MN\n");
        assertThat(read.values()).containsExactly(0, 950.5, 1020, Double.NaN, 500_000);
        assertThat(read.channel().unit()).isEqualTo("N");
        assertThat(read("time,tension\n500 ms,95 t\n1 s,96 t\n").times()).containsExactly(500_000, 1_000_000);
        assertThat(read("time,tension (kN)\n0,950\n1,1.02 MN\n").values()).containsExactly(950, 1020);
        assertThatThrownBy(() -> read("time,tension\n0,950\n1,1.02 K\n"))
                .hasMessageContainingAll("line 3", "has a unit");
        assertThatThrownBy(() -> read("time,tension\n0,1.02 K\n1,950\n"))
                .hasMessageContainingAll("line 3", "has no unit");
        assertThatThrownBy(() -> read("time,tension\n0,950 kN\n1,4 mm\n")).hasMessageContainingAll("line 3", "mm");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " 9.9E+37",
                " -9.91e37",
                " 3.4028235E38",
                " 1e30",
                " INF",
                " -INF",
                " inf",
                " -Inf",
                " Infinity",
                " -1.797693e308",
                " ********",
                "********"
            })
    void aValueOutOfRangeIsMissingAndPointedOut(String cell) {
        Read read = read("time tension\n0.0 10\n1.0" + cell + "\n2.0 20\n");
        assertThat(read.values()).containsExactly(10, Double.NaN, 20);
        assertThat(read.warnings()).contains("1 value(s) are marked as out of range");
    }

    @Test
    void notesThatMentionQuantitiesAreLeftOutOfAFolder(@TempDir Path card) {
        Read.write(card.resolve("a.csv"), "time,tension\n0,10\n1,50\n");
        Read.write(
                card.resolve("notes.txt"),
                "North stay, 2 Hz, new cell, checked, wet\nSouth stay, 10 Hz, old cell\nEast stay, 10 Hz, old cell\n");
        Read read = Read.of(card);
        assertThat(read.values()).containsExactly(10, 50);
        assertThat(read.warnings()).contains("Left out", "notes.txt");
    }

    @Test
    void aQualityMayStandBeforeEachSignal() {
        Read read = read(
                "time,Quality,a,Quality,b,Quality,tension\n0,Bad,1,Good,1,Good,10\n1,Good,1,Good,1,Bad,99\n2,Good,1,Bad,1,Good,20\n");
        assertThat(read.values()).containsExactly(10, Double.NaN, 20);
    }

    @Test
    void severalCodesMayStandForNoValue() {
        assertThat(read("time,tension\n0,10\n1,-9999\n2,ERR\n3,7999.0\n", "missing=-9999;err;7999")
                        .channel()
                        .missing())
                .isEqualTo(3);
    }

    @Test
    void rowsThatARestartWritesAgainCountOnce() {
        IntFunction<String> row = i -> i + "," + i % 7 + "\n";
        String first = IntStream.range(0, 60_000)
                .mapToObj(row)
                .collect(Collectors.joining("", "Run of 08:00\nt,tension\n", ""));
        String again = IntStream.range(100, 61_000)
                .mapToObj(row)
                .collect(Collectors.joining("", "Run of 09:30\nt,tension\n", ""));
        Read read = read(first + again);
        assertThat(read.values())
                .isEqualTo(IntStream.range(0, 61_000).mapToDouble(i -> i % 7).toArray());
        assertThat(read.warnings()).contains("59900 row(s) repeat earlier times");
        assertThat(read("t,tension\n0,1\n1,5\n2,3\n1,5\n2,3\n3,4\n").values()).containsExactly(1, 5, 3, 4);
        for (String other : List.of("1,6", "1.5,5")) {
            assertThatThrownBy(() -> read("time,tension\n0,1\n1,5\n2,3\n" + other + "\n2,3\n3,4\n"))
                    .hasMessageContainingAll("line 5", "out of order");
        }
    }

    @Test
    void fullWidthDigitsAndNoBreakSpacesAreOrdinary() {
        Read read = read(
                "time,stay\u00a0force\u202f(kN)\n\uff12\uff10\uff12\uff16-01-31 12\uff1a00,\uff11\uff12\uff0e\uff15\n2026-01-31 12:01,\uff0d\uff13\n",
                "channel=stay force");
        assertThat(read.values()).containsExactly(12.5, -3);
        assertThat(read.channel().name()).isEqualTo("stay force");
        assertThat(read.channel().start()).isEqualTo("2026-01-31T12:00:00Z");
    }

    @Test
    void catmanChannelsHaveTheirOwnUnitRateAndStart() {
        Read fast = read(CATMAN, "zone=Europe/Berlin");
        long start = Read.micros("2026-02-02T08:10:00Z");
        assertThat(fast.values()).containsExactly(100.5, 150.5, Double.NaN, 160.5, 100.5);
        assertThat(fast.times()).containsExactly(start, start + 833, start + 1667, start + 2500, start + 2_000_000);
        assertThat(fast.channel().unit()).isEqualTo("kN");
        Read slow = read(CATMAN, "zone=Europe/Berlin", "channel=Luft");
        assertThat(slow.values()).containsExactly(11.5, 11.75);
        assertThat(slow.times()).containsExactly(start + 1_000_000, start + 2_000_000);
    }

    @Test
    void catmansDatesAreAskedAboutWhereTheyCouldBeEither() {
        String english = CATMAN.replace("02.02.2026", "2/3/2026").replace(',', '.');
        assertThatThrownBy(() -> read(english)).hasMessageContaining("--date-order");
        assertThat(read(english, "date-order=mdy").channel().start()).isEqualTo("2026-02-03T09:10:00Z");
    }

    @Test
    void catmanWithNamesAloneTimesEachSignalByTheChannelBeforeIt() {
        Read read = read(
                "Time  1 - default sample rate [s]\ta [kN]\tTime  2 - slow sample rate [s]\ttension [kN]\n0.000\t1\t0.000\t10\n0.020\t2\t1.000\t50\n0.040\t3\t\t\n");
        assertThat(read.times()).containsExactly(0, 1_000_000);
    }

    @Test
    void aSimaCountMayLeaveOutARecordButTheFileMayNot() {
        byte[] series = Specimens.sima(0.5, 10, 50, 20, 60, 10);
        series[4]--;
        Path file = Read.write(folder.resolve("run.ts"), series);
        Read.write(folder.resolve("run.key"), "time\ntension\nEND\n");
        assertThat(Read.of(file).values()).containsExactly(10, 50, 20, 60, 10);
        for (int lost : new int[] {4, 20}) {
            Read.write(file, Arrays.copyOf(series, series.length - lost));
            assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("cut short");
        }
    }
}
