package org.ropetwin.ingest.file.format.tdms;

import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.ArrayFile;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.NumberCursor;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.PagedFile;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;

/** Lists the groups and channels of a TDMS file. */
public final class TdmsFile {
    static final String UTC_MICROSECONDS = "microseconds since 1970-01-01T00:00:00Z";

    private TdmsFile() {}

    public static boolean recognises(byte[] head) {
        return Input.startsWith(head, "TDSm") && head.length > 7 && head[7] == 0;
    }

    public static ArrayFile list(Input input, TempFiles scratch) throws IOException {
        PagedFile file = new PagedFile(input.onDisk(scratch), scratch);
        TdmsSegments segments = new TdmsSegments(input, file, scratch);
        ArrayGroup root = new ArrayGroup();
        Map<String, ArrayGroup> groups = new HashMap<>();
        for (TdmsObject object : segments.objects.values()) {
            if (object.path.size() < 2) {
                object.properties.all().forEach(groupOf(object, root, groups).attributes::put);
            }
        }
        for (TdmsObject object : segments.objects.values()) {
            TdmsObject.Index index = object.first;
            if (object.path.size() == 2 && index != null) {
                add(object, index, groupOf(object, root, groups), root, file);
            }
        }
        if (!segments.warnings.isEmpty() && segments.objects.values().stream().allMatch(object -> object.length == 0)) {
            throw new EOFException("it ends before its first values");
        }
        if (segments.objects.values().stream().anyMatch(object -> object.waveform.mayStartAtLocalZero())) {
            segments.warnings.add(
                    "a 'wf_start_time' with no date was taken as hours after time zero, but may be only the offset of the computer's zone. Check the start with inspect");
        }
        return new ArrayFile(input, "NI TDMS", root, false, segments.warnings);
    }

    private static ArrayGroup groupOf(TdmsObject object, ArrayGroup root, Map<String, ArrayGroup> groups) {
        return object.path.isEmpty() ? root : groups.computeIfAbsent(object.path.get(0), root::group);
    }

    /** LabVIEW writes a time that has no date as so long after its own zero, in 1904. */
    static double secondsFromZero(double microsSince1970) {
        return (microsSince1970 + 1e6 * (double) NumberType.SECONDS_FROM_1904_TO_1970) / 1e6;
    }

    private static void add(
            TdmsObject channel, TdmsObject.Index index, ArrayGroup group, ArrayGroup root, PagedFile file)
            throws IOException {
        String name = channel.path.get(1);
        NumberType type = index.type().number();
        if (channel.fault != null) {
            group.leaveOut(name, channel.fault);
        } else if (index.type().equals(TdmsType.TEXT)) {
            group.add(new StoredTexts(name, channel.length, () -> channel.runs.texts(file)));
        } else if (type == null) {
            group.leaveOut(name, "is complex");
        } else if (type == NumberType.TIMESTAMP) {
            double[] first = new double[1];
            channel.runs.numbers(file, type).read(first, 1);
            boolean dated = first[0] > 0;
            Attributes unit = new Attributes().put("unit_string", dated ? UTC_MICROSECONDS : "s");
            group.addChannel(array(channel, type, unit, dated ? null : TdmsFile::secondsFromZero, file));
        } else {
            try {
                DoubleUnaryOperator scale =
                        TdmsScale.of(List.of(channel.properties, group.attributes, root.attributes), index.daqmx());
                group.addChannel(array(channel, type, channel.properties, scale, file));
            } catch (TdmsScale.Unscalable e) {
                group.leaveOut(name, String.valueOf(e.getMessage()));
            }
        }
    }

    private static StoredArray array(
            TdmsObject channel,
            NumberType type,
            Attributes attributes,
            @Nullable DoubleUnaryOperator scale,
            PagedFile file) {
        StoredArray.Source source = (down, index) -> {
            NumberCursor stored = channel.runs.numbers(file, type);
            return scale == null
                    ? stored
                    : (into, count) -> {
                        stored.read(into, count);
                        for (int i = 0; i < count; i++) {
                            into[i] = scale.applyAsDouble(into[i]);
                        }
                    };
        };
        return new StoredArray(
                channel.path.get(1),
                channel.length,
                1,
                channel.plannedLength,
                type.whole() && scale == null,
                attributes,
                source,
                channel.waveform.times(channel.length));
    }
}
