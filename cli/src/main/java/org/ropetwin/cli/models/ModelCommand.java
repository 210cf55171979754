package org.ropetwin.cli.models;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A command that runs one model and gives a table, JSON and a plot. Its options have the names of an asset file's keys
 * and are read by the same code, so a command and a twin cannot disagree.
 */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class ModelCommand implements Runnable {
    @Mixin
    Output output = new Output();

    @Option(names = "--svg", paramLabel = "FILE", order = 1000, description = "Write a plot.")
    private @Nullable Path svg;

    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    /** One option a line: its name, its value's label, and its help. */
    abstract String options();

    abstract void run(Fields given);

    @Spec
    void declare(CommandSpec command) {
        for (String line : options().lines().toList()) {
            String[] parts = line.split(" +", 3);
            OptionSpec option = OptionSpec.builder("--" + parts[0])
                    .type(String.class)
                    .paramLabel(parts[1])
                    .description(parts[2].replace("%", "%%"))
                    .build();
            options.put(parts[0], option);
            command.addOption(option);
        }
    }

    @Override
    public final void run() {
        ObjectNode given = JsonNodeFactory.instance.objectNode();
        options.forEach((key, option) -> {
            String value = option.getValue();
            if (value != null) {
                given.put(key, value);
            }
        });
        try {
            run(new Fields("", given));
        } catch (BadInputException e) {
            String problem = String.valueOf(e.getMessage());
            throw options.containsKey(problem.split(":", 2)[0]) ? new BadInputException("--" + problem, e) : e;
        }
    }

    /** The options given, laid over an asset's own mapping, without those that are only the command's. */
    static ObjectNode over(Fields asset, Fields given, String... without) {
        ObjectNode merged = asset.node().deepCopy();
        merged.setAll((ObjectNode) given.node());
        return merged.remove(List.of(without));
    }

    final void finish(Object document, Sheet sheet, Supplier<List<Plot>> plots) {
        if (svg != null) {
            try {
                Files.writeString(svg, Plot.stack(plots.get()));
            } catch (IOException e) {
                throw new BadInputException("--svg: cannot write " + svg + ". Check that its folder exists", e);
            }
        }
        output.print(document, sheet::print);
    }
}
