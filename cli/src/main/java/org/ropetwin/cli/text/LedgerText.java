package org.ropetwin.cli.text;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ropetwin.core.Words;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.BreakCounts;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.report.BreakList;
import org.ropetwin.report.UploadEntry;

/** A ledger for people. Uploads have a table of their own, since a logger's daily files would bury the other entries. */
public final class LedgerText {
    public static final int LATEST_UPLOADS = 20;
    private static final int HASH_DIGITS = 12;

    private LedgerText() {}

    public static void print(Answers.Events ledger, boolean allUploads, PrintWriter out) {
        TerminalTable table = new TerminalTable("Id", "Type", "Recorded", "By", "Undone by", "Said");
        for (Entry entry : ledger.events()) {
            if (entry.upload() == null) {
                table.row(
                        entry.id(),
                        entry.type(),
                        TerminalTable.time(entry.recorded()),
                        entry.by(),
                        entry.retractedBy(),
                        said(entry));
            }
        }
        table.print(out, "The ledger is empty.");
        List<UploadEntry> uploads = UploadEntry.among(ledger.events());
        if (!uploads.isEmpty()) {
            out.println();
            uploads(uploads, allUploads ? 0 : uploads.size() - LATEST_UPLOADS, out);
        }
    }

    /** One that broke off is listed however old it is. */
    private static void uploads(List<UploadEntry> uploads, int first, PrintWriter out) {
        List<UploadEntry> shown = IntStream.range(0, uploads.size())
                .filter(i -> i >= first || uploads.get(i).state() == UploadEntry.State.NOT_COMPLETE)
                .mapToObj(uploads::get)
                .toList();
        TerminalTable table = new TerminalTable(
                "Upload", "Recorded", "By", "Undone by", "New", "Repeated", "Conflicting", "Unusable", "File");
        for (UploadEntry upload : shown) {
            Entry entry = upload.entry();
            SampleCounts counts = upload.stored().counts();
            table.row(
                    entry.id(),
                    TerminalTable.time(entry.recorded()),
                    entry.by(),
                    entry.retractedBy(),
                    count(counts.fresh()),
                    count(counts.repeated()),
                    count(counts.conflicting()),
                    count(counts.unusable()),
                    about(upload));
        }
        table.print(out, "");
        if (shown.size() < uploads.size()) {
            out.println(shown.size() + " of " + uploads.size() + " uploads. --all-uploads lists the rest.");
        }
    }

    private static String about(UploadEntry upload) {
        Upload said = upload.said();
        return upload.name()
                + (said.files().size() == 1
                        ? " (sha256 " + said.files().get(0).sha256().substring(0, HASH_DIGITS) + ")"
                        : "")
                + (said.reading().isEmpty() ? "" : ", read with " + upload.options())
                + upload.reach().map(reach -> ", " + reach).orElse("")
                + (upload.stored().complete() ? "" : ". NOT COMPLETE: still being stored, or it broke off");
    }

    private static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** In its author's own keys and words. */
    private static String said(Entry entry) {
        BreakCounts wires = entry.breaks();
        BreakList list = BreakList.of(entry).orElse(null);
        if (wires != null && list != null && list.breaks().size() > 1) {
            return list.breaks().size() + " breaks"
                    + (list.file() == null ? "" : " from " + list.file().name()) + ": "
                    + Words.count(wires.fresh(), "wire") + " added, " + wires.repeated() + " already known";
        }
        return entry.body()
                .propertyStream()
                .filter(key ->
                        !List.of("type", "id", "asset", "cycles-per-year").contains(key.getKey()))
                .map(key -> key.getKey().equals("cases")
                        ? Words.count(key.getValue().size(), "load case")
                        : key.getKey() + "="
                                + (key.getValue().isValueNode() ? key.getValue().asText() : key.getValue()))
                .collect(Collectors.joining(", "));
    }
}
