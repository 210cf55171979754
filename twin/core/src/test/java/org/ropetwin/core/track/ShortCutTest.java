package org.ropetwin.core.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ropetwin.core.Times;

/** The scanner's short cut must leave the tally and the state that the full checks would. */
class ShortCutTest {
    private static Meter meter(Random random) {
        Meter.Checks checks = new Meter.Checks(
                1,
                20,
                150,
                30 * Times.SECOND,
                random.nextBoolean() ? 3 : 20,
                random.nextInt(4) == 0 ? Times.SECOND : 0,
                random.nextInt(4) == 0 ? Times.END : 2_500_000,
                1,
                false,
                Times.DAWN,
                0);
        return new Meter(
                List.of(Times.DAWN), List.of(new Meter.Stage(1.5, 3, 0, 0, false, -1e4, 1e4, checks, List.of())));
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

    private static List<Object> scan(Chunk chunk, Meter meter, Random cuts, Consumer<Reading> listener) {
        Scanner scanner = new Scanner();
        Tally tally = new Tally(List.of(), 0);
        for (int from = 0; from < chunk.size(); ) {
            int to = Math.min(chunk.size(), from + 1 + cuts.nextInt(cuts.nextBoolean() ? 5 : 900));
            scanner.scan(chunk, from, to, meter, null, tally, listener);
            scanner = Scanner.resume(scanner.state());
            from = to;
        }
        return List.of(
                Arrays.stream(Tally.Kind.values())
                        .map(kind -> List.of(tally.of(kind), tally.lastTime(kind)))
                        .toList(),
                List.of(
                        tally.covered(),
                        tally.coarse(),
                        tally.lastCovered(),
                        tally.count().total(-1)),
                HexFormat.of().formatHex(scanner.state()));
    }

    @Property(tries = 400, seed = "14")
    void forAnyRecordHoweverItIsCut(@ForAll long seed) {
        Random random = new Random(seed);
        Meter meter = meter(random);
        Chunk chunk = record(random);
        assertThat(scan(chunk, meter, random, null)).isEqualTo(scan(chunk, meter, random, reading -> {}));
    }
}
