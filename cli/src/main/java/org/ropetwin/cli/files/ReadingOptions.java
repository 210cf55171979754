package org.ropetwin.cli.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.ValueList;
import picocli.CommandLine.Option;

/** The options that say what a file cannot say about itself, mixed into every command that reads files. */
public final class ReadingOptions {
    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "Samples per second, for a file with no times or with times coarser than its samples.")
    private @Nullable String rate;

    @Option(names = "--start", paramLabel = "TIME", description = "When time zero was, as in 2026-01-31T12:00:00Z.")
    private @Nullable String start;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of local times, as in Europe/Oslo or +01:00. Default: UTC.")
    private @Nullable String zone;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for dates such as 03/04/2026.")
    private @Nullable String dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Option(names = "--separator", paramLabel = "NAME", description = "comma, semicolon, tab, pipe, space or none.")
    private @Nullable String separator;

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            description = "The name or number of the time column, or none.")
    private @Nullable String timeColumn;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "s, ms, us, ns, min, h, days or serial (spreadsheet dates).")
    private @Nullable String timeUnit;

    @Option(
            names = "--missing",
            paramLabel = "VALUE",
            description = "What the logger writes for no reading, such as -9999. May be repeated.")
    private @Nullable List<String> missing;

    @Option(
            names = "--label-column",
            paramLabel = "COLUMN",
            description = "The column that names each row's sensor; several with commas between them; or none.")
    private @Nullable String labelColumn;

    @Option(
            names = "--quality-column",
            paramLabel = "COLUMN",
            description = "The column that says whether values are good; several with commas between them; or none.")
    private @Nullable String qualityColumn;

    @Option(
            names = "--good-quality",
            paramLabel = "VALUE",
            description = "The word or code of a good value, such as 0. Any other is then bad. May be repeated.")
    private @Nullable List<String> goodQuality;

    @Option(names = "--sheet", paramLabel = "SHEET", description = "The name or number of a workbook's sheet.")
    private @Nullable String sheet;

    @Option(names = "--sort", description = "Put the rows in order of time.")
    private boolean sort;

    /** The options given, by name, as an upload takes them. */
    public Map<String, String> asMap() {
        Map<String, String> given = new LinkedHashMap<>();
        put(given, "rate", rate);
        put(given, "start", start);
        put(given, "zone", zone);
        put(given, "date-order", dateOrder);
        put(given, "decimal", decimal);
        put(given, "separator", separator);
        put(given, "time-column", timeColumn);
        put(given, "time-unit", timeUnit);
        put(given, "missing", joined(missing));
        put(given, "label-column", labelColumn);
        put(given, "quality-column", qualityColumn);
        put(given, "good-quality", joined(goodQuality));
        put(given, "sheet", sheet);
        put(given, "sort", sort ? "true" : null);
        return given;
    }

    private static @Nullable String joined(@Nullable List<String> values) {
        return values == null ? null : String.join(ValueList.SEPARATOR, values);
    }

    private static void put(Map<String, String> given, String name, @Nullable String value) {
        if (value != null) {
            given.put(name, value);
        }
    }

    public ReadOptions toOptions() {
        return ReadOptions.of(asMap());
    }
}
