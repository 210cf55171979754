package org.ropetwin.cli.replay;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.text.TerminalPanel;
import org.ropetwin.core.Times;
import org.ropetwin.core.bridge.BridgeReplay;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "baseline",
        sortOptions = false,
        description = {
            "Judge a bridge's recorded stay forces against each other and the temperature, with no service.",
            "Each column in a unit of force is a stay, and each in a unit of temperature a thermometer."
        })
public final class BaselineCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files, folders or zips, read as one history.")
    private List<Path> files = List.of();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            required = true,
            description = "The start of the reference period, in which the bridge was sound.")
    private String from = "";

    @Option(names = "--until", paramLabel = "TIME", required = true, description = "Its end, not included.")
    private String until = "";

    @Option(names = "--least-change", paramLabel = "SHARE", description = "Of a stay's force. Default: 0.75%%.")
    private @Nullable String leastChange;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        Statement.ReferencePeriod reference = reference();
        BridgeReplay bridge = new BridgeReplay();
        try (LoadHistory history = LoadHistory.open(files, reading.toOptions())) {
            history.requireDates();
            Map<FileColumn, UnitConversion> used = new LinkedHashMap<>();
            for (FileColumn column : history.channels()) {
                conversion(column)
                        .ifPresentOrElse(
                                found -> used.put(column, found),
                                () -> output.warn(
                                        column.name() + ": left out, since it has no unit of force or temperature"));
            }
            if (!used.isEmpty()) {
                history.read(List.copyOf(used.keySet()), (column, samples) -> {
                            UnitConversion conversion = Objects.requireNonNull(used.get(column));
                            if (conversion.to().dimension() == Dimension.FORCE) {
                                bridge.addForces(column.name(), conversion.apply(samples));
                            } else {
                                bridge.addTemperatures(column.name(), conversion.apply(samples));
                            }
                        })
                        .warnings()
                        .forEach(output::warn);
            }
        }
        BridgeReplay.Judged judged = bridge.judge(reference);
        output.print(judged, out -> TerminalPanel.print(judged.panel(), out));
    }

    private static Optional<UnitConversion> conversion(FileColumn column) {
        return UnitConversion.unit(column.unit())
                .flatMap(unit -> Stream.of("N", "degC")
                        .flatMap(symbol -> Units.find(symbol).stream())
                        .filter(to -> to.dimension() == unit.dimension())
                        .findFirst()
                        .map(to -> new UnitConversion(unit, to)));
    }

    private Statement.ReferencePeriod reference() {
        if (Times.parse("--until", until) <= Times.parse("--from", from)) {
            throw new BadInputException("--until: must be after --from");
        }
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("type", "reference-period")
                .put("from", from)
                .put("to", until);
        Statement read = StatementReader.read(
                leastChange == null ? body : body.put("least-change", leastChange), Times.END - 2 * Times.DAY);
        if (read instanceof Statement.Unreadable unreadable) {
            throw unreadable.why();
        }
        return (Statement.ReferencePeriod) read;
    }
}
