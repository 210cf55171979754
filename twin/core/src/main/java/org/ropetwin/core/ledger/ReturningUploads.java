package org.ropetwin.core.ledger;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.Upload;

/** A retraction can bring an upload back whose file has been stored in another reading meanwhile. Both would count. */
final class ReturningUploads {
    private record FileToChannel(String sha256, String channel) {}

    private record Reading(String upload, Upload.Content content) {}

    private ReturningUploads() {}

    /** {@code before} and {@code after} are the plans without and with {@code added}, the last of the entries. */
    static List<String> warnings(List<Entry> entries, Entry added, Plan before, Plan after) {
        if (!(added.statement() instanceof Statement.Retraction)) {
            return List.of();
        }
        List<Entry> lifted = entries.stream()
                .filter(entry -> entry.statement() instanceof Statement.Withdrawal)
                .filter(entry -> stands(entry, before) && !stands(entry, after))
                .toList();
        Map<FileToChannel, Reading> returning = new HashMap<>();
        Map<FileToChannel, Reading> staying = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.statement() instanceof Statement.UploadEntry stated && stands(entry, after)) {
                for (Upload.Content content : stated.upload().contents()) {
                    boolean returns = !stands(entry, before)
                            || lifted.stream().anyMatch(withdrawal -> tookOut(withdrawal, entry, content));
                    String sha256 = stated.upload().files().get(content.file()).sha256();
                    (returns ? returning : staying)
                            .put(new FileToChannel(sha256, content.channel()), new Reading(entry.id(), content));
                }
            }
        }
        return returning.entrySet().stream()
                .flatMap(back -> Stream.ofNullable(staying.get(back.getKey()))
                        .filter(other -> differ(back.getValue().content, other.content))
                        .map(other -> "This brings back " + back.getValue().upload + ", whose file " + other.upload
                                + " has stored in another reading. Both count now: undo the wrong one"))
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean stands(Entry entry, Plan plan) {
        return !plan.retractedBy().containsKey(entry.id());
    }

    private static boolean tookOut(Entry entry, Entry upload, Upload.Content content) {
        return entry.number() > upload.number()
                && entry.statement() instanceof Statement.Withdrawal withdrawal
                && (withdrawal.channel() == null || content.channel().equals(withdrawal.channel()))
                && withdrawal.period().holds(Times.parse("from", content.from()));
    }

    private static boolean differ(Upload.Content one, Upload.Content other) {
        return !one.from().equals(other.from())
                || !one.to().equals(other.to())
                || !one.hash().equals(other.hash());
    }
}
