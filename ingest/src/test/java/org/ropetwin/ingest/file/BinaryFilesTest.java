package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;

/** The files are simulated, and written by other tools: see make.py beside them. */
class BinaryFilesTest {
    private static final double[] LOAD = {10, 50, 20, 60, 10};
    private static final long START = Read.micros("2026-02-02T09:10:00Z");

    @TempDir
    Path folder;

    private static byte[] bytes(String name) {
        try (InputStream in = Objects.requireNonNull(BinaryFilesTest.class.getResourceAsStream("simulated/" + name))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Read read(String name, String... options) {
        return Read.of(Read.write(folder.resolve(name), bytes(name)), options);
    }

    @ParameterizedTest
    @CsvSource({
        "10-load.tdms,tension,kN,elapsed",
        "10-load.mat,tension,,elapsed",
        "10-load.h5,tension,kN,elapsed",
        "v4.mat,tension,kN,elapsed",
        "rate.mat,tension,kN,elapsed",
        "matrix.mat,tension,kN,local",
        "bare.mat,3,,elapsed",
        "catman.mat,tension,kN,elapsed",
        "dewesoft.mat,Data1_AI_1,,local",
        "simulink.mat,tension,kN,elapsed",
        "v73.mat,tension,kN,local",
        "sima.h5,Dynamic/Line1/Tension,kN,elapsed",
        "chunks.h5,tension,kN,utc",
        "records.h5,tension,kN,utc",
        "frame.h5,tension,kN,utc",
        "frame-table.h5,tension,kN,utc",
        "timedelta-index.parquet,tension,,elapsed",
        "duration.parquet,tension,,elapsed",
        "iso-dates.xlsx,tension,,local"
    })
    void givesNamesUnitsAndTimesPackedOrNot(String name, String channel, @Nullable String unit, String time)
            throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes(name));
        }
        for (Read read : List.of(
                read(name, "channel=" + channel),
                Read.of(Read.write(folder.resolve("packed"), packed.toByteArray()), "channel=" + channel))) {
            assertThat(read.values()).containsExactly(LOAD);
            assertThat(read.times())
                    .containsExactly(LongStream.range(0, 5)
                            .map(i -> (time.equals("elapsed") ? 0 : START) + i * 100_000)
                            .toArray());
            assertThat(read.channel().unit()).isEqualTo(unit);
            assertThat(read.summary().time()).isEqualTo(time);
        }
    }

    @Test
    void packedNumbersAreUnpackedAndFillValuesAreMissing() {
        Read read = read("packed.nc");
        assertThat(read.values()).containsExactly(10, 50, 20, 60, 10, Double.NaN);
        assertThat(read.times()).startsWith(START, START + 100_000);
    }

    @Test
    void whatWasNeverWrittenIsMissingAndNotZero() {
        assertThat(read("unwritten.h5").channel())
                .extracting(ReadSummary.Channel::samples, ReadSummary.Channel::missing)
                .containsExactly(5L, 5L);
    }

    @Test
    void aChannelFindsItsOwnTimeAndALocalStartItsZone() {
        assertThat(read("dewesoft.mat", "channel=Data1_CAN", "zone=Europe/Oslo").times())
                .startsWith(START - 3_600_000_000L, START - 3_599_700_000L);
    }

    @Test
    void theOptionsOverruleTheFile() {
        assertThat(read("10-load.h5", "time-column=none", "rate=2").times()).startsWith(0, 500_000);
        assertThat(read("10-load.mat", "time-unit=min").times()).startsWith(0, 6_000_000);
        assertThat(read("10-load.mat", "missing=10").channel().missing()).isEqualTo(2);
        assertThat(read("v73-datetime.mat", "rate=10").values()).containsExactly(LOAD);
        assertThat(read("no-unit.parquet", "time-unit=us").times()).startsWith(0, 100_000);
    }

    @ParameterizedTest
    @CsvSource({
        "object.mat,ts,is a MATLAB timeseries",
        "v73-datetime.mat,tension,Save posixtime(t)",
        "chunks.h5,counts,may be raw counts",
        "chunks.h5,squeezed,h5repack",
        "chunks.h5,elsewhere,link to another file",
        "no-unit.parquet,tension,--time-unit"
    })
    void whatCannotBeReadIsNamedWithItsCure(String name, String channel, String message) {
        assertThatThrownBy(() -> read(name, "channel=" + channel))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, message);
    }

    /** MATLAB saves an object as its class's name and a reference into data whose layout is not published. */
    @Test
    void aTimetableIsRefusedByName() {
        ByteBuffer file =
                ByteBuffer.allocate(288).order(ByteOrder.LITTLE_ENDIAN).put(bytes("10-load.mat"), 0, 128);
        IntStream.of(14, 152, 6, 8, 17, 0, 0x20001, 0x7474, 0x40001, 0x534f434d, 1, 9)
                .forEach(file::putInt);
        file.put(Arrays.copyOf("timetable".getBytes(StandardCharsets.US_ASCII), 16));
        IntStream.of(14, 72, 6, 8, 13, 0, 5, 8, 6, 1, 1, 0, 6, 24, 0xdd000000, 2, 1, 1, 1, 1)
                .forEach(file::putInt);
        file.putInt(132, file.position() - 136);

        assertThatThrownBy(() ->
                        Read.of(Read.write(folder.resolve("tt.mat"), Arrays.copyOf(file.array(), file.position()))))
                .hasMessageContainingAll("'tt' is a MATLAB timetable", "writetimetable");
    }

    @ParameterizedTest
    @CsvSource({
        "a.dat,22544f423122,CardConvert",
        "a.dat,7c43462c322c31,FAMOS",
        "a.mf4,4d44462020202020342e3130,MDF",
        "a.nc,43444601,nccopy",
        "a.npy,934e554d5059,NumPy",
        "a,800495,pickle",
        "a,4152524f573100,Feather",
        "a.db,53514c69746520666f726d6174203300,sqlite3",
        "a.csv,255044462d,PDF",
        "a.bin,9413,catman",
        "a.sim,0102,OrcaFlex",
        "a.dxd,0102,Dewesoft",
        "a.xls,d0cf11e0,Excel"
    })
    void otherFormatsAreRefusedByName(String name, String start, String word) {
        Path file =
                Read.write(folder.resolve(name), Arrays.copyOf(HexFormat.of().parseHex(start), 300));
        assertThatThrownBy(() -> Read.of(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(word);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10-load.tdms",
                "v4.mat",
                "matrix.mat",
                "rate.mat",
                "v73.mat",
                "chunks.h5",
                "frame-table.h5",
                "duration.parquet"
            })
    void aDamagedFileIsReadOrRefusedAndNeverCrashes(String name) {
        Random random = new Random(Long.getLong("seed", 1));
        int refused = 0;
        for (int run = 0; run < Integer.getInteger("runs", 60); run++) {
            byte[] bytes = bytes(name);
            for (int i = 0; i < 1 + bytes.length / 1000; i++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            Path file = Read.write(
                    folder.resolve(name), run % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            try (LoadHistory history = LoadHistory.open(List.of(file), ReadOptions.NONE)) {
                assertThat(history.inspect().channels()).isNotEmpty();
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining(name);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[h]:mm:ss", "[hh]:mm", "[mm]:ss"})
    void excelsElapsedHoursGoOnPastDays(String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Log");
            sheet.value(0, 0, "Elapsed (h)");
            sheet.value(0, 1, "tension");
            for (int row = 1; row <= 50; row++) {
                sheet.value(row, 0, row * 1.25);
                sheet.style(row, 0).format(format).set();
                sheet.value(row, 1, row % 2);
            }
        }
        assertThat(Read.of(Read.write(folder.resolve("log.xlsx"), bytes.toByteArray()))
                        .times())
                .containsExactly(LongStream.rangeClosed(1, 50)
                        .map(row -> row * 30 * 3_600_000_000L)
                        .toArray());
    }
}
