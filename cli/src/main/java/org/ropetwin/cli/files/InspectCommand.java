package org.ropetwin.cli.files;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.output.ProgressLine;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.series.ReadSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        sortOptions = false,
        description = "Show what is understood of a file: format, channels, units, rate, span and gaps.")
public final class InspectCommand implements Runnable {
    private static final int FILES_LISTED = 10;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Files, folders or zips, read as one history; - is standard input.")
    private List<Path> files = List.of();

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        try (LoadHistory history = LoadHistory.open(files, reading.toOptions())) {
            ReadSummary summary;
            try (ProgressLine progress = new ProgressLine(output.err())) {
                history.onProgress(progress);
                summary = history.inspect();
            }
            summary.warnings().forEach(output::warn);
            output.print(summary, out -> text(summary, out));
        }
    }

    private static void text(ReadSummary summary, PrintWriter out) {
        List<List<String>> facts = new ArrayList<>();
        for (ReadSummary.Source file : summary.files()
                .subList(0, Math.min(FILES_LISTED, summary.files().size()))) {
            facts.add(List.of("File", file.name()));
            facts.add(List.of("Format", file.format() + ": " + file.layout()));
        }
        if (summary.files().size() > FILES_LISTED) {
            facts.add(List.of("", "and " + (summary.files().size() - FILES_LISTED) + " more files"));
        }
        boolean alike = summary.channels().stream()
                        .map(InspectCommand::timing)
                        .distinct()
                        .count()
                == 1;
        if (alike) {
            facts.addAll(timing(summary.channels().get(0)));
        }
        NumberText.table(out, 2, facts);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Channel", "Unit", "Column", "Samples", "Missing", "Min", "Max"));
        for (ReadSummary.Channel channel : summary.channels()) {
            rows.add(List.of(
                    channel.name(),
                    Objects.requireNonNullElse(channel.unit(), ""),
                    Integer.toString(channel.column()),
                    Long.toString(channel.samples()),
                    Long.toString(channel.missing()),
                    shown(channel.min()),
                    shown(channel.max())));
        }
        out.println();
        NumberText.table(out, 2, rows);
        for (ReadSummary.Channel channel : alike ? List.<ReadSummary.Channel>of() : summary.channels()) {
            out.println();
            NumberText.table(
                    out,
                    2,
                    Stream.concat(Stream.of(List.of("Channel", channel.name())), timing(channel).stream())
                            .toList());
        }
    }

    private static List<List<String>> timing(ReadSummary.Channel channel) {
        if (channel.spanS() == null) {
            return List.of(List.of("Time", "none; to replay the file, give --rate"));
        }
        Double rate = channel.rateHz();
        String gaps = channel.firstGaps().stream()
                .limit(3)
                .map(gap -> shown(gap.lengthS()) + " s after " + shown(gap.afterS()) + " s")
                .collect(Collectors.joining(", "));
        return List.of(
                List.of(
                        "Rate",
                        rate == null
                                ? "unknown"
                                : rate >= 1 ? shown(rate) + " Hz" : "a sample every " + shown(1 / rate) + " s"),
                List.of(
                        "Span",
                        shown(channel.spanS()) + " s"
                                + (channel.start() == null
                                        ? ", with no date"
                                        : ", " + channel.start() + " to " + channel.end())),
                List.of(
                        "Gaps",
                        channel.gaps() == 0
                                ? "none"
                                : channel.gaps() + ", " + shown(channel.gapS()) + " s in all: " + gaps
                                        + (channel.gaps() > 3 ? ", ..." : "")));
    }

    private static String shown(@Nullable Double value) {
        return value == null ? "" : NumberText.number(value);
    }
}
