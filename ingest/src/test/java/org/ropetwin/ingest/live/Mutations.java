package org.ropetwin.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.ropetwin.mechanics.BadInputException;

/** Damages valid inputs at random, from a seed. -Dfuzz.times=100 makes a longer run, and -Dfuzz.seed another. */
public final class Mutations {
    private static final List<String> SPLICES = List.of(
            "null",
            "NaN",
            "-Infinity",
            "1e999",
            "1e-999",
            "-0",
            "0",
            "-1",
            "9223372036854775807",
            "-9223372036854775808",
            "99999999999999999999",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            "\"",
            "\"\"",
            ",",
            ":",
            ".",
            " ",
            "\n",
            "\\",
            "\0",
            "\uFEFF",
            "=",
            "---");

    private Mutations() {}

    /** {@code check} may throw {@link BadInputException}, and nothing else. Returns how many inputs it took. */
    public static int run(List<byte[]> seeds, int rounds, Consumer<byte[]> check) {
        Random random = new Random(Long.getLong("fuzz.seed", 1));
        int taken = 0;
        for (int round = 0; round < rounds * Integer.getInteger("fuzz.times", 1); round++) {
            byte[] input = seeds.get(random.nextInt(seeds.size()));
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                input = mutate(input, seeds.get(random.nextInt(seeds.size())), random);
            }
            try {
                check.accept(input);
                taken++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).isNotBlank();
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(
                        "Failed on " + new String(input, UTF_8) + "\nBase64: "
                                + Base64.getEncoder().encodeToString(input),
                        e);
            }
        }
        return taken;
    }

    private static byte[] mutate(byte[] input, byte[] other, Random random) {
        int from = random.nextInt(input.length + 1);
        int to = Math.min(input.length, from + random.nextInt(random.nextInt(8) == 0 ? 200 : 4));
        int start = random.nextInt(other.length);
        byte[] splice = switch (random.nextInt(5)) {
            case 0 -> new byte[0];
            case 1 -> Arrays.copyOfRange(other, start, Math.min(other.length, start + random.nextInt(40)));
            case 2 -> SPLICES.get(random.nextInt(SPLICES.size())).getBytes(UTF_8);
            case 3 -> new byte[] {(byte) ('0' + random.nextInt(10))};
            default -> {
                byte[] noise = new byte[to - from];
                random.nextBytes(noise);
                yield noise;
            }
        };
        return ByteBuffer.allocate(input.length - (to - from) + splice.length)
                .put(input, 0, from)
                .put(splice)
                .put(input, to, input.length - to)
                .array();
    }
}
