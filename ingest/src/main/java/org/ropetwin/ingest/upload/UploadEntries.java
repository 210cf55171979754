package org.ropetwin.ingest.upload;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ropetwin.core.Json;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.statement.Upload;

/** The entry that an upload makes in the ledger of each twin. */
public final class UploadEntries {
    /** A statement may have 256 KiB. */
    private static final int MOST_BYTES = 200_000;

    private static final int MOST_COLUMNS = 500;

    private UploadEntries() {}

    /** The same for the same files read in the same way, whatever they are called or packed in. */
    static String fingerprint(ReadUpload upload) {
        List<String> parts = new ArrayList<>();
        for (ChannelData channel : upload.channels()) {
            channel.byFile.forEach((file, values) -> parts.add(String.join(
                    " ", channel.inlet().label(), file.sha256, values.text(), values.first() + " " + values.last())));
        }
        Collections.sort(parts);
        parts.add(upload.target().twin().id());
        MessageDigest digest = Sha256.digest();
        return "upload-"
                + HexFormat.of()
                        .formatHex(digest.digest(String.join("\n", parts).getBytes(StandardCharsets.UTF_8)), 0, 6);
    }

    /** By the key of the twin. A structure's own entry comes first, and lists the files and columns of all. */
    public static Map<String, Upload> of(ReadUpload upload, String id) {
        UploadTarget target = upload.target();
        Map<String, List<ChannelData>> fed = upload.byTwin();
        Map<String, Upload> entries = new LinkedHashMap<>();
        if (target.structure() != null) {
            String key = target.twin().id();
            entries.put(
                    key,
                    entry(
                            upload,
                            id,
                            fed.getOrDefault(key, List.of()),
                            upload.files(),
                            columns(upload.channels(), Inlet::label),
                            fed.keySet().stream()
                                    .filter(other -> !other.equals(key))
                                    .toList()));
        }
        fed.forEach((key, channels) -> entries.computeIfAbsent(
                key,
                any -> entry(
                        upload,
                        id,
                        channels,
                        upload.files().stream()
                                .filter(file -> channels.stream().anyMatch(channel -> channel.byFile.containsKey(file)))
                                .toList(),
                        columns(channels, inlet -> inlet.channel().name()),
                        List.of())));
        return entries;
    }

    private static List<Upload.Column> columns(List<ChannelData> channels, Function<Inlet, String> name) {
        return channels.stream()
                .flatMap(channel -> channel.pairs.stream())
                .limit(MOST_COLUMNS)
                .map(pair -> new Upload.Column(
                        pair.column().name(),
                        name.apply(pair.inlet()),
                        pair.unit().isEmpty() ? null : pair.unit()))
                .toList();
    }

    /** Where all does not fit a statement, the hashes of values are thinned first, and then the last files are summed up. */
    private static Upload entry(
            ReadUpload upload,
            String id,
            List<ChannelData> channels,
            List<SourceFile> files,
            List<Upload.Column> columns,
            List<String> ropes) {
        int listed = files.size();
        int every = 1;
        while (true) {
            Upload entry = new Upload(
                    id,
                    files(files, listed),
                    upload.reading(),
                    columns,
                    contents(channels, files.subList(0, listed), every),
                    channels.stream().mapToLong(ChannelData::size).sum(),
                    upload.target().structure(),
                    ropes);
            if (Json.bytes(entry).length <= MOST_BYTES || listed == 1) {
                return entry;
            } else if (every < listed && Json.bytes(entry.contents()).length > MOST_BYTES / 8) {
                every *= 2;
            } else {
                listed = Math.max(1, listed * 3 / 4);
            }
        }
    }

    private static List<Upload.File> files(List<SourceFile> files, int listed) {
        List<Upload.File> all = new ArrayList<>();
        files.subList(0, listed).forEach(file -> all.add(new Upload.File(file.name, file.sha256, file.bytes)));
        List<SourceFile> rest = files.subList(listed, files.size());
        if (!rest.isEmpty()) {
            MessageDigest digest = Sha256.digest();
            rest.forEach(file -> digest.update(HexFormat.of().parseHex(file.sha256)));
            all.add(new Upload.File(
                    Words.count(rest.size(), "more file") + ", up to " + rest.get(rest.size() - 1).name,
                    Sha256.hex(digest),
                    rest.stream().mapToLong(file -> file.bytes).sum()));
        }
        return all;
    }

    private static List<Upload.Content> contents(List<ChannelData> channels, List<SourceFile> files, int every) {
        List<Upload.Content> contents = new ArrayList<>();
        for (int i = 0; i < files.size(); i += every) {
            for (ChannelData channel : channels) {
                ValueHash values = channel.byFile.get(files.get(i));
                if (values != null) {
                    contents.add(new Upload.Content(
                            channel.inlet().channel().name(),
                            i,
                            values.text(),
                            Times.text(values.first()),
                            Times.text(values.last())));
                }
            }
        }
        return contents;
    }
}
