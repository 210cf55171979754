package org.ropetwin.core.archive;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.ropetwin.core.Period;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.UnreadableFileException.Reason;
import org.ropetwin.core.store.Key;

/**
 * The names of one channel's files, as docs/archive.md shows them. Each ends in the hash of its bytes. Nothing is ever deleted: a
 * file that is no longer current moves under {@link #REPLACED}, where a question under way or a restored backup still finds it.
 */
public record ArchiveLayout(String twin, String channel) {
    public static final String REPLACED = "replaced/";

    private static final String PARQUET = ".parquet";
    private static final int HASH_DIGITS = 32;
    private static final int LONGEST_PART = 150;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    public static boolean holdsSamples(String file) {
        return file.endsWith(PARQUET);
    }

    public static YearMonth month(long time) {
        return YearMonth.from(instant(time).atOffset(ZoneOffset.UTC));
    }

    public static Period period(YearMonth month) {
        return new Period(start(month), start(month.plusMonths(1)));
    }

    private static long start(YearMonth month) {
        return Times.micros(month.atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC));
    }

    private static Instant instant(long time) {
        return Instant.EPOCH.plus(time, ChronoUnit.MICROS);
    }

    public String folder(boolean samples, YearMonth month) {
        return (samples ? "samples" : "tallies") + "/asset=" + escaped(twin) + "/channel=" + escaped(channel) + "/"
                + month + "/";
    }

    /** {@code kind} is the letter or digit that the records have in the store. */
    public String name(char kind, long first, byte[] bytes) {
        boolean samples = kind == Key.OfSignal.CHUNK.letter;
        return folder(samples, month(first))
                + (samples ? "" : kind + "_")
                + TIME.format(instant(first))
                + mark()
                + hash(bytes)
                + (samples ? PARQUET : ".tallies");
    }

    /** Two channels share a folder if their names are cut short, or differ only in case on a disk that ignores it. */
    public boolean owns(String file) {
        return file.substring(file.lastIndexOf('/')).contains(mark());
    }

    private String mark() {
        return "-" + Sha256.ofText(twin + '\0' + channel).substring(0, 6) + "_";
    }

    /** As Hive does it, so that DuckDB and pyarrow give the names back. */
    private static String escaped(String name) {
        StringBuilder out = new StringBuilder();
        for (byte each : name.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = each > 0 && (Character.isLetterOrDigit(each) || each == '-' || each == '_');
            out.append(
                    plain
                            ? String.valueOf((char) each)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(each));
            if (out.length() >= LONGEST_PART) {
                break;
            }
        }
        return out.toString();
    }

    private static String hash(byte[] bytes) {
        MessageDigest digest = Sha256.digest();
        digest.update(bytes);
        return Sha256.hex(digest).substring(0, HASH_DIGITS);
    }

    public static YearMonth monthIn(String file) {
        int end = file.lastIndexOf('/');
        return YearMonth.parse(file.substring(file.lastIndexOf('/', end - 1) + 1, end));
    }

    public static String hashIn(String file) {
        int end = file.lastIndexOf('.');
        return file.substring(end - HASH_DIGITS, end);
    }

    /** The bytes of a file, from wherever it lies whole. */
    public static byte[] fetch(ArchiveFiles files, String file) {
        Reason reason = Reason.MISSING;
        // The first place comes again, since the file may have moved back meanwhile.
        for (String name : List.of(file, REPLACED + file, file)) {
            try {
                byte[] bytes = files.get(name);
                if (bytes != null && hash(bytes).equals(hashIn(file))) {
                    return bytes;
                }
                reason = bytes == null ? reason : Reason.DAMAGED;
            } catch (IOException e) {
                throw new UnreadableFileException(file, Reason.AWAY, e);
            }
        }
        throw new UnreadableFileException(file, reason, null);
    }
}
