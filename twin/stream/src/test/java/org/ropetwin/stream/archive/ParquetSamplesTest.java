package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.signal.Chunk;
import org.ropetwin.testing.DuckDb;

class ParquetSamplesTest {
    private static final RecordFormat.Label LABEL = new RecordFormat.Label("S1", "T", "kN");
    private final ParquetSamples format = new ParquetSamples();

    @Test
    void everyBitOfEveryChunkComesBackInAnyOrder() {
        Random random = new Random(3);
        double[] odd = {Double.NaN, -0.0, 0.0, Double.MIN_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY};
        List<byte[]> chunks = new ArrayList<>();
        long time = -5_000_000_000L;
        for (int i = 0; i < 120; i++) {
            Chunk chunk = Chunk.ofSize(1 + random.nextInt(4096));
            for (int row = 0; row < chunk.size(); row++) {
                time += 1 + random.nextInt(100_000);
                chunk.times()[row] = time;
                // The later ones overflow the dictionary.
                chunk.values()[row] = row % 97 == 0
                        ? odd[random.nextInt(odd.length)]
                        : i < 40 ? random.nextInt(500) * 0.08 : random.nextGaussian();
                chunk.recorded()[row] = 1_800_000_000_000_000L + random.nextInt();
                chunk.periods()[row] = i;
                chunk.uploads()[row] = row / 1000;
            }
            chunks.add(chunk.encode(false));
        }
        RecordFormat.Written written = format.write(LABEL, chunks);
        RecordFormat.Contents file = format.open(written.bytes());
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, chunks.size()).boxed().toList());
        Collections.shuffle(order, random);
        for (int i : order) {
            assertThat(file.record((int) Arrays.stream(written.sizes(), 0, i).sum(), (int) written.sizes()[i]))
                    .isEqualTo(chunks.get(i));
        }
        assertThat(format.isSame(chunks.get(0), chunks.get(1))).isFalse();
    }

    @Test
    void duckDbReadsItUnderItsOwnNames(@TempDir Path folder) throws IOException, InterruptedException {
        long noon = Times.parse("time", "2024-02-29T12:00:00Z");
        Chunk chunk = new Chunk(
                new long[] {noon, noon + 1},
                new double[] {512.08, Double.NaN},
                new long[] {noon + 7, noon + 8},
                new long[] {10_000, 10_000},
                new long[] {0, 3});
        byte[] bytes = format.write(LABEL, List.of(chunk.encode(true))).bytes();
        new FolderFiles(folder).put(new ArchiveLayout("@Øresund", "../T 1").name('c', noon, bytes), bytes);

        assertThat(DuckDb.query("SELECT asset, channel, time, value, unit, recorded, period_us, upload FROM '" + folder
                        + "/samples/**/*.parquet'"))
                .containsExactly(
                        "\"@Øresund\",../T 1,2024-02-29 12:00:00+00,512.08,kN,2024-02-29 12:00:00.000007+00,10000,0",
                        "\"@Øresund\",../T 1,2024-02-29 12:00:00.000001+00,nan,kN,2024-02-29 12:00:00.000008+00,10000,3");
    }
}
