package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.BalanceText;
import org.ropetwin.cli.text.ComparisonText;
import org.ropetwin.core.Json;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "what-if",
        description =
                "Ask a twin about an extension, more years, more breaks, another curve or a storm. It is left as it was.")
final class WhatIfCommand extends RemoteCommand {
    @Parameters(paramLabel = "ASSET", description = "Its id.")
    String asset = "";

    @Option(names = "--years", paramLabel = "N", description = "More time at the recent damage rate.")
    @Nullable
    Double years;

    @Option(names = "--broken", paramLabel = "N", description = "More broken wires, at the worst place.")
    @Nullable
    Integer broken;

    @Option(names = "--segment", paramLabel = "NAME", description = "The segment that the breaks or the curve are for.")
    @Nullable
    String segment;

    @Option(names = "--curve", paramLabel = "ID", description = "Another S-N curve.")
    @Nullable
    String curve;

    @Option(
            names = "--storm",
            arity = "2",
            paramLabel = "FROM UNTIL",
            hideParamSyntax = true,
            description = "A recorded period, to happen again.")
    List<String> storm = List.of();

    @Option(names = "--times", paramLabel = "N", description = "How often the storm comes again. Default: once.")
    @Nullable
    Integer times;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Take the question from YAML or JSON, which may also list statements to try.")
    @Nullable
    Path file;

    @Option(
            names = "--lost",
            description = "This line is lost: where its floater goes, and what the others carry. Not with the rest.")
    boolean lost;

    @Option(
            names = "--force",
            paramLabel = "X,Y",
            split = ",",
            hideParamSyntax = true,
            description =
                    "With --lost: the steady force, as in 2000kN,0kN. Default: what the floater's position shows.")
    List<String> force = List.of();

    @Mixin
    final ExtensionOptions extension = new ExtensionOptions();

    @Override
    public void run() {
        ObjectNode question = extension.addTo(Assignments.read(file, List.of()));
        put(question, "years", years);
        put(question, "broken", broken);
        put(question, "segment", segment);
        put(question, "fatigue", curve == null ? null : Map.of("curve", curve));
        if (storm.size() == 2) {
            put(
                    question,
                    "storm",
                    Map.of("from", storm.get(0), "to", storm.get(1), "times", Objects.requireNonNullElse(times, 1)));
        } else if (times != null || !storm.isEmpty()) {
            throw new BadInputException("Give one --storm FROM UNTIL, and with --times how often it comes again");
        }
        if (lost || !force.isEmpty()) {
            if (!lost || !question.isEmpty()) {
                throw new BadInputException("--lost goes with --force alone, and --force needs it");
            }
            askWithoutLine();
            return;
        }
        if (question.isEmpty()) {
            throw new BadInputException(
                    "Ask something: --extension, --years, --broken, --curve, --storm, --lost or --file");
        }
        JsonNode comparison = service.ask(asset, Question.read(Question.Kind.WHAT_IF, question));
        print(comparison, Answers.Comparison.class, ComparisonText::print);
    }

    private void askWithoutLine() {
        String structure = AssetFile.parse(service.get(ServiceClient.path("/assets/%s", asset)))
                .structure();
        if (structure == null) {
            throw new BadInputException(
                    "--lost: " + asset + " names no structure, so its floater's other lines are not known");
        }
        print(
                service.post(
                        ServiceClient.path("/structures/%s/what-if", structure),
                        force.isEmpty()
                                ? Map.of("lost", List.of(asset))
                                : Map.of("lost", List.of(asset), "force", force)),
                BalanceView.Loss.class,
                BalanceText::print);
    }

    private static void put(ObjectNode question, String key, @Nullable Object value) {
        if (value != null) {
            question.set(key, Json.tree(value));
        }
    }
}
