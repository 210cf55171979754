package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One reading of a history, from its first file to its last. */
final class Pass implements Recording.Destination {
    private final ReadOptions options;
    private final Scratch scratch;
    private final Timeline timeline;
    private final @Nullable DoubleConsumer progress;
    private final List<Track> fileTracks = new ArrayList<>();
    private LoadHistory.Part part;
    private double done;
    private double total;

    Pass(
            LoadHistory.Part first,
            ReadOptions options,
            Scratch scratch,
            Timeline timeline,
            @Nullable DoubleConsumer progress) {
        part = first;
        this.options = options;
        this.scratch = scratch;
        this.timeline = timeline;
        this.progress = progress;
    }

    void read(List<LoadHistory.Part> parts, List<Column> wanted, List<Track> tracks) {
        for (LoadHistory.Part each : parts) {
            total += (double) each.input().storedBytes;
        }
        for (LoadHistory.Part each : parts) {
            part = each;
            fileTracks.clear();
            List<Column> own = new ArrayList<>();
            for (int i = 0; i < wanted.size(); i++) {
                Column column = parts.size() == 1 ? wanted.get(i) : each.column(wanted.get(i));
                if (column != null) {
                    own.add(column);
                    fileTracks.add(tracks.get(i));
                } else if (each.recording().timeBase().absolute()) {
                    warn("has no channel '" + wanted.get(i).name() + "'");
                } else {
                    throw each.input()
                            .problem("has no channel '" + wanted.get(i).name()
                                    + "', so it cannot be part of this history");
                }
            }
            try {
                if (!own.isEmpty()) {
                    each.recording().read(own, this);
                }
            } catch (IOException e) {
                throw LoadHistory.failure(each.input(), e);
            }
            progress(1);
            done += (double) each.input().storedBytes;
        }
    }

    @Override
    public Clock clock(int from, int to) {
        return new Clock(
                part.input(),
                part.recording().timeBase(),
                options,
                timeline,
                List.copyOf(fileTracks.subList(from, to)));
    }

    @Override
    public void warn(String warning) {
        timeline.warn(part.input().name + ": " + warning);
    }

    @Override
    public void progress(double share) {
        if (progress != null) {
            progress.accept((done + share * (double) part.input().storedBytes) / Math.max(1, total));
        }
    }

    @Override
    public Scratch scratch() {
        return scratch;
    }
}
