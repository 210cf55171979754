package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.ingest.upload.ColumnMap;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where files go and how they are read, mixed into the commands that send them. */
final class UploadOptions {
    @Option(
            names = "--structure",
            paramLabel = "NAME",
            description = "A structure, in place of an asset: the columns go to its ropes and its own channels.")
    @Nullable
    String structure;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            description = "Read and pair the columns as this map says, in place of the structure's saved one.")
    @Nullable
    Path map;

    @Option(
            names = "--channel",
            paramLabel = "CHANNEL=COLUMN",
            description =
                    "Pair channels with columns that are named otherwise, as in T1=Fair1Ten,T2=5, or for a structure S01/T1=Force1.")
    @Nullable
    String channel;

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    /** The structure's name, or else the first word, which is an asset's id. */
    String name(List<String> words) {
        return structure == null ? words.get(0) : structure;
    }

    /** The words after it. */
    List<Path> paths(List<String> words, String what) {
        List<String> paths = words.subList(structure == null ? 1 : 0, words.size());
        if (paths.isEmpty()) {
            throw new BadInputException("give an asset's id, or --structure NAME, and then " + what);
        }
        return paths.stream().map(Path::of).toList();
    }

    /** Of the rope or structure, below /api/v1. */
    String path(String name) {
        return ServiceClient.path(structure != null ? "/structures/%s" : "/assets/%s", name);
    }

    /** Empty if no map was given. */
    byte[] mapDocument() {
        if (map == null) {
            return new byte[0];
        }
        JsonNode document = Documents.read(map);
        try {
            return Json.bytes(ColumnMap.read(document));
        } catch (BadInputException e) {
            throw new BadInputException(map + ": " + e.getMessage(), e);
        }
    }

    /** {@code more} has further names and values of the query in turn. */
    JsonNode send(ServiceClient service, String name, Path file, String fileName, @Nullable String... more) {
        byte[] document = mapDocument();
        List<@Nullable String> query = new ArrayList<>(Arrays.asList(more));
        Collections.addAll(query, "name", fileName, "channel", channel);
        Collections.addAll(query, "map-bytes", document.length == 0 ? null : String.valueOf(document.length));
        reading.asMap().forEach((option, value) -> Collections.addAll(query, option, value));
        return service.upload(
                path(name) + "/files" + ServiceClient.query(query.toArray(String[]::new)), document, file);
    }
}
