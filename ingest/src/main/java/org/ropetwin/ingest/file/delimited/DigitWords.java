package org.ropetwin.ingest.file.delimited;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Arithmetic on eight bytes of text at once, the first of them lowest (Lemire 2021). */
final class DigitWords {
    static final int MOST = Long.BYTES;
    static final long[] TENS = new long[QuickRows.EXACT_DIGITS + 1];

    static {
        for (int i = 0; i < TENS.length; i++) {
            TENS[i] = (long) QuickRows.POWERS[i];
        }
    }

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private DigitWords() {}

    static long at(byte[] text, int from) {
        return (long) WORDS.get(text, from);
    }

    /** A bit for each byte that is no digit. The byte after one that is not ASCII may be taken for one too. */
    static long noDigits(long word) {
        long offsets = word ^ 0x3030303030303030L;
        return ((((offsets + 0x7676767676767676L) | offsets) & 0x8080808080808080L) * 0x0002040810204081L) >>> 56;
    }

    /** Its first bytes, from none to eight, moved to its end. */
    static long first(long word, int bytes) {
        int half = 32 - 4 * bytes;
        return word << half << half;
    }

    /** The number that eight digits make. A zero byte counts as a 0. */
    static long value(long word) {
        long twos = (((word & 0x0F0F0F0F0F0F0F0FL) * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((twos * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
        return (fours * (1 + (10_000L << 32))) >>> 32;
    }
}
