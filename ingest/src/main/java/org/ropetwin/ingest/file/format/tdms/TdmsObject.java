package org.ropetwin.ingest.file.format.tdms;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.input.TextInput;

/** The file, a group or a channel, as the segments so far have described it. */
final class TdmsObject {
    /**
     * What a channel has in each chunk of a segment.
     *
     * @param bytes of all its values, unless they are DAQmx's
     */
    record Index(
            TdmsType type, long count, long bytes, @Nullable Daqmx daqmx) {}

    /** A place in the rows of one of DAQmx's raw buffers, whose rows are {@code widths} bytes long. */
    record Daqmx(int buffer, int offset, int scale, List<Integer> widths) {}

    final List<String> path;
    final Attributes properties = new Attributes();
    final TdmsRuns runs;
    final TdmsWaveform waveform = new TdmsWaveform();

    @Nullable
    Index index;
    /** False while segments leave it out without forgetting its index. */
    boolean present;

    /** The index under which its first values were stored. */
    @Nullable
    Index first;

    long length;
    long plannedLength;

    /** Why it cannot be read, or null. */
    @Nullable
    String fault;

    TdmsObject(List<String> path, TdmsRuns runs) {
        this.path = path;
        this.runs = runs;
    }

    void set(Attributes.Value written) {
        Attributes.Value property = waveform.fromOwnZero(written);
        Attributes.Value before = properties.put(property);
        boolean scales =
                property.name().startsWith("NI_Scal") || property.name().equals("unit_string");
        if (scales && length > 0 && before != null && !before.equals(property)) {
            fault = "changes its " + TextInput.shown(property.name())
                    + " part of the way through. Export each part by itself";
        }
        waveform.changed |= TdmsWaveform.TIMING.contains(property.name()) && !property.equals(before);
    }

    void add(Index under, TdmsRuns.Run run) throws IOException {
        if (run.count() == 0 || run.blocks() == 0) {
            return;
        }
        first = first == null ? under : first;
        if (!first.type.equals(under.type)) {
            fault = "changes its data type part of the way through";
        }
        waveform.reached(length, properties);
        runs.add(run);
        length += run.count() * run.blocks();
        plannedLength += run.count() * run.blocks();
    }
}
