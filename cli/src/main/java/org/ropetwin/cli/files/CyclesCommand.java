package org.ropetwin.cli.files;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.output.ProgressLine;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.layout.Titles;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.RangeMeanMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cycles",
        sortOptions = false,
        description = "Count the load cycles in a file by rainflow (ASTM E1049), in the file's own unit.")
public final class CyclesCommand implements Runnable {
    enum Residue {
        HALF,
        REPEATED
    }

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Files, folders or zips, read as one history; - is standard input.")
    private List<Path> files = List.of();

    @Option(
            names = "--channel",
            paramLabel = "COLUMN",
            description = "Its name, or its column number from 1. Default: the only load.")
    private @Nullable String channel;

    @Option(
            names = "--slope",
            paramLabel = "M",
            description = "The S-N slope for the range moment and the equivalent load. Default: 3.")
    private double slope = 3;

    @Option(names = "--list", description = "List every cycle.")
    private boolean list;

    @Option(names = "--matrix", description = "Print the cycles binned by range and mean.")
    private boolean matrix;

    @Option(names = "--bins", paramLabel = "N", description = "The most bins each way in the matrix. Default: 16.")
    private int bins = 16;

    @Option(
            names = "--residue",
            paramLabel = "RULE",
            description =
                    "half (default) counts what never closed as half cycles; repeated closes it, as if the history repeats.")
    private Residue residue = Residue.HALF;

    @Option(
            names = "--equivalent-cycles",
            paramLabel = "N",
            description = "The cycles of the equivalent load. Default: one for each second of the record.")
    private @Nullable Double equivalentCycles;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Mixin
    private final Output output = new Output();

    /**
     * The command for arguments made only of files, --channel, --slope and --json; else null. Scripts run it once a file,
     * and picocli takes longer to start than a small file takes to count. All else, and every mistake, is left to picocli.
     */
    public static @Nullable CyclesCommand ifPlain(List<String> arguments) {
        CyclesCommand command = new CyclesCommand();
        List<Path> named = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Iterator<String> each = arguments.iterator(); each.hasNext(); ) {
            String word = each.next();
            if (!word.startsWith("-")) {
                named.add(Path.of(word));
                continue;
            }
            String value = word.equals("--json") || !each.hasNext() ? "-" : each.next();
            if (!seen.add(word)) {
                return null;
            } else if (word.equals("--channel") && !value.startsWith("-")) {
                command.channel = value;
            } else if (word.equals("--slope") && value.matches("\\d+\\.?\\d*")) {
                command.slope = Double.parseDouble(value);
            } else if (!word.equals("--json")) {
                return null;
            }
        }
        command.files = named;
        return named.isEmpty() ? null : command;
    }

    @Override
    public void run() {
        run(output.out(), output.err(), output.json());
    }

    public void run(PrintWriter out, PrintWriter err, boolean json) {
        if (!(slope > 0 && slope <= 50)) {
            throw new BadInputException("--slope must be above 0 and at most 50, but is " + slope);
        }
        if (equivalentCycles != null && !(equivalentCycles > 0 && equivalentCycles < 1e300)) {
            throw new BadInputException("--equivalent-cycles must be above 0, but is " + equivalentCycles);
        }
        RangeMeanMatrix binned = matrix ? new RangeMeanMatrix(bins) : null;
        List<CycleTally.Cycle> listed = list ? new ArrayList<>() : null;
        CycleTally tally = new CycleTally(slope, binned, listed);
        ReadSummary summary;
        try (LoadHistory history = LoadHistory.open(files, reading.toOptions());
                ProgressLine progress = new ProgressLine(err)) {
            history.onProgress(progress);
            summary = history.readValues(
                    channel != null ? history.channel(channel) : onlyLoad(history.channels()), tally);
        }
        tally.finish(residue == Residue.REPEATED);
        ReadSummary.Channel read = summary.channels().get(0);
        if (read.samples() == 0) {
            summary.warnings().forEach(warning -> Output.warn(err, warning));
            throw new BadInputException("'" + read.name() + "' has no values: all " + read.missing() + " are missing");
        }
        if (!Double.isFinite(tally.moment.sum())) {
            throw new BadInputException(
                    "The ranges, up to " + tally.moment.maxRange() + ", are too large to raise to the power " + slope);
        }
        List<String> warnings = new ArrayList<>(summary.warnings());
        if (read.missing() > 0) {
            warnings.add(read.missing() + " missing value(s) were skipped, and counting carried on across them");
        }
        for (String warning : warnings) {
            Output.warn(err, warning);
        }
        Double span = read.spanS();
        Double repeats = equivalentCycles != null
                ? equivalentCycles
                : span != null && span > read.gapS() ? (Double) (span - read.gapS()) : null;
        CycleReport report =
                new CycleReport(read, tally.moment, slope, residue == Residue.REPEATED, repeats, binned, listed);
        if (json) {
            report.json(out);
        } else {
            report.text(out);
        }
    }

    private static FileColumn onlyLoad(List<FileColumn> channels) {
        if (channels.size() == 1) {
            return channels.get(0);
        }
        List<FileColumn> loads = channels.stream().filter(Titles::isLoad).toList();
        if (loads.size() == 1) {
            return loads.get(0);
        }
        List<FileColumn> offered = loads.isEmpty() ? channels : loads;
        throw new BadInputException("There are " + channels.size() + " channels. Choose one with --channel, such as "
                + offered.stream()
                        .limit(12)
                        .map(column -> column.name().replaceAll("\\p{Cc}", "?"))
                        .collect(Collectors.joining(", "))
                + ". 'ropetwin inspect' lists them all");
    }
}
