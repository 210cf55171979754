package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/**
 * A path into JSON: keys and list positions joined by dots, {@code *} for each item, {@code [id=load]} for the items with
 * that key, and {@code $key} for the name of an item. A key may itself hold dots or brackets.
 */
final class FieldPath {
    enum Kind {
        KEY,
        EACH,
        PICK,
        NAME
    }

    /** It stands at {@code from} to {@code to} in the text. {@code word} is a key, or the value that a pick wants. */
    record Step(Kind kind, String word, Predicate<JsonNode> takes, int from, int to) {}

    /** An item that a path went through. {@code key} is its name, or its position. */
    record Hop(int step, JsonNode list, int index, String key, JsonNode item) {}

    /** {@code holder} is what the value is in. */
    record Match(JsonNode value, JsonNode holder, List<Hop> hops) {}

    private static final Pattern BRACKET =
            Pattern.compile("\\[(?:(\\*)|(\\d+)|([^=\\[\\]]+)=\\s*(?:'([^']*)'|\"([^\"]*)\"|([^\\]]*)))]");

    private final String text;
    private final List<Step> steps;

    private FieldPath(String text, List<Step> steps) {
        this.text = text;
        this.steps = steps;
    }

    static FieldPath parse(String text) {
        List<Step> steps = new ArrayList<>();
        Matcher bracket = BRACKET.matcher(text);
        int start = text.startsWith("$.") ? 2 : text.startsWith("$[") ? 1 : 0;
        for (int at = start; at <= text.length(); ) {
            boolean opens =
                    at < text.length() && bracket.region(at, text.length()).lookingAt();
            if (!opens && at < text.length() && text.charAt(at) != '.') {
                at++;
                continue;
            }
            String word = text.substring(start, at);
            if (!word.isEmpty()) {
                steps.add(new Step(
                        word.equals("*") ? Kind.EACH : word.equals("$key") ? Kind.NAME : Kind.KEY,
                        word,
                        any -> true,
                        start,
                        at));
            }
            // The records of a list at the top are read one by one anyway.
            if (opens && !(steps.isEmpty() && bracket.group(1) != null)) {
                steps.add(inBrackets(bracket));
            }
            at = opens ? bracket.end() : at + 1;
            start = at;
        }
        return new FieldPath(text, List.copyOf(steps));
    }

    private static Step inBrackets(Matcher found) {
        if (found.group(3) == null) {
            return found.group(1) != null
                    ? new Step(Kind.EACH, "*", any -> true, found.start(), found.end())
                    : new Step(Kind.KEY, found.group(2), any -> true, found.start(), found.end());
        }
        String wanted = found.group(4) != null
                ? found.group(4)
                : found.group(5) != null ? found.group(5) : found.group(6).strip();
        FieldPath by = parse(found.group(3).strip());
        return new Step(Kind.PICK, wanted, item -> by.finds(wanted, item), found.start(), found.end());
    }

    Step step(int index) {
        return steps.get(index);
    }

    String lastWord() {
        return steps.isEmpty() ? "" : steps.get(steps.size() - 1).word();
    }

    boolean picks() {
        return steps.stream().anyMatch(step -> step.kind() == Kind.PICK);
    }

    /** Whether this path is the same as another, up to and with a step. */
    boolean follows(FieldPath other, int step) {
        return step < steps.size()
                && IntStream.rangeClosed(0, step)
                        .allMatch(i ->
                                steps.get(i).word().equals(other.steps.get(i).word()));
    }

    /** With each wanted item in place of the one at a position. */
    FieldPath withEach(int step, Predicate<JsonNode> wanted) {
        List<Step> changed = new ArrayList<>(steps);
        changed.set(
                step,
                new Step(
                        Kind.EACH,
                        "*",
                        wanted,
                        steps.get(step).from(),
                        steps.get(step).to()));
        return new FieldPath(text, changed);
    }

    /** As it would be written with something else for one step, such as {@code .*}. */
    String writtenWith(int step, String other) {
        return text.substring(0, steps.get(step).from()).replaceFirst("\\.$", "")
                + other
                + text.substring(steps.get(step).to());
    }

    List<Match> in(JsonNode record) {
        List<Match> found = new ArrayList<>();
        walk(record, record, 0, List.of(), FieldPath::items, found);
        return found;
    }

    /**
     * The one value that belongs with a match of another path. In a list that both go through, it is in the same item. In
     * another list, it is at the position that the match has in {@code parallel}.
     */
    @Nullable
    JsonNode beside(JsonNode record, Match other, List<Hop> parallel) {
        List<Match> found = new ArrayList<>();
        walk(
                record,
                record,
                0,
                List.of(),
                (list, step) -> {
                    for (Hop hop : other.hops()) {
                        if (isSame(hop.list(), list)) {
                            return List.of(hop);
                        }
                    }
                    if (steps.get(step).kind() == Kind.PICK) {
                        return items(list, step);
                    }
                    if (parallel.size() != 1 || parallel.get(0).list().size() != list.size() || !list.isArray()) {
                        throw new BadInputException(
                                text
                                        + ": its items cannot be paired with the values. It must go through their list, or one as long");
                    }
                    return List.of(item(list, step, parallel.get(0).index()));
                },
                found);
        return found.isEmpty() || found.get(0).value().isNull()
                ? null
                : found.get(0).value();
    }

    private void walk(
            JsonNode node,
            JsonNode holder,
            int at,
            List<Hop> hops,
            BiFunction<JsonNode, Integer, List<Hop>> items,
            List<Match> found) {
        if (at == steps.size()) {
            found.add(new Match(node, holder, hops));
            return;
        }
        Step step = steps.get(at);
        if (step.kind() == Kind.NAME) {
            if (!hops.isEmpty()) {
                found.add(new Match(TextNode.valueOf(hops.get(hops.size() - 1).key()), holder, hops));
            }
        } else if (step.kind() == Kind.PICK && !node.isArray()) {
            if (step.takes().test(node)) {
                walk(node, holder, at + 1, hops, items, found);
            }
        } else if (step.kind() == Kind.KEY && !node.isArray()) {
            int before = found.size();
            for (int last = at; last < steps.size() && found.size() == before; last++) {
                JsonNode child = node.get(text.substring(step.from(), end(last)));
                if (child != null) {
                    walk(child, node, last + 1, hops, items, found);
                }
            }
        } else if (node.isContainerNode()) {
            for (Hop hop : step.kind() == Kind.KEY ? atPosition(node, at) : items.apply(node, at)) {
                if (step.takes().test(hop.item())) {
                    walk(
                            hop.item(),
                            node,
                            at + 1,
                            Stream.concat(hops.stream(), Stream.of(hop)).toList(),
                            items,
                            found);
                }
            }
        }
    }

    /** A key may end in a dot, as {@code Temp.} does. */
    private int end(int step) {
        return step == steps.size() - 1
                ? text.length()
                : Math.max(steps.get(step).to(), steps.get(step + 1).from() - 1);
    }

    private List<Hop> atPosition(JsonNode list, int step) {
        Integer index = position(steps.get(step));
        return index != null && index < list.size() ? List.of(item(list, step, index)) : List.of();
    }

    /** Null unless the step is a number. */
    static @Nullable Integer position(Step step) {
        String word = step.word();
        boolean number =
                step.kind() == Kind.KEY && word.length() < 10 && word.chars().allMatch(c -> c >= '0' && c <= '9');
        return number ? Integer.valueOf(word) : null;
    }

    @SuppressWarnings("ReferenceEquality") // Two lists of a message may hold the same values.
    private static boolean isSame(JsonNode one, JsonNode other) {
        return one == other;
    }

    int size() {
        return steps.size();
    }

    private boolean finds(String wanted, JsonNode item) {
        return in(item).stream()
                .anyMatch(match ->
                        match.value().isValueNode() && match.value().asText().equals(wanted));
    }

    private static Hop item(JsonNode list, int step, int index) {
        return new Hop(step, list, index, Integer.toString(index), list.get(index));
    }

    private static List<Hop> items(JsonNode list, int step) {
        List<Hop> hops = new ArrayList<>();
        if (list.isArray()) {
            IntStream.range(0, list.size()).forEach(index -> hops.add(item(list, step, index)));
        } else {
            list.properties()
                    .forEach(field -> hops.add(new Hop(step, list, hops.size(), field.getKey(), field.getValue())));
        }
        return hops;
    }

    @Override
    public String toString() {
        return text;
    }
}
