package org.ropetwin.ingest.live.payload;

import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** The fields of sparkplug_b.proto (Sparkplug 3.0, section 6.4.1) that readings need. */
final class SparkplugPayload {
    static final long ABSENT = -1;

    enum Kind {
        NONE,
        WHOLE,
        REAL,
        TEXT_OR_FLAG,
        COMPOUND
    }

    static final class Metric {
        @Nullable
        String name;

        @Nullable
        String unit;

        long alias = ABSENT;
        long millis = ABSENT;
        int type;
        boolean missing;
        Kind kind = Kind.NONE;
        long whole;
        double real;
    }

    // A tag is the field's number times 8, plus its wire type.
    private static final int VARINT = 0;
    private static final int FIXED64 = 1;
    private static final int BYTES = 2;
    private static final int FIXED32 = 5;

    final List<Metric> metrics = new ArrayList<>();
    long millis = ABSENT;

    SparkplugPayload(byte[] payload) {
        CodedInputStream in = CodedInputStream.newInstance(payload);
        try {
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                switch (tag) {
                    case 8 + VARINT -> millis = in.readUInt64();
                    case 2 * 8 + BYTES -> metrics.add(metric(part(in)));
                    case 4 * 8 + BYTES -> {
                        if (in.readString().equals("SPBV1.0_COMPRESSED")) {
                            throw new BadInputException(
                                    "Sparkplug B: compressed payloads are not read. Switch compression off");
                        }
                    }
                    default -> in.skipField(tag);
                }
            }
        } catch (IOException e) {
            throw new BadInputException("the payload is malformed Sparkplug B: " + e.getMessage(), e);
        }
    }

    private static CodedInputStream part(CodedInputStream in) throws IOException {
        return CodedInputStream.newInstance(in.readByteArray());
    }

    private static Metric metric(CodedInputStream in) throws IOException {
        Metric metric = new Metric();
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            switch (tag) {
                case 8 + BYTES -> metric.name = in.readString();
                case 2 * 8 + VARINT -> metric.alias = in.readUInt64();
                case 3 * 8 + VARINT -> metric.millis = in.readUInt64();
                case 4 * 8 + VARINT -> metric.type = in.readUInt32();
                case 7 * 8 + VARINT -> metric.missing = in.readBool();
                case 9 * 8 + BYTES -> metric.unit = unit(part(in));
                case 10 * 8 + VARINT, 11 * 8 + VARINT -> {
                    metric.whole = in.readUInt64();
                    metric.kind = Kind.WHOLE;
                }
                case 12 * 8 + FIXED32, 13 * 8 + FIXED64 -> {
                    metric.real = tag % 8 == FIXED32 ? in.readFloat() : in.readDouble();
                    metric.kind = Kind.REAL;
                }
                case 14 * 8 + VARINT, 15 * 8 + BYTES, 16 * 8 + BYTES, 17 * 8 + BYTES, 18 * 8 + BYTES -> {
                    in.skipField(tag);
                    metric.kind = tag / 8 < 16 ? Kind.TEXT_OR_FLAG : Kind.COMPOUND;
                }
                default -> in.skipField(tag);
            }
        }
        return metric;
    }

    /** The engUnit property, from a set that holds keys and values as two lists. */
    private static @Nullable String unit(CodedInputStream in) throws IOException {
        List<String> keys = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            switch (tag) {
                case 8 + BYTES -> keys.add(in.readString());
                case 2 * 8 + BYTES -> values.add(text(part(in)));
                default -> in.skipField(tag);
            }
        }
        int at = keys.indexOf("engUnit");
        return at < 0 || at >= values.size() || values.get(at).isBlank() ? null : values.get(at);
    }

    private static String text(CodedInputStream in) throws IOException {
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            if (tag == 8 * 8 + BYTES) {
                return in.readString();
            }
            in.skipField(tag);
        }
        return "";
    }
}
