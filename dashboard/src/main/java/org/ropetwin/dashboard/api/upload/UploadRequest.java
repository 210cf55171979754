package org.ropetwin.dashboard.api.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ropetwin.core.Fields;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.ingest.file.series.ReadOptions;

/**
 * What a caller asks of an upload.
 *
 * @param options the reading options of the query
 * @param mapBytes how much of the body, at its start, is a map to use in place of the saved one
 * @param appended the file may be one that was sent before, with more rows
 * @param strict refuse an upload that would be of no use
 */
record UploadRequest(
        String name,
        Mode mode,
        Map<String, String> options,
        int mapBytes,
        boolean save,
        OnOtherReading onOtherReading,
        boolean appended,
        boolean strict,
        String by,
        Reach reach) {
    private static final Pattern STRICT = Pattern.compile("(?i)\\bhandling\\s*=\\s*\"?strict\\b");

    enum Mode {
        BACK_FILL,
        INSPECT,
        SANDBOX
    }

    /** What to do when an earlier upload read the same content in another way. */
    enum OnOtherReading {
        REFUSE,
        REPLACE,
        KEEP_BOTH
    }

    static UploadRequest of(Call call, boolean toStructure) {
        List<String> names = new ArrayList<>(ReadOptions.NAMES);
        names.addAll(List.of("name", "mode", "preview", "map-bytes", "replace", "anyway", "appended"));
        if (toStructure) {
            names.add("save");
        }
        Fields query = call.query(names.toArray(String[]::new));
        Mode mode = query.has("mode") ? query.choice("mode", Mode.class) : Mode.BACK_FILL;
        if (mode == Mode.SANDBOX && toStructure) {
            throw query.error("mode", "a sandbox plays one rope. Send the file to that rope, or ask for a preview");
        }
        Map<String, String> options = new TreeMap<>();
        ReadOptions.NAMES.stream().filter(query::has).forEach(name -> options.put(name, query.text(name)));
        // So that a wrong option is refused before the files are sent.
        ReadOptions.of(options);
        boolean replace = query.flag("replace", false);
        boolean anyway = query.flag("anyway", false);
        if (replace && anyway) {
            throw query.error("anyway", "keeps the earlier upload, and replace undoes it. Give one of them");
        }
        return new UploadRequest(
                query.optionalText("name").orElse("The file"),
                mode == Mode.BACK_FILL && query.flag("preview", false) ? Mode.INSPECT : mode,
                options,
                query.has("map-bytes") ? query.count("map-bytes") : 0,
                query.flag("save", false),
                replace ? OnOtherReading.REPLACE : anyway ? OnOtherReading.KEEP_BOTH : OnOtherReading.REFUSE,
                query.flag("appended", false),
                !anyway && call.request().getHeaders().getAll("Prefer").stream().anyMatch(STRICT.asPredicate()),
                call.by(),
                call.reach());
    }
}
