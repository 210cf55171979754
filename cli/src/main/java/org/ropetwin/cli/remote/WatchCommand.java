package org.ropetwin.cli.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Words;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.folder.FolderListing;
import org.ropetwin.ingest.folder.FolderState;
import org.ropetwin.ingest.folder.FolderWatch;
import org.ropetwin.ingest.upload.UploadReport;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        description = "Upload the files that a logger drops into a folder, each once it is whole, until stopped."
                + " The files are only read. Those that cannot be stored show on the service's pages.")
final class WatchCommand extends RemoteCommand implements FolderWatch.Receiver {
    private static final Duration LONGEST_BETWEEN_LOOKS = Duration.ofSeconds(5);

    /** With {@code --json}, one of these on a line for each file that was stored or refused. */
    private record Line(
            String time,
            String file,
            @Nullable UploadReport stored,
            @Nullable String problem) {}

    /** With {@code --once} too, they are one document. */
    private record Round(List<Line> files) {}

    private record Reported(
            @Nullable String asset, @Nullable String structure, String file, String problem) {}

    @Parameters(
            arity = "1..2",
            paramLabel = "ASSET FOLDER",
            hideParamSyntax = true,
            description =
                    "The asset's id, unless a structure is given. Then the folder; those below it are watched too.")
    List<String> words = List.of();

    @Option(
            names = "--include",
            paramLabel = "PATTERN",
            description = "Only files named like this, as in '*.dat'. May be repeated.")
    List<String> include = new ArrayList<>();

    @Option(
            names = "--settle",
            paramLabel = "TIME",
            description = "A file is whole once it has not changed for this long. Default: 10s.")
    String settle = "10s";

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Where to remember what was sent. Default: a file under XDG_STATE_HOME or ~/.local/state.")
    @Nullable
    Path state;

    @Option(names = "--once", description = "Send the files that are whole, and stop. Exit 2 if one was refused.")
    boolean once;

    @Mixin
    final UploadOptions options = new UploadOptions();

    private String name = "";
    private Path folder = Path.of("");
    private final List<Line> lines = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private @Nullable String trouble;

    @Override
    public void run() {
        List<Path> folders = options.paths(words, "the folder");
        if (folders.size() > 1) {
            throw new BadInputException("give one folder. Start another watch for the next");
        }
        name = options.name(words);
        folder = folders.get(0);
        Duration rest = Duration.ofMillis(Math.round(1000 * Units.quantity("--settle", settle, Dimension.TIME)));
        checkStart(rest);
        Path remembered = state == null ? usualState() : state;
        FolderWatch watch = new FolderWatch(
                new FolderListing(folder, include), new FolderState(remembered), this, rest, Clock.systemUTC());
        output.err()
                .println(TerminalTable.plain(
                        "Watching " + folder + " for " + name + ". What was sent is noted in " + remembered));
        if (once) {
            lookOnce(watch, rest);
            return;
        }
        while (!Thread.currentThread().isInterrupted()) {
            lookAndBear(watch);
            Waiting.pause(Collections.min(List.of(rest.dividedBy(2), LONGEST_BETWEEN_LOOKS)));
        }
    }

    /** A wrong name, token or option stops it now. A service that is away does not. */
    private void checkStart(Duration rest) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": there is no such folder");
        }
        if (rest.toMillis() < 10) {
            throw new BadInputException("--settle: must be at least 10 ms");
        }
        if (options.reading.toOptions().startMicros != null) {
            throw new BadInputException(
                    "--start: would put every file at the same time. A watched folder needs files with dates");
        }
        options.mapDocument();
        try {
            reaching(() -> service.get(options.path(name) + "/map"));
        } catch (UnavailableException e) {
            complain(e.getMessage() + ". It is tried again");
        }
    }

    private void lookOnce(FolderWatch watch, Duration rest) {
        try {
            watch.look();
            Waiting.pause(rest.plusMillis(1));
            watch.look();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot watch " + folder + ": " + e, e);
        }
        output.print(new Round(lines), out -> {});
        if (!refusals.isEmpty()) {
            throw new BadInputException(Words.count(refusals.size(), "file") + " could not be stored:\n"
                    + refusals.stream().map(TerminalTable::plain).collect(Collectors.joining("\n")));
        }
    }

    private void lookAndBear(FolderWatch watch) {
        try {
            watch.look();
            trouble = null;
        } catch (UnavailableException | BadInputException e) {
            complain(e.getMessage() + ". It is tried again");
        } catch (IOException e) {
            complain("Cannot watch " + folder + ": " + e + ". It is tried again");
        }
    }

    private void complain(String text) {
        if (!text.equals(trouble)) {
            output.warn(TerminalTable.plain(now() + " " + text));
        }
        trouble = text;
    }

    @Override
    public Optional<String> store(String file, Path copy) {
        UploadReport report;
        try {
            report = ServiceAnswers.bind(
                    reaching(() -> options.send(service, name, copy, file, "appended", "true")), UploadReport.class);
        } catch (BadInputException e) {
            if (once) {
                String why = String.valueOf(e.getMessage());
                refusals.add(why.startsWith(file) ? why : file + ": " + why);
            }
            throw new BadInputException("Not stored. " + e.getMessage(), e);
        }
        tell(new Line(now(), file, report, null), report.summary() + " (" + report.id() + ")");
        report.warnings().forEach(warning -> output.warn(TerminalTable.plain(file + ": " + warning)));
        return report.verdict() == UploadReport.Verdict.DOUBTFUL
                ? Optional.of("Stored, with doubts. " + String.join(". ", report.warnings()))
                : Optional.empty();
    }

    @Override
    public void report(String file, String problem) {
        Reported reported = new Reported(
                options.structure == null ? name : null,
                options.structure,
                folder.resolve(file).toString(),
                problem);
        tell(new Line(now(), file, null, problem), problem);
        reaching(() -> service.put(problemPath(file), Json.bytes(reported)));
    }

    @Override
    public void clear(String file) {
        reaching(() -> {
            service.delete(problemPath(file));
            return file;
        });
    }

    private void tell(Line line, String text) {
        if (once && output.json()) {
            lines.add(line);
        } else {
            output.print(line, out -> out.println(TerminalTable.plain(line.time() + " " + line.file() + ": " + text)));
        }
    }

    /** Tells a service that is away, which says nothing of the file, from one that fails on it. */
    private <T> T reaching(Supplier<T> request) {
        try {
            return request.get();
        } catch (ServiceClient.Failure e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (UncheckedIOException | IllegalStateException e) {
            throw new UnavailableException(String.valueOf(e.getMessage()), e);
        }
    }

    private String problemPath(String file) {
        return "/file-problems/" + digest(file);
    }

    private Path usualState() {
        String home = System.getenv("XDG_STATE_HOME");
        Path base = home == null || home.isBlank()
                ? Path.of(System.getProperty("user.home"), ".local", "state")
                : Path.of(home);
        return base.resolve("ropetwin").resolve("watch-" + digest(service.base()) + ".json");
    }

    /** The same at every start for this folder and target. */
    private String digest(String more) {
        String all = String.join("\n", folder.toAbsolutePath().normalize().toString(), options.path(name), more);
        return UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
