package org.ropetwin.core.store;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/** A record kept as JSON behind its format version. */
public final class Stored {
    private static final int FORMAT = 1;

    private Stored() {}

    public static void put(Store store, String key, Object value) {
        store.put(key, bytes(value));
    }

    public static byte[] bytes(Object value) {
        return new ByteWriter().number(FORMAT).bytes(Json.bytes(value)).toArray();
    }

    public static <T> Optional<T> get(Store store, String key, Class<T> type) {
        return Optional.ofNullable(store.get(key)).map(bytes -> read(bytes, type));
    }

    public static <T> List<T> all(Store store, String prefix, Class<T> type) {
        return store.all(prefix).stream().map(item -> read(item.value(), type)).toList();
    }

    public static <T> T read(byte[] bytes, Class<T> type) {
        return Json.read(new ByteReader(bytes).format("A twin's record", FORMAT).bytes(), type);
    }

    /** A time as a part of a key, which sorts as the time does. */
    public static String sortable(long time) {
        return HexFormat.of().toHexDigits(time - 2 * Times.DAWN);
    }

    /** A number as a part of a key, which sorts as the number does. */
    public static String sortable(int number) {
        return HexFormat.of().toHexDigits(number);
    }

    /** The time that {@link #sortable(long)} put at a place in a key. */
    public static long timeAt(String key, int place) {
        return HexFormat.fromHexDigitsToLong(key, place, place + 16) + 2 * Times.DAWN;
    }

    /** One more than the highest {@link #sortable(long)} number that follows a prefix in a key, or 0. */
    public static long nextNumber(Store store, String prefix) {
        return store.last(prefix, prefix + '~', 1).stream()
                .mapToLong(item -> timeAt(item.key(), prefix.length()) + 1)
                .findFirst()
                .orElse(0);
    }
}
