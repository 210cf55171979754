package org.ropetwin.cli.life;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.remote.ServiceAnswers;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.cli.text.TerminalPanel;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.cases.CaseImport;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that makes a statement of a year's loads, shows what it does to an asset, and with {@code --to} records it. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class LoadCasesCommand implements Runnable {
    /**
     * @param id under which a service recorded it
     * @param panels those of the mechanism {@code design}, with the statement in force
     */
    record Outcome(
            @Nullable String id,
            Reply.@Nullable Outcome outcome,
            List<CaseImport.Case> cases,
            List<Panel> panels,
            List<String> warnings) {}

    @Parameters(
            arity = "0..1",
            paramLabel = "CASES",
            description = "The table of load cases (CSV, .xlsx or YAML), or a folder or zip with it and the histories.")
    private @Nullable Path cases;

    @Option(
            names = "--asset",
            paramLabel = "ASSET",
            required = true,
            description = "The asset's file. With --to, its id will do.")
    private String asset = "";

    @Option(names = "--segment", paramLabel = "NAME", description = "The segment that it is for. Default: all.")
    private @Nullable String segment;

    @Option(
            names = "--damage-per-year",
            paramLabel = "D",
            description = "In place of cases: a year's Miner sum, without factors.")
    private @Nullable String damagePerYear;

    @Option(
            names = "--curve",
            paramLabel = "ID",
            description = "The S-N curve that --damage-per-year is on. Default: the segment's.")
    private @Nullable String curve;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Write the statement, for 'replay --events' or 'record --file'.")
    private @Nullable Path save;

    @Mixin
    private final ServiceClient service = new ServiceClient();

    @Option(names = "--preview", description = "With --to: show what it would do, and record nothing.")
    private boolean preview;

    @Option(
            names = "--id",
            paramLabel = "TEXT",
            description = "The statement's id. Sent again with it, it is recorded once.")
    private @Nullable String id;

    @Option(
            names = "--reason",
            paramLabel = "TEXT",
            description = "Where it comes from, such as the design report's number.")
    private @Nullable String reason;

    @Option(
            names = "--channel",
            paramLabel = "COLUMN",
            description = "The tension in each history. Default: the only load.")
    private @Nullable String channel;

    @Option(names = "--unit", paramLabel = "UNIT", description = "Of histories that state none, such as kN.")
    private @Nullable String unit;

    @Option(
            names = "--skip",
            paramLabel = "TIME",
            description = "The start-up to leave out of each history, such as 200s.")
    private @Nullable String skip;

    @Option(
            names = "--residue",
            paramLabel = "RULE",
            description =
                    "repeated (default) closes every cycle, as if a history repeats; half counts the unclosed as halves.")
    private @Nullable String residue;

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description = "Which file of a folder or zip is the table, if several could be.")
    private @Nullable String table;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Mixin
    private final Output output = new Output();

    /** The statement's type, and the keys that only it has. Null is not given. */
    abstract Map<String, @Nullable String> ownKeys();

    @Override
    public final void run() {
        CaseImport asked = CaseImport.of(options());
        if (service.given()) {
            inService(asked);
        } else {
            here(asked);
        }
    }

    private Map<String, String> options() {
        Map<String, @Nullable String> options = new HashMap<>(reading.asMap());
        if (options.containsKey("start")) {
            throw new BadInputException("--start: a load case needs no date. To leave out a start-up, give --skip");
        }
        options.put("channel", channel);
        options.put("unit", unit);
        options.put("skip", skip);
        options.put("residue", residue);
        options.put("table", table);
        if ((cases == null) == (damagePerYear == null)) {
            throw new BadInputException("Give either a table of cases or --damage-per-year");
        }
        if (cases != null && curve != null) {
            throw new BadInputException(
                    "--curve: applies only with --damage-per-year. Cases are counted on the asset's own curves");
        }
        options.forEach((name, value) -> {
            if (value != null && cases == null) {
                throw new BadInputException("--" + name + ": applies only with a table of cases");
            }
        });
        options.put("segment", segment);
        options.put("id", id);
        options.put("reason", reason);
        options.putAll(ownKeys());
        Map<String, String> given = new HashMap<>();
        options.forEach((name, value) -> {
            if (value != null) {
                given.put(name, value);
            }
        });
        return given;
    }

    private CaseImport.Counted count(CaseImport asked) {
        if (cases != null) {
            return asked.read(cases);
        }
        ObjectNode statement = asked.head().put("damage-per-year", damagePerYear);
        return new CaseImport.Counted(curve == null ? statement : statement.put("curve", curve), List.of(), List.of());
    }

    private void here(CaseImport asked) {
        if (!Files.exists(Path.of(asset))) {
            throw new BadInputException(
                    "--asset: there is no file '" + asset + "'. For an asset of a service, give --to");
        }
        Asset defined = AssetInput.read(Path.of(asset), output);
        if (asked.lacksEnd()) {
            throw new BadInputException("Say how long the prior service lasted, with --years or --until");
        }
        CaseImport.Counted counted = count(asked);
        try (LocalTwin twin = new LocalTwin(defined)) {
            List<String> warnings = twin.state(counted.statement(), Times.micros(Instant.now()));
            finish(counted, null, twin.view(), warnings);
        }
    }

    private void inService(CaseImport asked) {
        String key = Files.isRegularFile(Path.of(asset))
                ? AssetFile.read(Path.of(asset)).id()
                : asset;
        // An unknown asset or a bad token shows before hundreds of histories are read.
        CaseImport.Counted counted = count(asked.untilFirstSample(twin(key)));
        JsonNode answer =
                service.post(ServiceClient.path("/assets/%s/events?preview=" + preview, key), counted.statement());
        if (preview) {
            Answers.Comparison comparison = ServiceAnswers.bind(answer, Answers.Comparison.class);
            finish(counted, null, comparison.after(), comparison.notes());
        } else {
            ServiceAnswers.Receipt receipt = ServiceAnswers.bind(answer, ServiceAnswers.Receipt.class);
            finish(counted, receipt, twin(key), receipt.warnings());
        }
    }

    private TwinView twin(String key) {
        return ServiceAnswers.bind(service.ask(key, Question.present()), TwinView.class);
    }

    private void finish(
            CaseImport.Counted counted, ServiceAnswers.@Nullable Receipt receipt, TwinView after, List<String> ofTwin) {
        List<Panel> panels = after.panels().stream()
                .filter(panel -> panel.mechanism().equals("design"))
                .toList();
        List<String> warnings =
                Stream.concat(counted.warnings().stream(), ofTwin.stream()).toList();
        warnings.stream()
                .filter(warning -> output.json()
                        || panels.stream().noneMatch(panel -> panel.cautions().contains(warning)))
                .forEach(output::warn);
        if (save != null) {
            try {
                Files.writeString(save, counted.statement() + "\n");
            } catch (IOException e) {
                throw new BadInputException("--save: cannot write " + save + ". Check that its folder exists", e);
            }
        }
        Outcome outcome = new Outcome(
                receipt == null ? null : receipt.id(),
                receipt == null ? null : receipt.outcome(),
                counted.cases(),
                panels,
                warnings);
        output.print(outcome, out -> print(outcome, out));
    }

    private void print(Outcome outcome, PrintWriter out) {
        if (!outcome.cases().isEmpty()) {
            TerminalTable read = new TerminalTable(
                    "Case", "Channel", "Share of the year", "Duration", "Cycles", "Mean tension", "Largest range");
            for (CaseImport.Case each : outcome.cases()) {
                read.row(
                        each.name(),
                        each.channel(),
                        Words.number(100 * each.probability()) + " %",
                        Words.number(each.durationS()) + " s",
                        Words.number(each.cycles()),
                        Words.kilonewtons(each.meanN()),
                        Words.kilonewtons(each.maxRangeN()));
            }
            read.print(out, "");
            out.println();
        }
        outcome.panels().forEach(panel -> TerminalPanel.print(panel, out));
        out.println();
        if (save != null) {
            out.println("The statement is saved as " + save + ".");
        }
        out.println(
                outcome.id() == null
                        ? "Nothing was recorded."
                        : (outcome.outcome() == Reply.Outcome.UNCHANGED ? "Already recorded as " : "Recorded as ")
                                + TerminalTable.plain(outcome.id()));
    }
}
