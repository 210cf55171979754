package org.ropetwin.ingest.file.format.tdms;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.NumberType;

/** The data types of a TDMS file. {@code number} is null for those that are not real numbers. */
record TdmsType(int bytes, @Nullable NumberType number) {
    static final TdmsType TEXT = new TdmsType(-1, null);

    /** Null if its size is not known, so that nothing after it can be found. */
    static @Nullable TdmsType of(int code) {
        return switch (code) {
            case 0 -> new TdmsType(0, null);
            case 1 -> of(NumberType.INT8);
            case 2 -> of(NumberType.INT16);
            case 3 -> of(NumberType.INT32);
            case 4 -> of(NumberType.INT64);
            case 5, 0x21 -> of(NumberType.UINT8);
            case 6 -> of(NumberType.UINT16);
            case 7 -> of(NumberType.UINT32);
            case 8 -> of(NumberType.UINT64);
            case 9, 0x19 -> of(NumberType.FLOAT32);
            case 10, 0x1a -> of(NumberType.FLOAT64);
            case 11, 0x1b -> of(NumberType.FLOAT80);
            case 0x20 -> TEXT;
            case 0x44 -> of(NumberType.TIMESTAMP);
            case 0x08000c -> new TdmsType(8, null);
            case 0x10000d -> new TdmsType(16, null);
            default -> null;
        };
    }

    /** DAQmx numbers its types in its own way. */
    static @Nullable TdmsType ofDaqmx(int code) {
        List<NumberType> types = List.of(
                NumberType.UINT8,
                NumberType.INT8,
                NumberType.UINT16,
                NumberType.INT16,
                NumberType.UINT32,
                NumberType.INT32,
                NumberType.UINT64,
                NumberType.INT64,
                NumberType.FLOAT32,
                NumberType.FLOAT64);
        return code == -1 ? of(NumberType.TIMESTAMP) : code >= 0 && code < types.size() ? of(types.get(code)) : null;
    }

    private static TdmsType of(NumberType number) {
        return new TdmsType(number.bytes, number);
    }
}
