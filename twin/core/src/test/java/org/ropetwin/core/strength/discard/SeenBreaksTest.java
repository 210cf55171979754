package org.ropetwin.core.strength.discard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.RopeSpec;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.rope.Rope;

class SeenBreaksTest {
    @Test
    void anObservationThatIsSaidOnlyToAddGivesWhatReconcilingGives() {
        Rope rope = RopeSpec.read(new Fields(
                "",
                Documents.parse(
                        "{construction: locked-coil, diameter: 40 mm, breaking-load: 1500 kN}"
                                .getBytes(StandardCharsets.UTF_8),
                        "test")));
        Random random = new Random(3);
        int checked = 0;
        for (int round = 0; round < 400; round++) {
            List<Observation> all = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                boolean report = random.nextInt(6) > 0;
                List<Finding> findings = Stream.generate(() -> finding(random))
                        .limit(report ? 1 : random.nextInt(4))
                        .toList();
                all.add(new Observation(
                        i / 2,
                        0,
                        report ? Observation.Source.REPORT : Observation.Source.VISUAL,
                        random.nextBoolean(),
                        null,
                        findings));
            }
            boolean[] adds = SeenBreaks.onlyAdding(all, rope);
            for (int i = 0; i < adds.length; i++) {
                if (adds[i]) {
                    SeenBreaks before = SeenBreaks.of(all.subList(0, i), rope);
                    SeenBreaks after = SeenBreaks.of(all.subList(0, i + 1), rope);
                    int placed = Places.of(all.get(i).findings(), rope).total();
                    int loose = SeenBreaks.unplaced(all.get(i).findings());
                    assertThat(List.of(after.total(), after.placed().total(), after.loose()))
                            .as("round %d, observation %d", round, i)
                            .containsExactly(
                                    before.total() + placed + loose,
                                    before.placed().total() + placed,
                                    before.loose() + loose);
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(1000);
    }

    private static Finding finding(Random random) {
        return Finding.ofBreaks(
                random.nextInt(8) == 0 ? null : Double.valueOf(random.nextInt(40) / 4.0),
                1 + random.nextInt(3),
                random.nextInt(15) == 0 ? List.of("w" + random.nextInt(3)) : List.of(),
                false,
                false);
    }
}
