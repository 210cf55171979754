package org.ropetwin.core.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.testing.Outside;

/** On the simulated turret storm of the QATS project: ten lines, three hours, 2 Hz. */
class MeanTraceTest {
    private static final int WORDS = 22_001;
    private static final int FIRST_TENSION = 12;
    private static final int IN_A_SLOT = 20;

    private static double[] means(int line, int phase) throws IOException {
        FloatBuffer words = ByteBuffer.wrap(Files.readAllBytes(Outside.shared("data/qats/simo_p_out.ts")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        int start = WORDS * (FIRST_TENSION + line) + phase;
        return IntStream.range(0, WORDS / IN_A_SLOT - 1)
                .mapToDouble(slot -> IntStream.range(0, IN_A_SLOT)
                        .mapToDouble(i -> words.get(start + IN_A_SLOT * slot + i))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static List<MeanTrace.Fall> falls(double[] means) {
        return new MeanTrace(LongStream.range(0, means.length).toArray(), means).falls(0, means.length, 0.3, true);
    }

    @Test
    void slowDriftIsNoFallWheneverTheRecordStarts() throws IOException {
        for (int line = 0; line < 10; line++) {
            for (int phase = 0; phase < IN_A_SLOT; phase++) {
                // In its first minute the simulation starts from rest, and the leeward lines do lose half their tension
                // for good.
                assertThat(falls(means(line, phase)))
                        .as("line %d, from sample %d", line + 1, phase)
                        .filteredOn(fall -> fall.slot() >= 6)
                        .isEmpty();
            }
        }
    }

    @Test
    void theSameFallIsFoundAfterThreeMinutesIfTheTensionStaysDown() throws IOException {
        double[] means = means(0, 7);
        Arrays.fill(means, 1034, means.length, means[1033]);
        assertThat(falls(Arrays.copyOf(means, 1028 + 17))).isEmpty();
        assertThat(falls(Arrays.copyOf(means, 1028 + 18)))
                .extracting(MeanTrace.Fall::slot)
                .containsExactly(1028L);
    }

    @Test
    void aDeepFallStillTakesOneMinute() throws IOException {
        double[] means = Arrays.copyOf(means(0, 7), 1028 + 6);
        Arrays.fill(means, 1028, means.length, 900);
        assertThat(falls(means)).extracting(MeanTrace.Fall::slot).containsExactly(1028L);
    }
}
