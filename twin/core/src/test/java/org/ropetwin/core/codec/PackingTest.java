package org.ropetwin.core.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.event.RecordedEvent;

class PackingTest {
    @Test
    void meanTensionsThatAnEarlierReleaseLeftInKafkaAreRead() {
        String json =
                "{'v':1,'structure':'s','asset':'a','neighbours':['b'],'drop':0.3,'rise':0.1,'unloads':true,'slots':[7,9],'meansN':[2.5E6,-4.0],'from':5,'to':12}";
        MeanTensions expected = new MeanTensions(
                "s", "a", List.of("b"), 0.3, 0.1, true, new long[] {7, 9}, new double[] {2.5e6, -4}, 5, 12);
        MeanTensions read = MeanTensions.decode(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
        assertThat(Json.tree(List.of(read, MeanTensions.decode(read.encode()))))
                .isEqualTo(Json.tree(List.of(expected, expected)));
    }

    private static byte[] packed(double[] values) {
        ByteWriter out = new ByteWriter();
        Values.write(out, values);
        return out.toArray();
    }

    private static void assertLossless(double[] values) {
        assertThat(Arrays.equals(Values.read(new ByteReader(packed(values)), values.length), values))
                .isTrue();
    }

    @Property(seed = "1", tries = 300)
    void anyWholeNumbersComeBack(@ForAll long[] series) {
        ByteWriter out = new ByteWriter();
        Integers.write(out, series);
        assertThat(Integers.read(new ByteReader(out.toArray()), series.length)).isEqualTo(series);
    }

    @Property(seed = "2", tries = 500)
    void anyReadingsComeBackBitForBit(@ForAll long seed, @ForAll @IntRange(max = 5) int kind) {
        Random random = new Random(seed);
        double[] odd = {0.0, -0.0, Double.NaN, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE};
        assertLossless(IntStream.range(0, random.nextInt(200))
                .mapToDouble(i -> switch (random.nextInt(60) == 0 ? 5 : kind) {
                    case 0 -> random.nextInt(2000) / 100.0;
                    case 1 -> (float) random.nextGaussian();
                    case 2 -> random.nextInt(50) * 0.152587890625 - 3.3;
                    case 3 -> random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300);
                    case 4 -> 7;
                    default -> odd[random.nextInt(odd.length)];
                })
                .toArray());
    }

    @Test
    void aSixteenBitSensorTakesAtMostTwoBytesASampleHoweverItIsScaled() {
        Random random = new Random(3);
        double[] counts = IntStream.range(0, 2048)
                .mapToDouble(i -> Math.rint(20_000 + 600 * Math.sin(i * 0.3) + 20 * random.nextGaussian()))
                .toArray();
        List<java.util.function.DoubleUnaryOperator> scalings = List.of(
                count -> count,
                count -> count * 5000 / 65_535,
                count -> (float) (count * 0.0763),
                count -> Math.round(count * 5000 / 65_535 * 1e4) / 1e4,
                count -> count * 0.1 - 12.5);
        for (var scaling : scalings) {
            double[] values = Arrays.stream(counts).map(scaling).toArray();
            assertLossless(values);
            assertThat(packed(values).length).isLessThanOrEqualTo(2 * values.length);
        }
    }

    @Test
    void anEventFromALaterReleaseIsRefused() {
        assertThatThrownBy(() -> RecordedEvent.decode(
                        new ByteWriter().number(RecordedEvent.FORMAT + 1).toArray()))
                .isInstanceOf(NewerFormatException.class);
    }

    /** Stored values are read back with this rounding, so it can never differ from the one that wrote them. */
    @Property(seed = "3", tries = 300)
    void roundingIsTheJdks(@ForAll long bits, @ForAll int halves) {
        for (double value : new double[] {
            Double.longBitsToDouble(bits),
            halves / 2.0,
            Math.nextDown(halves / 2.0),
            Math.nextUp(halves / 2.0),
            bits / 2048.0,
            Math.nextDown(0.5),
            Math.nextUp(-0.5)
        }) {
            assertThat(Values.round(value)).isEqualTo(Math.round(value));
        }
    }
}
