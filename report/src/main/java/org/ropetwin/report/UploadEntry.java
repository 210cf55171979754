package org.ropetwin.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.Answers.Events.Uploaded;

/** An upload in a ledger, in the words that the report and the command line share. */
public record UploadEntry(Entry entry, Upload said, Uploaded stored) {
    public enum State {
        IN_FORCE,
        /** Still being stored, or it broke off. */
        NOT_COMPLETE,
        RETRACTED
    }

    public static List<UploadEntry> among(List<Entry> ledger) {
        return ledger.stream()
                .flatMap(entry -> Stream.ofNullable(entry.upload())
                        .map(stored -> new UploadEntry(entry, Upload.read(new Fields("", entry.body())), stored)))
                .toList();
    }

    public State state() {
        if (entry.retractedBy() != null) {
            return State.RETRACTED;
        }
        return stored.complete() ? State.IN_FORCE : State.NOT_COMPLETE;
    }

    public String name() {
        int more = said.files().size() - 1;
        return more < 0
                ? entry.id()
                : said.files().get(0).name() + (more == 0 ? "" : " and " + Words.count(more, "more file"));
    }

    /** How it was read; empty if it needed no options. */
    public String options() {
        return said.reading().entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .sorted()
                .collect(Collectors.joining(", "));
    }

    /** Which other twins it fed, if any. */
    public Optional<String> reach() {
        return said.assets().isEmpty()
                ? Optional.empty()
                : Optional.of("for " + Words.count(said.assets().size(), "rope"));
    }
}
