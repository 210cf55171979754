package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ropetwin.ingest.file.TdmsWriter.BIG_ENDIAN;
import static org.ropetwin.ingest.file.TdmsWriter.DAQMX;
import static org.ropetwin.ingest.file.TdmsWriter.DOUBLE;
import static org.ropetwin.ingest.file.TdmsWriter.FRESH;
import static org.ropetwin.ingest.file.TdmsWriter.INTERLEAVED;
import static org.ropetwin.ingest.file.TdmsWriter.METADATA;
import static org.ropetwin.ingest.file.TdmsWriter.TIMESTAMP;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TdmsTest {
    private static final Instant START = Instant.parse("2026-02-02T09:10:00Z");
    private static final long MICROS = Read.micros("2026-02-02T09:10:00Z");
    private static final Object[] TEN_HZ = {"wf_increment", 0.1, "unit_string", "kN"};

    @TempDir
    Path folder;

    private final TdmsWriter tdms = new TdmsWriter();

    private Read read(byte[] bytes, String... options) {
        return Read.of(Read.write(folder.resolve("log.tdms"), bytes), options);
    }

    private Read read(String... options) {
        return read(tdms.bytes(), options);
    }

    @Test
    void laterSegmentsSayOnlyWhatChanged() {
        tdms.segment(FRESH)
                .channel("Dr. T's/air", DOUBLE, 2, TEN_HZ)
                .channel("Dr. T's/tension", DOUBLE, 2, TEN_HZ)
                .doubles(-1, -2, 1, 2, -3, -4, 3, 4);
        tdms.segment(0).doubles(-5, -6, 5, 6);
        tdms.segment(METADATA).withoutData("Dr. T's/air").doubles(7, 8);
        tdms.segment(METADATA)
                .channel("Dr. T's/new", DOUBLE, 1, TEN_HZ)
                .asBefore("Dr. T's/air")
                .doubles(-7, -8, 9, 10, 99);
        tdms.segment(METADATA).channel("Dr. T's/tension", DOUBLE, 1).doubles(-9, -10, 11, 99);
        tdms.segment(FRESH).asBefore("Dr. T's/tension").asBefore("Dr. T's/air").doubles(12, -11, -12);

        assertThat(read().values())
                .containsExactly(IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
        assertThat(read("channel=air").values())
                .containsExactly(
                        IntStream.rangeClosed(1, 12).mapToDouble(i -> -i).toArray());
        assertThat(read().times()).endsWith(1_100_000);
        assertThat(read().channel().unit()).isEqualTo("kN");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, BIG_ENDIAN})
    void interleavedRowsTakeTheirTimesFromATimestampChannel(int order) {
        tdms.segment(FRESH | INTERLEAVED | order)
                .channel("g/When", TIMESTAMP, 2)
                .channel("g/n", 2, 2)
                .channel("g/tension", DOUBLE, 2, "wf_increment", 1.0);
        tdms.times(START)
                .shorts(1)
                .doubles(10)
                .times(START.plusMillis(100))
                .shorts(2)
                .doubles(50)
                .times(START.plusMillis(200))
                .shorts(3)
                .doubles(20);

        assertThat(read().values()).containsExactly(10, 50, 20);
        assertThat(read().times()).containsExactly(MICROS, MICROS + 100_000, MICROS + 200_000);
        assertThat(read().summary().time()).isEqualTo("utc");
    }

    @ParameterizedTest
    @CsvSource({
        "1,fe,-2",
        "2,fffe,-2",
        "3,fffffffe,-2",
        "4,fffffffffffffffe,-2",
        "5,fe,254",
        "6,fffe,65534",
        "7,fffffffe,4294967294",
        "8,8000000000000000,9223372036854775808",
        "9,c0200000,-2.5",
        "25,c0200000,-2.5",
        "26,c004000000000000,-2.5",
        "11,c000a000000000000000,-2.5",
        "33,01,1"
    })
    void everyTypeOfNumber(int type, String bigEndian, double value) {
        tdms.segment(FRESH | BIG_ENDIAN).channel("g/tension", type, 2, TEN_HZ).hex(bigEndian.repeat(2));
        assertThat(read().values()).containsExactly(value, value);
    }

    @Test
    void groupsKeepTheirOwnRatesAndStarts() {
        tdms.segment(FRESH)
                .channel(
                        "fast/tension", DOUBLE, 3, "wf_increment", 0.01, "wf_start_time", START, "wf_start_offset", 2.0)
                .channel("slow/tension", DOUBLE, 2, "wf_increment", 60.0, "Sample rate", 100.0, "wf_start_time", START)
                .doubles(1, 2, 3, 4, 5)
                .texts("notes/text", "tare", "start", "stop");

        assertThat(read("channel=fast/tension").times())
                .containsExactly(MICROS + 2_000_000, MICROS + 2_010_000, MICROS + 2_020_000);
        assertThat(read("sheet=slow").times()).containsExactly(MICROS, MICROS + 60_000_000);
    }

    @Test
    void aNewStartLeavesAGapAndOneThatCarriesOnDoesNot() {
        tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 2, "wf_increment", 0.1, "wf_start_time", START)
                .doubles(1, 2);
        tdms.segment(METADATA)
                .asBefore("g/tension", "wf_start_time", START.plusMillis(197))
                .doubles(3, 4);
        assertThat(read().times()).containsExactly(MICROS, MICROS + 100_000, MICROS + 200_000, MICROS + 300_000);

        tdms.segment(METADATA)
                .asBefore("g/tension", "wf_start_time", START.plusSeconds(60))
                .doubles(5, 6);
        assertThat(read().times()).endsWith(MICROS + 300_000, MICROS + 60_000_000, MICROS + 60_100_000);
    }

    @Test
    void labViewsTimeZeroIsNoDate() {
        tdms.segment(FRESH)
                .channel(
                        "g/tension",
                        DOUBLE,
                        2,
                        "wf_increment",
                        0.1,
                        "wf_start_time",
                        Instant.parse("1904-01-01T00:00:00Z"))
                .doubles(1, 2);
        assertThat(read().times()).containsExactly(0, 100_000);
        assertThat(read().summary().time()).isEqualTo("elapsed");
    }

    @Test
    void soIsTheLocalMidnightOf1904() {
        Instant berlin = Instant.parse("1903-12-31T23:00:00Z");
        tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 2, "wf_increment", 0.1, "wf_start_time", berlin)
                .doubles(1, 2);
        assertThat(read("start=" + START).times()).containsExactly(MICROS, MICROS + 100_000);

        tdms.segment(METADATA)
                .asBefore("g/tension", "wf_start_time", berlin.plusSeconds(60))
                .doubles(3, 4);
        assertThat(read().times()).containsExactly(0, 100_000, 60_000_000, 60_100_000);
    }

    @Test
    void aStartThatMayBeAWesternMidnightIsPointedOut() {
        Instant texas = Instant.parse("1904-01-01T06:00:00Z");
        tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 2, "wf_increment", 0.1, "wf_start_time", texas)
                .doubles(1, 2);
        assertThat(read().warnings()).contains("wf_start_time", "zone");
    }

    @Test
    void aStepKeepsItsUnitInLaterSegments() {
        tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 2, "wf_increment", 10.0, "wf_xunit_string", "ms")
                .doubles(1, 2);
        tdms.segment(METADATA).asBefore("g/tension", "wf_start_offset", 500.0).doubles(3, 4);
        assertThat(read().times()).containsExactly(0, 10_000, 500_000, 510_000);
    }

    @Test
    void aStartMayBeWrittenAfterTheValues() {
        tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 1, "wf_increment", 0.1, "wf_samples", 1)
                .doubles(1);
        tdms.segment(METADATA).asBefore("g/tension", "wf_samples", 2).doubles(2);
        tdms.segment(METADATA).withoutData("g/tension", "wf_start_time", START);
        assertThat(read().times()).containsExactly(MICROS, MICROS + 100_000);
    }

    @Test
    void aChannelWithNoValuesMayBeListedAsBefore() {
        tdms.segment(FRESH).withoutData("g/spare");
        tdms.segment(METADATA)
                .asBefore("g/spare")
                .channel("g/tension", DOUBLE, 2, TEN_HZ)
                .doubles(1, 2);
        assertThat(read().values()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"valid, 1, 0", "Questionable, 0, 1", "QualityCode, 192, 24"})
    void aChannelOfQualitiesIsHeeded(String name, double good, double bad) {
        tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 3, TEN_HZ)
                .channel("g/" + name, DOUBLE, 3, "wf_increment", 0.1)
                .doubles(10, 99, 20, good, bad, good);
        assertThat(read().values()).containsExactly(10, Double.NaN, 20);
    }

    @Test
    void timesMayBeWrittenOut() {
        tdms.segment(FRESH)
                .texts("g/time", "2026-02-02 09:10:00", "2026-02-02 09:10:01")
                .channel("g/tension", DOUBLE, 2, "unit_string", "kN")
                .doubles(10, 50);
        assertThat(read().times()).containsExactly(MICROS, MICROS + 1_000_000);
        assertThat(read().channel().unit()).isEqualTo("kN");
    }

    @Test
    void daqmxCountsGoThroughTheirScalesOrAreRefused() {
        List<Integer> widths = List.of(4, 2);
        tdms.segment(FRESH | INTERLEAVED | DAQMX)
                .daqmx("g/bare", 2, 0, 0, widths, TEN_HZ)
                .daqmx("g/hot", 2, 0, 2, widths, "NI_Number_Of_Scales", 2, "NI_Scale[1]_Scale_Type", "Thermocouple")
                .daqmx(
                        "g/tension",
                        2,
                        1,
                        0,
                        widths,
                        "wf_increment",
                        0.1,
                        "unit_string",
                        "Pounds",
                        "NI_Scaling_Status",
                        "unscaled",
                        "NI_Number_Of_Scales",
                        3,
                        "NI_Scale[1]_Scale_Type",
                        "Polynomial",
                        "NI_Scale[1]_Polynomial_Input_Source",
                        0,
                        "NI_Scale[1]_Polynomial_Coefficients_Size",
                        3,
                        "NI_Scale[1]_Polynomial_Coefficients[0]",
                        1.0,
                        "NI_Scale[1]_Polynomial_Coefficients[1]",
                        2.0,
                        "NI_Scale[1]_Polynomial_Coefficients[2]",
                        0.5,
                        "NI_Scale[2]_Scale_Type",
                        "Linear",
                        "NI_Scale[2]_Linear_Input_Source",
                        1,
                        "NI_Scale[2]_Linear_Slope",
                        10.0,
                        "NI_Scale[2]_Linear_Y_Intercept",
                        5.0)
                .shorts(7, 7, 7, 7, -2, 4, 7, 7, 7, 7, 0, 2);

        assertThat(read().values()).containsExactly(-5, 175, 15, 75);
        assertThat(read().channel().unit()).isEqualTo("lbf");
        assertThat(read().warnings()).contains("'g/bare' is unscaled", "'g/hot' has a scale of type Thermocouple");
        assertThatThrownBy(() -> read("channel=bare"))
                .hasMessageContainingAll("gives no scale", "Export the scaled values");
    }

    /** The bridge's output is worked out from its four arms. */
    @ParameterizedTest
    @CsvSource({
        "10183,-1,1,-1,1",
        "10184,-0.3,0.3,-1,1",
        "10185,-0.3,1,-0.3,1",
        "10188,0,0,-0.3,1",
        "10189,0,0,-1,1",
        "10271,0,0,0,1"
    })
    void strainComesFromTheBridgesVoltage(int bridge, double one, double two, double three, double four) {
        double change = 2.1 * 1e-3;
        double volts = 0.002
                + 2.5
                        * ((1 + three * change) / (2 + (three + four) * change)
                                - (1 + two * change) / (2 + (one + two) * change));
        String scale = "NI_Scale[0]_Strain_";
        tdms.segment(FRESH)
                .channel(
                        "g/tension",
                        DOUBLE,
                        2,
                        "wf_increment",
                        0.1,
                        "NI_Scale[0]_Scale_Type",
                        "Strain",
                        scale + "Configuration",
                        bridge,
                        scale + "Poisson_Ratio",
                        0.3,
                        scale + "Gage_Resistance",
                        350.0,
                        scale + "Lead_Wire_Resistance",
                        0.0,
                        scale + "Initial_Bridge_Voltage",
                        0.002,
                        scale + "Gage_Factor",
                        2.1,
                        scale + "Bridge_Shunt_Calibration_Gain_Adjustment",
                        1.0,
                        scale + "Voltage_Excitation",
                        2.5,
                        scale + "Input_Source",
                        -1)
                .doubles(0.002, volts);
        assertThat(read().values()).containsExactly(new double[] {0, 1e-3}, within(1e-14));
    }

    @Test
    void valuesThatAreScaledAlreadyAreLeftAlone() {
        tdms.segment(FRESH)
                .channel(
                        "g/tension",
                        DOUBLE,
                        2,
                        "wf_increment",
                        0.1,
                        "NI_Scaling_Status",
                        "scaled",
                        "NI_Scale[0]_Scale_Type",
                        "Linear",
                        "NI_Scale[0]_Linear_Slope",
                        9.0)
                .doubles(1, 2);
        assertThat(read().values()).containsExactly(1, 2);
    }

    @Test
    void aUnitThatChangesIsRefused() {
        tdms.segment(FRESH).channel("g/tension", DOUBLE, 2, TEN_HZ).doubles(1, 2);
        tdms.segment(METADATA).asBefore("g/tension", "unit_string", "N").doubles(1000, 2000);
        assertThatThrownBy(this::read).hasMessageContaining("changes its unit_string");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileCutAnywhereInItsLastSegmentGivesTheWholeValues(boolean lengthUnknown) {
        int first = tdms.segment(FRESH)
                .channel("g/time", DOUBLE, 2)
                .channel("g/tension", DOUBLE, 2)
                .doubles(0, 1, 10, 50)
                .bytes()
                .length;
        byte[] whole = tdms.segment(METADATA)
                .asBefore("g/tension")
                .doubles(2, 3, 20, 60)
                .bytes();
        if (lengthUnknown) {
            Arrays.fill(whole, first + 12, first + 20, (byte) -1);
        }
        for (int length = first + 1; length < whole.length; length++) {
            Read cut = read(Arrays.copyOf(whole, length));
            assertThat(cut.values())
                    .containsExactly(length < whole.length - 8 ? new double[] {10, 50} : new double[] {10, 50, 20});
            assertThat(cut.warnings()).contains("cut short");
        }
    }

    @Test
    void thousandsOfUnevenSegmentsComeInOrder() {
        Random random = new Random(1);
        int count = 0;
        for (int segment = 0; segment < 3000; segment++) {
            int size = 1 + random.nextInt(9);
            tdms.segment(FRESH)
                    .channel("g/tension", DOUBLE, size, TEN_HZ)
                    .doubles(IntStream.range(count, count + size)
                            .asDoubleStream()
                            .toArray());
            count += size;
        }
        assertThat(read().values())
                .isEqualTo(IntStream.range(0, count).asDoubleStream().toArray());
    }

    @Test
    void anIndexIsRefusedAloneAndPassedOverInAFolder() {
        byte[] index = tdms.segment(FRESH)
                .channel("g/tension", DOUBLE, 2, TEN_HZ)
                .doubles(1, 2)
                .bytes();
        Read.write(folder.resolve("log.tdms"), index);
        index[3] = 'h';
        Path file = Read.write(folder.resolve("log.tdms_index"), index);

        assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("Give the .tdms file");
        assertThat(Read.of(folder).values()).containsExactly(1, 2);
    }
}
