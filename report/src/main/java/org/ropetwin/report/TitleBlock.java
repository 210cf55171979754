package org.ropetwin.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Display;

/**
 * What people put at the head of a report. Each text may be absent.
 *
 * @param number the document's, which its revisions share
 * @param remarks the engineer's own, which stand on the first page
 * @param issuedBy who issued it; absent in a draft
 * @param exportsSha256 of the archive that is kept with it
 */
public record TitleBlock(
        @Nullable String number,
        @Nullable String revision,
        @Nullable String title,
        @Nullable String client,
        @Nullable String prepared,
        @Nullable String checked,
        @Nullable String approved,
        @Nullable String remarks,
        Display display,
        @Nullable String issuedBy,
        @Nullable String exportsSha256) {
    public static final List<String> KEYS = List.of(
            "number",
            "revision",
            "title",
            "client",
            "prepared",
            "checked",
            "approved",
            "remarks",
            Display.ZONE,
            Display.FORCE_UNIT);
    public static final TitleBlock BLANK = read(new Fields("", Json.MAPPER.createObjectNode()), Display.USUAL);

    private static final int LONGEST_LINE = 120;
    private static final int LONGEST_REMARKS = 4000;

    /** {@code usual} is the structure's, for what the fields leave out. */
    public static TitleBlock read(Fields fields, Display usual) {
        return new TitleBlock(
                text(fields, "number", 60),
                text(fields, "revision", 12),
                text(fields, "title", LONGEST_LINE),
                text(fields, "client", LONGEST_LINE),
                text(fields, "prepared", LONGEST_LINE),
                text(fields, "checked", LONGEST_LINE),
                text(fields, "approved", LONGEST_LINE),
                text(fields, "remarks", LONGEST_REMARKS),
                usual.with(fields),
                null,
                null);
    }

    private static @Nullable String text(Fields fields, String key, int longest) {
        String text = fields.optionalText(key).orElse("").strip();
        if (text.length() > longest) {
            throw fields.error(key, "may have " + longest + " characters at most, and has " + text.length());
        }
        return text.isEmpty() ? null : text;
    }

    public TitleBlock numbered(String asNumber, String asRevision) {
        return new TitleBlock(
                asNumber,
                asRevision,
                title,
                client,
                prepared,
                checked,
                approved,
                remarks,
                display,
                issuedBy,
                exportsSha256);
    }

    public TitleBlock issued(String by, String sha256) {
        return new TitleBlock(
                number, revision, title, client, prepared, checked, approved, remarks, display, by, sha256);
    }
}
