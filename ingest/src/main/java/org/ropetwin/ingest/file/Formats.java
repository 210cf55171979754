package org.ropetwin.ingest.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** Recognises a format by content, never by the file's name. */
final class Formats {
    private Formats() {}

    /** A file that is no time series at all, as opposed to one with a fault. */
    static final class NoSeries extends BadInputException {
        private static final long serialVersionUID = 1L;

        NoSeries(Input input, String why) {
            super(input.name + ": " + why);
        }
    }

    static Recording open(Input input, @Nullable Input key, ReadOptions options, Scratch scratch) throws IOException {
        byte[] head = input.head(512);
        if (head.length == 0) {
            throw new NoSeries(input, "the file is empty");
        }
        if (isWorkbook(head)) {
            return Workbook.open(
                    input,
                    options,
                    scratch,
                    false,
                    (text, settled) -> new DelimitedFile(text, settled, "Excel workbook"));
        }
        if (startsWith(head, "PAR1")) {
            return new DelimitedFile(
                    ParquetText.of(input, scratch),
                    options.with("separator", "tab").with("decimal", "point"),
                    "Parquet");
        }
        if (startsWith(head, "\u00d0\u00cf\u0011\u00e0")) {
            throw input.problem("this is an old or password-protected Excel file. Save it as plain .xlsx or CSV");
        }
        if (OpenFastBinary.recognises(head)) {
            return new OpenFastBinary(input);
        }
        if (SimaSeries.recognises(head)) {
            return new SimaSeries(input, key, scratch);
        }
        Text text = new Text(input);
        if (LabViewFile.recognises(text)) {
            return new LabViewFile(text, options);
        }
        if (InfluxFile.isAnnotatedCsv(text) || InfluxFile.isLineProtocol(text)) {
            return new InfluxFile(text, options, InfluxFile.isAnnotatedCsv(text));
        }
        return new DelimitedFile(text, options, null);
    }

    /** Any other zip has been unpacked by now. */
    static boolean isWorkbook(byte[] head) {
        return startsWith(head, "PK\3\4");
    }

    static boolean startsWith(byte[] head, String magic) {
        return new String(head, 0, Math.min(head.length, magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }

    static BadInputException damaged(Input input, Exception cause) {
        String detail = cause.getMessage() == null ? "" : " (" + Text.shown(cause.getMessage()) + ")";
        return new BadInputException(
                input.name + ": the file is damaged or cut short" + detail + ". Copy or export it again", cause);
    }
}
