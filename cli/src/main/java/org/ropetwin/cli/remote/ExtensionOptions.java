package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Option;

/** The options that ask whether a rope may serve longer, mixed into the commands that offer a what-if. */
public final class ExtensionOptions {
    @Option(names = "--extension", paramLabel = "YEARS", description = "Ask whether it may serve so many years more.")
    private @Nullable String extension;

    @Option(names = "--serve-until", paramLabel = "DATE", description = "Ask whether it may serve until this date.")
    private @Nullable String until;

    @Option(
            names = "--inspect",
            paramLabel = "PLAN",
            description =
                    "A planned inspection that finds nothing, as in 2030-06-01,method=crack-test. It also takes segment,"
                            + " conditions and links. May be repeated.")
    private List<String> inspections = List.of();

    @Option(
            names = "--replace",
            paramLabel = "PLAN",
            description = "A planned replacement, as in 2032-06-01 or 2032-06-01,segment=top-chain. May be repeated.")
    private List<String> replacements = List.of();

    public boolean given() {
        return extension != null || until != null || !inspections.isEmpty() || !replacements.isEmpty();
    }

    /** Adds its keys to a what-if. */
    public ObjectNode addTo(ObjectNode question) {
        if (extension != null) {
            question.put("extension", extension);
        }
        if (until != null) {
            question.put("until", until);
        }
        List<JsonNode> planned = new ArrayList<>(new Fields("", question).list("planned"));
        inspections.forEach(plan -> planned.add(work("--inspect", "inspection", plan)));
        replacements.forEach(plan -> planned.add(work("--replace", "replacement", plan)));
        if (!planned.isEmpty()) {
            question.putArray("planned").addAll(planned);
        }
        return question;
    }

    private static ObjectNode work(String option, String type, String plan) {
        String[] parts = plan.split(",", -1);
        Times.parse(option, parts[0]);
        ObjectNode work =
                JsonNodeFactory.instance.objectNode().put("type", type).put("time", parts[0].strip());
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            if (pair.length < 2 || work.putIfAbsent(pair[0].strip(), work.textNode(pair[1].strip())) != null) {
                throw new BadInputException(option + ": '" + parts[i]
                        + "' is not a new KEY=VALUE. Write it like 2030-06-01,segment=top-chain");
            }
        }
        return work;
    }
}
