package org.ropetwin.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ScratchFileTest {
    @Property(seed = "1", tries = 10)
    void whatWasAppendedIsReadBackWhetherOrNotItHasBeenWritten(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<byte[]> values = new ArrayList<>();
        List<Long> starts = new ArrayList<>();
        try (ScratchFile file = new ScratchFile()) {
            for (int step = 0; step < 200; step++) {
                byte[] value = new byte[random.nextInt(random.nextInt(20) == 0 ? 700_000 : 30_000)];
                random.nextBytes(value);
                values.add(value);
                starts.add(file.append(value));
                int asked = random.nextInt(8) == 0 ? step : random.nextInt(step + 1);
                assertThat(file.read(starts.get(asked), values.get(asked).length))
                        .isEqualTo(values.get(asked));
            }
        }
    }
}
