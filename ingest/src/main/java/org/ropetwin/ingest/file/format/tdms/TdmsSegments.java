package org.ropetwin.ingest.file.format.tdms;

import java.io.IOException;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.PagedFile;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.mechanics.BadInputException;

/** Walks through the segments of a file, reading their metadata and noting where each channel's values lie. */
final class TdmsSegments {
    private static final int TAG = 0x6d534454;
    private static final int LEAD_IN = 28;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_OBJECT_LIST = 1 << 2;
    private static final int HAS_RAW_DATA = 1 << 3;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN = 1 << 6;
    private static final int NO_DATA = -1;
    private static final int SAME_INDEX = 0;
    private static final int FORMAT_CHANGING_SCALER = 0x1269;
    private static final Set<Integer> DIGITAL_LINE_SCALERS = Set.of(0x126a, 0x1369);
    private static final int MOST_PROPERTIES = 500_000;
    private static final Pattern NAME = Pattern.compile("/'((?:[^']++|'')*+)'");

    final Map<String, TdmsObject> objects = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();

    private final Input input;
    private final PagedFile file;
    private final TdmsRuns.Overflow overflow;

    /** The objects of the present segment, in the order of their data. */
    private final Set<TdmsObject> listed = new LinkedHashSet<>();

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long segment;
    private long at;
    private int properties;

    TdmsSegments(Input input, PagedFile file, TempFiles scratch) throws IOException {
        this.input = input;
        this.file = file;
        overflow = new TdmsRuns.Overflow(scratch);
        while (segment < file.size) {
            segment = readSegment();
        }
    }

    /** Returns where the next one starts. */
    private long readSegment() throws IOException {
        if (file.size - segment < LEAD_IN || isZeroToTheEnd()) {
            return cutShort();
        }
        if (file.intAt(segment, ByteOrder.LITTLE_ENDIAN) != TAG) {
            throw damaged("no segment starts where the one before it ends");
        }
        int contents = file.intAt(segment + 4, ByteOrder.LITTLE_ENDIAN);
        order = (contents & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long length = file.longAt(segment + 12, order);
        long metadata = file.longAt(segment + 20, order);
        at = segment + LEAD_IN;
        long left = file.size - at;
        // A writer that died leaves the length at all ones.
        boolean cut = length == -1 || length > left;
        if (length < -1 || metadata < 0 || (length >= 0 && metadata > length)) {
            throw damaged("its lengths are impossible");
        }
        if (metadata > left) {
            return cutShort();
        }
        long data = at + metadata;
        long end = cut ? file.size : at + length;
        if ((contents & HAS_METADATA) != 0) {
            if ((contents & NEW_OBJECT_LIST) != 0) {
                listed.clear();
            }
            for (int count = nextInt(); count > 0 && at <= data; count--) {
                readObject();
            }
            if (at > data) {
                throw damaged("its metadata runs into its data");
            }
        }
        if ((contents & HAS_RAW_DATA) != 0 && end > data) {
            TdmsChunk chunk = new TdmsChunk(listed, (contents & INTERLEAVED) != 0, order);
            if (!chunk.place(data, end, cut)) {
                throw damaged("its data does not fit the channels that it lists");
            }
        }
        return cut ? cutShort() : end;
    }

    /** Space that was reserved, and never written before the power failed. */
    private boolean isZeroToTheEnd() throws IOException {
        for (long position = segment; position <= file.size - 4; position += 4) {
            if (file.intAt(position, order) != 0) {
                return false;
            }
        }
        return true;
    }

    private long cutShort() {
        warnings.add(
                "the last segment is cut short, as when logging is interrupted. The values that are whole were read");
        return file.size;
    }

    private BadInputException damaged(String how) {
        return input.problem("the TDMS segment at byte " + segment + " is damaged: " + how
                + ". Copy the file again, or repair it with LabVIEW's TDMS Defragment");
    }

    private void readObject() throws IOException {
        String path = nextText();
        boolean met = objects.containsKey(path);
        TdmsObject object = objects.computeIfAbsent(
                path,
                key -> new TdmsObject(
                        NAME.matcher(key)
                                .results()
                                .map(name -> name.group(1).replace("''", "'"))
                                .toList(),
                        new TdmsRuns(overflow)));
        if (objects.size() > 2 * FileLimits.COLUMNS) {
            throw input.problem("there are more than " + FileLimits.COLUMNS + " channels");
        }
        listed.add(object);
        int header = nextInt();
        object.present = header != NO_DATA;
        if (header == FORMAT_CHANGING_SCALER || DIGITAL_LINE_SCALERS.contains(header)) {
            object.index = daqmxIndex(object, header != FORMAT_CHANGING_SCALER);
        } else if (header != NO_DATA && header != SAME_INDEX) {
            TdmsType type = known(TdmsType.of(nextInt()), path);
            long count = nextCount();
            object.index = new TdmsObject.Index(
                    type, count, type.equals(TdmsType.TEXT) ? nextSize() : count * type.bytes(), null);
        } else if (header == SAME_INDEX && !met && object.path.size() == 2) {
            throw damaged(TextInput.shown(path) + " refers to an earlier segment that is not there");
        }
        for (int count = nextInt(); count > 0; count--) {
            int before = object.properties.all().size();
            object.set(nextProperty());
            properties += object.properties.all().size() - before;
            if (properties > MOST_PROPERTIES) {
                throw input.problem("there are more than " + MOST_PROPERTIES + " properties");
            }
        }
    }

    private TdmsObject.Index daqmxIndex(TdmsObject object, boolean digital) throws IOException {
        at += 4;
        long count = nextCount();
        int scalers = nextInt();
        if (scalers < 1) {
            throw damaged("a DAQmx channel has no scaler");
        }
        long next = at + (long) scalers * (digital ? 17 : 20);
        TdmsType type = known(TdmsType.ofDaqmx(nextInt()), String.join("/", object.path));
        int buffer = nextInt();
        int offset = nextInt();
        at += digital ? 1 : 4;
        int scale = nextInt();
        at = next;
        List<Integer> widths = new ArrayList<>();
        for (int buffers = nextInt(); widths.size() < Math.min(buffers, FileLimits.COLUMNS); ) {
            widths.add(nextInt());
        }
        if (buffer < 0
                || buffer >= widths.size()
                || widths.stream().anyMatch(width -> width < 0 || width > 1 << 20)
                || (!digital && (offset < 0 || offset > widths.get(buffer) - type.bytes()))) {
            throw damaged("a DAQmx channel lies outside its buffer");
        }
        if (digital || scalers > 1) {
            object.fault = (digital ? "is a digital line" : "is made from several raw signals")
                    + " in DAQmx's raw form. " + TdmsScale.CURE;
        }
        return new TdmsObject.Index(type, count, 0, new TdmsObject.Daqmx(buffer, offset, scale, widths));
    }

    private TdmsType known(@Nullable TdmsType type, String name) {
        if (type == null) {
            throw input.problem(
                    TextInput.shown(name)
                            + " has a data type that cannot be read, such as fixed point. Save it as DBL, or export the file as CSV");
        }
        return type;
    }

    private Attributes.Value nextProperty() throws IOException {
        String name = nextText();
        TdmsType type = known(TdmsType.of(nextInt()), "the property " + name);
        if (type.equals(TdmsType.TEXT)) {
            return new Attributes.Value(name, List.of(nextText()), List.of(), "");
        }
        NumberType stored = type.number();
        double number = stored == null ? Double.NaN : file.numberAt(at, stored, order);
        at += type.bytes();
        if (stored == NumberType.TIMESTAMP && number > 0 && number < FileLimits.TIME_MICROS) {
            return new Attributes.Value(
                    name,
                    List.of(Instant.EPOCH.plus((long) number, ChronoUnit.MICROS).toString()),
                    List.of(),
                    "");
        }
        return new Attributes.Value(
                name,
                List.of(),
                List.of(stored == NumberType.TIMESTAMP ? TdmsFile.secondsFromZero(number) : number),
                "");
    }

    /** The number of values, after the dimension, which is always 1. */
    private long nextCount() throws IOException {
        if (nextInt() != 1) {
            throw damaged("a channel has more than one dimension");
        }
        return nextSize();
    }

    private long nextSize() throws IOException {
        long size = file.longAt(at, order);
        at += 8;
        if (size < 0 || size > 1L << 40) {
            throw damaged("a channel has an impossible size");
        }
        return size;
    }

    private int nextInt() throws IOException {
        at += 4;
        return file.intAt(at - 4, order);
    }

    private String nextText() throws IOException {
        int length = nextInt();
        String text = file.text(at, length);
        at += length;
        return text;
    }
}
