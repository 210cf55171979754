package org.ropetwin.cli.models;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ropetwin.cli.assets.AssetInput;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.text.BalanceText;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.MooringLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ropetwin mooring}. */
@Command(
        sortOptions = false,
        description = "Find where a floater's lines hold it against a steady force, and what each carries.",
        footer = {"", "  ropetwin mooring line-*.yaml --force 2000kN,0kN --lost line-5"})
public final class MooringCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The lines, each with its mooring.")
    private List<Path> files = List.of();

    @Option(
            names = "--force",
            paramLabel = "X,Y",
            description = "The steady force on the floater, along x and y. Default: none.")
    private String force = "0kN,0kN";

    @Option(names = "--lost", paramLabel = "ID", split = ",", description = "A line to leave out. May be repeated.")
    private List<String> lost = List.of();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        List<Double> forceN = Stream.of(force.split(",", -1))
                .map(part -> part.strip().equals("0") ? 0 : Units.quantity("--force", part, Dimension.FORCE))
                .toList();
        if (forceN.size() != 2) {
            throw new BadInputException("--force: must be two forces, along x and y, as in 1500kN,800kN");
        }
        Map<String, MooringLine> lines = new LinkedHashMap<>();
        Map<String, Double> breakingN = new HashMap<>();
        for (Path file : files) {
            Asset asset = AssetInput.read(file, output);
            if (lines.put(asset.id(), LineCommand.geometry(asset, file).line()) != null) {
                throw new BadInputException(
                        file + ": id: another file has '" + asset.id() + "' too. Each line needs its own");
            }
            breakingN.put(
                    asset.id(),
                    asset.segments().stream()
                            .mapToDouble(segment ->
                                    Objects.requireNonNull(segment.rope()).breakingLoadN())
                            .min()
                            .orElseThrow());
        }
        lost.forEach(id -> Fields.oneOf("--lost", id, lines.keySet()));
        BalanceView balance = BalanceView.of(
                lines, id -> Objects.requireNonNull(breakingN.get(id)), forceN.get(0), forceN.get(1), lost);
        output.print(balance, out -> BalanceText.print(balance, out));
    }
}
