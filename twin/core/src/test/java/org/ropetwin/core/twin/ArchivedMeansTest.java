package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.line.RunningWatch;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.MemoryStore;

/** A back-filled line is compared with its neighbours' means after those have moved to the archive. */
class ArchivedMeansTest {
    private static final long FIRST = Rig.START / MeanTensions.SLOT;
    private static final int SLOTS = 24 * 360;
    private static final int PARTING = 3_000;

    private final Rig line = new Rig(Rig.SLOW_STAY);
    private final ArchiveRig archive = new ArchiveRig(line);
    private final MemoryStore store = new MemoryStore();
    private final List<Event> told = new ArrayList<>();

    private RunningWatch watch() {
        BufferedStore writes = new BufferedStore(store);
        return new RunningWatch(writes, writes::save, archive.records, (to, event) -> {
            told.add(event);
            line.apply(event);
        });
    }

    private static MeanTensions means(String asset, int from, int to, double afterN) {
        return new MeanTensions(
                "floater",
                asset,
                List.of(),
                0.3,
                0.1,
                false,
                LongStream.range(FIRST + from, FIRST + to).toArray(),
                IntStream.range(from, to)
                        .mapToDouble(slot -> slot < PARTING ? 1e6 : afterN)
                        .toArray(),
                0,
                0);
    }

    @Test
    void aPartedLineIsFoundOnceTheArchiveIsBackAndIsUnknownUntilThen() throws IOException {
        watch().take(means("neighbour", 0, SLOTS, 1.5e6));
        Archiver archiver = new Archiver(
                "@floater", archive.policy, archive, archive.records, (changed, records) -> {}, new Random(1));
        for (boolean last = false; !last; ) {
            Archiver.Step step = archiver.step(store, RunningWatch.archiveSources(store), Rig.START + 2 * Times.DAY);
            assertThat(step.change().applyTo(store)).isTrue();
            last = step.last();
        }
        assertThat(archive.files).hasSize(6);

        archive.away = true;
        watch().take(means("stay", 0, 2 * PARTING, 0));
        assertThat(line.settle().twin().unknowns()).anyMatch(why -> why.contains("channel=means%20of%20neighbour"));

        RunningWatch restarted = watch();
        restarted.take(means("neighbour", SLOTS, SLOTS + 6, 1.5e6));
        restarted.tryAgain();
        assertThat(told).noneMatch(Event.TensionDrop.class::isInstance);
        assertThat(store.all(Key.STRUCTURE_MEANS_WAITING.prefix)).hasSize(1);

        archive.away = false;
        restarted.tryAgain();
        assertThat(restarted.holdsAny()).isFalse();
        assertThat(told)
                .filteredOn(Event.TensionDrop.class::isInstance)
                .singleElement()
                .satisfies(event -> {
                    assertThat(((Event.TensionDrop) event).since()).isEqualTo(Rig.START + PARTING * MeanTensions.SLOT);
                    assertThat(((Event.TensionDrop) event).risen()).isEqualTo(Map.of("neighbour", 0.5));
                });
        assertThat(line.settle().twin().unknowns()).noneMatch(why -> why.contains("archive"));
    }
}
