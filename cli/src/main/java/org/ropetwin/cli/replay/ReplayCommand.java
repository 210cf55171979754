package org.ropetwin.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.output.ProgressLine;
import org.ropetwin.cli.remote.ExtensionOptions;
import org.ropetwin.cli.remote.ServiceAnswers;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.cli.text.ExtensionText;
import org.ropetwin.cli.text.TwinText;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.breaks.BreakLog;
import org.ropetwin.ingest.file.AssetHistory;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.AnswerSource;
import org.ropetwin.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        sortOptions = false,
        description = "Run a recorded load history through an asset's twin: here, or in a running service.")
public final class ReplayCommand implements Runnable {
    private record Stated(String where, JsonNode body) {}

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Files, folders or zips, read as one history, and logs of wire breaks; - is standard input.")
    private List<Path> files = List.of();

    @Option(names = "--asset", paramLabel = "FILE", required = true, description = "The asset, in YAML or JSON.")
    private Path assetFile = Path.of("");

    @Option(
            names = "--channel",
            paramLabel = "MAP",
            description = "Which column feeds which channel, as in T1=Fair1Ten,T2=5. Default: by name.")
    private @Nullable String channel;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description =
                    "Statements to apply as well, such as inspections, calibrations or a design. May be repeated.")
    private List<Path> events = List.of();

    @Mixin
    private final FloaterMotion motion = new FloaterMotion();

    @Mixin
    private final ExtensionOptions extension = new ExtensionOptions();

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write the report, as one HTML file, with its CSV exports in a zip beside it.")
    private @Nullable Path report;

    @Mixin
    private final ServiceClient service = new ServiceClient();

    @Option(
            names = "--speed",
            paramLabel = "TIMES",
            description = "With --to: 1 is real time, 60 a minute each second. Default: as fast as it goes.")
    private @Nullable Double speed;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        if (speed != null && (!service.given() || !(speed > 0))) {
            throw new BadInputException("--speed must be above 0, and paces what is sent with --to");
        }
        if (motion.given() && service.given()) {
            throw new BadInputException(
                    "--structure: is for a replay here. To store motion in a service, use 'ropetwin upload --structure NAME'");
        }
        if (!service.given()) {
            startJsonMapper();
        }
        Asset asset = AssetFile.read(assetFile);
        List<Stated> statements = statements();
        Question<?> whatIf = whatIf();
        ReadOptions options =
                channel == null ? reading.toOptions() : reading.toOptions().with("channel", channel);
        List<Path> readings = new ArrayList<>();
        for (Path file : files) {
            BreakLog.ofRope(file, file.toString(), options, asset)
                    .ifPresentOrElse(
                            log -> {
                                log.warnings().forEach(output::warn);
                                if (!log.byRope().isEmpty()) {
                                    statements.add(new Stated(file.toString(), log.statement(asset.id(), null)));
                                }
                            },
                            () -> readings.add(file));
        }
        try (LoadHistory history = readings.isEmpty() ? null : LoadHistory.open(readings, options)) {
            if (service.given()) {
                send(asset, history, statements.stream().map(Stated::body).toList());
                JsonNode twin = service.ask(asset.id(), Question.present());
                writeReport(asset, new ServiceAnswers(service));
                ExtensionVerdict verdict = verdict(new ServiceAnswers(service), asset, whatIf);
                print((ObjectNode) twin, verdict, out -> {
                    TwinView view = ServiceAnswers.bind(twin, TwinView.class);
                    printText(view, view.notes(), verdict, out);
                });
            } else {
                replayHere(asset, history, statements, whatIf);
            }
        }
    }

    /** It takes about as long to start as a small file takes to read, so the two overlap. */
    private static void startJsonMapper() {
        Thread starter = new Thread(
                () -> Json.bytes(new Event.Statement("", "", JsonNodeFactory.instance.objectNode())), "json-start");
        starter.setDaemon(true);
        starter.start();
    }

    private void send(Asset asset, @Nullable LoadHistory history, List<JsonNode> statements) {
        ReadingSender sender = new ReadingSender(service, asset, speed, output);
        if (history == null) {
            sender.prepare(List.of(), statements);
        } else {
            history.requireDates();
            AssetHistory matched = new AssetHistory(history, asset);
            sender.prepare(matched.channels(), statements);
            read(history, matched, sender::add);
        }
        sender.finish();
    }

    /** {@code history} is null if the files were all logs of wire breaks. */
    private void replayHere(
            Asset asset, @Nullable LoadHistory history, List<Stated> statements, @Nullable Question<?> whatIf) {
        try (LocalTwin twin = new LocalTwin(asset)) {
            twin.warnings().forEach(warning -> output.warn(assetFile + ": " + warning));
            for (Stated stated : statements) {
                JsonNode statement = stated.body();
                new Fields(stated.where(), statement).within(() -> {
                    twin.state(statement, Times.micros(Instant.now())).forEach(output::warn);
                    return statement;
                });
            }
            boolean dated = history == null || history.dated();
            if (!dated && asset.segments().stream().anyMatch(segment -> segment.installed() != Times.DAWN)) {
                throw new BadInputException("The record has no dates, so it has no place in a service that counts from"
                        + " installed. Say when it began with --start, as in 2026-01-31T12:00:00Z");
            }
            long start = dated ? 0 : twin.startAfterFindings();
            if (history != null && motion.given()) {
                readWithMotion(history, asset, twin, start);
            } else if (history != null) {
                read(
                        history,
                        new AssetHistory(history, asset),
                        (name, samples) -> twin.add(name, samples.shifted(start)));
            }
            TwinView view = twin.view();
            AnswerSource answers = new AnswerSource() {
                @Override
                public <A> A ask(String id, Question<A> question) {
                    return twin.ask(question);
                }
            };
            writeReport(asset, answers);
            List<String> notes = dated
                    ? view.notes()
                    : Stream.concat(view.notes().stream(), Stream.of(undated(start)))
                            .toList();
            ExtensionVerdict verdict = verdict(answers, asset, whatIf);
            print(
                    output.json() ? ((ObjectNode) Json.tree(view)).set("notes", Json.tree(notes)) : null,
                    verdict,
                    out -> printText(view, notes, verdict, out));
        }
    }

    private void readWithMotion(LoadHistory history, Asset asset, LocalTwin line, long start) {
        Asset definition = motion.floaterOf(asset);
        try (LocalTwin floater = new LocalTwin(definition)) {
            motion.state(floater);
            AssetHistory matched = AssetHistory.ofLineAndFloater(history, asset, definition);
            read(
                    history,
                    matched,
                    (name, samples) -> (definition.channels().containsKey(name) ? floater : line)
                            .add(name, samples.shifted(start)));
            line.estimateFrom(floater);
            floater.ask(new Question.Alerts(Question.When.NOW, false))
                    .alerts()
                    .forEach(alert -> output.warn(definition.name() + ": " + alert.message()));
        }
    }

    private List<Stated> statements() {
        List<Stated> statements = new ArrayList<>();
        for (Path file : events) {
            JsonNode document = Documents.read(file);
            int number = 0;
            for (JsonNode body : document.isArray() ? document : List.of(document)) {
                statements.add(new Stated(file + ", statement " + ++number, body));
            }
        }
        return statements;
    }

    /** Null unless an extension is asked about. */
    private @Nullable Question<?> whatIf() {
        return extension.given()
                ? Question.read(Question.Kind.WHAT_IF, extension.addTo(JsonNodeFactory.instance.objectNode()))
                : null;
    }

    private void read(LoadHistory history, AssetHistory matched, BiConsumer<String, Samples> sink) {
        ReadSummary summary;
        try (ProgressLine progress = new ProgressLine(output.err())) {
            history.onProgress(progress);
            summary = matched.read(sink);
        }
        summary.warnings().forEach(output::warn);
        summary.channels().stream()
                .filter(read -> read.missing() > 0)
                .forEach(read ->
                        output.warn(read.name() + ": " + Words.count(read.missing(), "missing value") + " skipped"));
    }

    private static String undated(long start) {
        return "The record has no dates, so "
                + (start == 0
                        ? "its times are counted from 1970"
                        : "it was played from " + Times.text(start) + ", after the damage that was stated")
                + ". --start dates it.";
    }

    private void writeReport(Asset asset, AnswerSource twin) {
        if (report != null) {
            Report written = new Report(twin, List.of(asset.definition()), new Report.Scope(null, null, null, null));
            written.save(report);
            written.save(Report.exportsOf(report));
        }
    }

    private static @Nullable ExtensionVerdict verdict(AnswerSource twin, Asset asset, @Nullable Question<?> whatIf) {
        return whatIf == null ? null : ((Answers.Comparison) twin.ask(asset.id(), whatIf)).extension();
    }

    /** {@code twin} is needed only for JSON. */
    private void print(@Nullable ObjectNode twin, @Nullable ExtensionVerdict verdict, Consumer<PrintWriter> text) {
        if (twin != null && verdict != null) {
            twin.set("extension", Json.tree(verdict));
        }
        output.print(Objects.requireNonNullElse(twin, ""), text);
    }

    private static void printText(
            TwinView view, List<String> notes, @Nullable ExtensionVerdict verdict, PrintWriter out) {
        if (verdict == null) {
            TwinText.print(view, notes, out);
        } else {
            TwinText.printHead(view, out);
            ExtensionText.print(verdict, out);
            out.println("For the twin's figures and assumptions, replay without the question, or add --report.");
        }
    }
}
