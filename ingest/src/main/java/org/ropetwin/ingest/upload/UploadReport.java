package org.ropetwin.ingest.upload;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.ingest.file.series.ReadSummary;

/**
 * What an upload stored, or what it would store.
 *
 * @param id of its entry in the ledgers, once it is stored
 * @param channels those that it feeds
 * @param samples the values that were taken, without the missing ones; absent in a preview
 * @param problem in a preview, why it would be refused
 * @param summary the verdict in words
 * @param unfed the channels that no column feeds
 * @param reading the options that it was read with, saved ones among them
 * @param earlier the uploads that had the same content and read it in another way
 */
public record UploadReport(
        @Nullable String id,
        ReadSummary read,
        List<String> channels,
        @Nullable Long samples,
        @Nullable String problem,
        @Nullable Verdict verdict,
        @Nullable String summary,
        @Nullable SampleCounts counts,
        List<Feed> feeds,
        List<Column> columns,
        List<String> unfed,
        List<String> warnings,
        Map<String, String> reading,
        List<OtherReading> earlier) {

    public enum Verdict {
        GOOD,
        /** All that can be used was there already. */
        NOTHING_NEW,
        /** A part conflicts, is unusable or seems to be left out by mistake. */
        DOUBTFUL,
        /** No load is stored, though an unused column may hold one. */
        NO_LOAD,
        /** Every sample conflicts or is unusable. */
        NOTHING_USABLE;

        @JsonValue
        String word() {
            return Fields.word(this);
        }
    }

    /**
     * One channel's share.
     *
     * @param asset absent for a channel of the structure itself
     * @param convertedFrom the unit of the file, where it is not the channel's
     */
    public record Feed(
            @Nullable String asset,
            String channel,
            List<String> columns,
            String unit,
            @Nullable String convertedFrom,
            @Nullable String from,
            @Nullable String to,
            SampleCounts counts) {
        public String label() {
            return asset == null ? channel : asset + "/" + channel;
        }
    }

    /**
     * One column of the files.
     *
     * @param name as a map writes it
     * @param unit as the file writes it
     * @param to its channel, or {@code ignore}; absent if it is not used
     * @param needsUnit it is paired, and the file gives no unit that is known
     * @param statedUnit from the map
     * @param proposed a guess at its channel, which is not used until it is in the map
     */
    public record Column(
            String name,
            @Nullable String unit,
            @Nullable String to,
            boolean needsUnit,
            @Nullable String statedUnit,
            @Nullable String proposed) {}

    /** It is not {@code replaceable} if it holds files or ropes that this upload does not. */
    public record OtherReading(String id, boolean replaceable) {}

    /** A preview of files that cannot be stored as they are paired or read. */
    public static UploadReport refused(ReadSummary read, Pairing pairing, Map<String, String> reading, String problem) {
        return new UploadReport(
                null,
                read,
                List.of(),
                null,
                problem,
                null,
                null,
                null,
                List.of(),
                pairing.columns(),
                pairing.unfed().stream().map(Inlet::label).toList(),
                read.warnings(),
                reading,
                List.of());
    }
}
