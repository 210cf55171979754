package org.ropetwin.core.twin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.TallyFormat;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archiving.ArchivePolicy;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.corrosion.Place;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.BufferedStore;

/** A rig's archive in memory, with files of three records that take samples at once, and a host that saves each step. */
final class ArchiveRig implements ArchiveFiles {
    final NavigableMap<String, byte[]> files = new TreeMap<>();
    ArchivePolicy policy = new ArchivePolicy(0, 3, new TallyFormat());
    boolean away;
    boolean moves = true;
    /** It stores what it is given with one byte changed. */
    boolean garbles;

    final Set<String> read = new HashSet<>();
    RunningTwin running;

    final ArchivedRecords records = new ArchivedRecords() {
        @Override
        public byte[] read(Place place) {
            read.add(place.file());
            return policy.formatOf(place.file())
                    .open(ArchiveLayout.fetch(ArchiveRig.this, place.file()))
                    .record(place.start(), place.size());
        }

        @Override
        public boolean hasNews(String file, UnreadableFileException.Reason known) {
            try {
                return ArchiveLayout.fetch(ArchiveRig.this, file).length > 0;
            } catch (UnreadableFileException e) {
                return false;
            }
        }
    };

    private final Rig rig;
    private BufferedStore writes;
    private Archiver archiver;
    private List<Integer> givenOut = List.of();

    ArchiveRig(Rig rig) {
        this.rig = rig;
    }

    private List<List<?>> effects() {
        return List.of(rig.alerts, rig.summaries, rig.solves, rig.loads, rig.refusals, rig.sent);
    }

    void restart() {
        writes = new BufferedStore(rig.host);
        running = new RunningTwin(rig.id, rig.factory, writes, records, () -> {
            for (int i = 0; i < givenOut.size(); i++) {
                effects()
                        .get(i)
                        .subList(givenOut.get(i), effects().get(i).size())
                        .clear();
            }
        });
        Question<?> present = Question.of(Structures.isKey(rig.id) ? Question.Kind.STRUCTURE : Question.Kind.TWIN);
        archiver = new Archiver(
                rig.id,
                policy,
                this,
                records,
                (store, archive) -> rig.factory.answer(store, archive, present, rig.now, rig.now, Progress.NONE),
                new Random(1));
    }

    void step(Consumer<RunningTwin> step) {
        givenOut = effects().stream().map(List::size).toList();
        step.accept(running);
        writes.save();
    }

    Archiver.Step propose() throws IOException {
        return archiver.step(rig.store, rig.factory.archiveSources(), rig.now);
    }

    void accept(Archiver.Step step) {
        step(twin -> twin.accept(step.change()));
    }

    void round() {
        try {
            for (boolean last = !moves || away || !running.isAtRest(); !last; ) {
                Archiver.Step step = propose();
                accept(step);
                last = step.last();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Those that other tools would read. */
    List<String> sampleFiles() {
        return files.keySet().stream()
                .filter(name -> name.startsWith("samples/"))
                .toList();
    }

    private void requireThere() throws IOException {
        if (away) {
            throw new IOException("away");
        }
    }

    @Override
    public void put(String name, byte[] bytes) throws IOException {
        requireThere();
        byte[] stored = bytes.clone();
        stored[stored.length / 2] ^= (byte) (garbles ? 1 : 0);
        files.put(name, stored);
    }

    @Override
    public byte[] get(String name) throws IOException {
        requireThere();
        return files.get(name);
    }

    @Override
    public List<String> list(String folder) throws IOException {
        requireThere();
        return List.copyOf(files.subMap(folder, folder + '~').keySet());
    }

    @Override
    public void move(String from, String to) throws IOException {
        requireThere();
        files.put(to, files.remove(from));
    }

    @Override
    public String where(String name) {
        return name;
    }
}
