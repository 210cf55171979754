package org.ropetwin.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.view.Answers;

/** A ledger's entry in words, with its figures exactly as they were recorded. */
record StatementText(Answers.Events.Entry entry, Shown shown) {
    /** For the keys whose own words would not do. */
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("time", "on"),
            Map.entry("position", "at"),
            Map.entry("start", "seen from"),
            Map.entry("end", "seen to"),
            Map.entry("broken", "broken wires"),
            Map.entry("elements", "namely"),
            Map.entry("area-loss", "metal lost"),
            Map.entry("valley", "valley breaks"),
            Map.entry("termination", "at a termination"),
            Map.entry("baseline", "later loss counts from this size"),
            Map.entry("combine", "on top of earlier calibrations"),
            Map.entry("damage-per-year", "damage a year"),
            Map.entry("of", "of the entry"),
            Map.entry("received-to", "received before"),
            Map.entry("assets", "ropes"),
            Map.entry("findings", "found:"),
            Map.entry("source", "estimated from"),
            Map.entry("fatigue", ""),
            Map.entry("rope", "new rope:"),
            Map.entry("reason", "reason:"));

    String text() {
        return (entry.retractedBy() == null ? "" : "RETRACTED by " + entry.retractedBy() + ". ")
                + Words.title(entry.type()) + ". " + content();
    }

    String content() {
        if (entry.type().equals("definition")) {
            return "The exports hold it in full.";
        }
        ObjectNode body = entry.body().deepCopy();
        JsonNode reason = body.remove("reason");
        body.remove(List.of("type", "id", "cycles-per-year", "cases"));
        List<String> parts = new ArrayList<>(List.of(words(body)));
        if (entry.loadCases() > 0) {
            parts.add("from " + Words.count(entry.loadCases(), "load case"));
        }
        if (entry.foundNothing()) {
            parts.add("nothing was found");
        }
        if (reason != null) {
            parts.add(field("reason", reason));
        }
        String all = parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
        return all.isEmpty() ? all : FigureText.sentence(Character.toUpperCase(all.charAt(0)) + all.substring(1));
    }

    private String words(JsonNode node) {
        if (node.isObject()) {
            return node.properties().stream()
                    .filter(field -> !field.getValue().isNull()
                            && !(field.getValue().isContainerNode()
                                    && field.getValue().isEmpty()))
                    .map(field -> field(field.getKey(), field.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (node.isArray()) {
            return node.valueStream()
                    .map(this::words)
                    .collect(Collectors.joining(node.valueStream().anyMatch(JsonNode::isObject) ? "; " : " "));
        }
        String given = node.asText();
        return given.endsWith("T00:00:00Z") && shown.display().zone().equals(Display.USUAL.zone())
                ? shown.day(given)
                : shown.time(given);
    }

    private String field(String key, JsonNode value) {
        String label = LABELS.getOrDefault(key, key.replace('-', ' '));
        return value.isBoolean() ? (value.asBoolean() ? "" : "not ") + label : (label + " " + words(value)).strip();
    }
}
