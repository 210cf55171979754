package org.ropetwin.core.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.core.fold.Sums;

/** The scanner's short cut must leave the tally and the state that the full checks would. */
class ShortCutTest {
    /** Keeps all that a fold is given. */
    private static final class Given implements Fold<Given>, Sum<Given> {
        final List<String> all = new ArrayList<>();

        @Override
        public String name() {
            return "samples";
        }

        @Override
        public Class<Given> type() {
            return Given.class;
        }

        @Override
        public Fingerprints fingerprints() {
            return Fingerprints.NONE;
        }

        @Override
        public Given start(long time, boolean inFull) {
            return new Given();
        }

        @Override
        public Given read(ByteReader in, long time) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void add(long[] times, double[] values, int size) {
            IntStream.range(0, size).forEach(i -> all.add(times[i] + " " + values[i]));
        }

        @Override
        public void keepOut(long time, double value) {
            all.add(time + " not " + value);
        }

        @Override
        public void join(Given later) {
            all.addAll(later.all);
        }

        @Override
        public void write(ByteWriter out) {
            throw new UnsupportedOperationException();
        }
    }

    private static Conditioning conditioning(Random random) {
        Conditioning.Checks checks = new Conditioning.Checks(
                1,
                20,
                150,
                30 * Times.SECOND,
                random.nextBoolean() ? 3 : 20,
                random.nextInt(4) == 0 ? Times.SECOND : 0,
                random.nextInt(4) == 0 ? Times.END : 2_500_000,
                1,
                false,
                Times.DAWN);
        return new Conditioning(
                List.of(Times.DAWN), List.of(new Conditioning.Stage(1.5, 3, 0, 0, false, -1e4, 1e4, checks)));
    }

    /** Stretches of noise, flat lines, zigzags and faults, at steps on both sides of every threshold. */
    private static Chunk record(Random random) {
        Chunk chunk = Chunk.ofSize(3000);
        long time = 0;
        for (int i = 0; i < chunk.size(); ) {
            long step = List.of(500_000L, 1_000_000L, 2_400_000L, 2_600_000L, 9_000_000L)
                    .get(random.nextInt(5));
            int shape = random.nextInt(5);
            double level = 300 + random.nextInt(20);
            for (int end = Math.min(chunk.size(), i + 1 + random.nextInt(150)); i < end; i++) {
                time += step + (shape == 0 ? random.nextInt(200_000) : 0);
                chunk.times()[i] = time;
                chunk.periods()[i] = Times.SECOND;
                chunk.values()[i] = switch (shape) {
                    case 0 -> level + random.nextInt(3);
                    case 1 -> level;
                    case 2 -> level + 20 * (i % 2) + random.nextInt(5);
                    case 3 ->
                        random.nextInt(40) == 0
                                ? List.of(0.0, Double.NaN, 1e5, 600.0).get(random.nextInt(4))
                                : level + i % 7;
                    default -> level + 10 * random.nextGaussian();
                };
            }
        }
        return chunk;
    }

    private static List<Object> scan(Chunk chunk, Conditioning conditioning, Random cuts, Consumer<Reading> listener) {
        Scanner scanner = new Scanner();
        Tally tally = new Tally(new Sums(List.of(new Given()), 0, false));
        for (int from = 0; from < chunk.size(); ) {
            int to = Math.min(chunk.size(), from + 1 + cuts.nextInt(cuts.nextBoolean() ? 5 : 900));
            scanner.scan(chunk, from, to, conditioning, null, tally, listener);
            scanner = Scanner.resume(scanner.state());
            from = to;
        }
        return List.of(
                Arrays.stream(Tally.Kind.values())
                        .map(kind -> List.of(tally.of(kind), tally.lastTime(kind)))
                        .toList(),
                List.of(tally.covered(), tally.coarse(), tally.lastCovered(), tally.sum(Given.class).all),
                HexFormat.of().formatHex(scanner.state()));
    }

    @Property(tries = 400, seed = "14")
    void forAnyRecordHoweverItIsCut(@ForAll long seed) {
        Random random = new Random(seed);
        Conditioning conditioning = conditioning(random);
        Chunk chunk = record(random);
        assertThat(scan(chunk, conditioning, random, null)).isEqualTo(scan(chunk, conditioning, random, reading -> {}));
    }
}
