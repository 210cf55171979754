package org.ropetwin.ingest.live.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.mechanics.BadInputException;

/** Says which asset and channel a label in a message stands for. */
final class Labels {
    /** Either is null where the label does not say. */
    record Target(@Nullable String asset, @Nullable String channel) {}

    private static final Pattern NAME = Pattern.compile("\\{[\\w-]+}|\\*");
    private static final int LONGEST = 300;
    private static final int MOST_NAMES = 3;

    /** {@code target} is null for labels to ignore. */
    private record Rule(
            Pattern pattern, List<String> names, @Nullable Target target) {}

    private final Map<String, Rule> exact = new HashMap<>();
    private final List<Rule> patterns = new ArrayList<>();
    private final boolean ofChannels;

    /** The labels are those of {@code channel-field}, or else of {@code asset-field}. */
    Labels(Fields route) {
        ofChannels = route.has("channel-field");
        Fields labels = route.section("labels");
        if (route.has("labels") && !ofChannels && !route.has("asset-field")) {
            throw route.error("labels", "has no effect without channel-field or asset-field");
        }
        for (String label : labels.keys()) {
            List<String> names =
                    NAME.matcher(label).results().map(MatchResult::group).toList();
            if (names.size() > MOST_NAMES) {
                throw labels.error(label, "may have at most " + MOST_NAMES + " of {name} and *");
            }
            String pattern =
                    Arrays.stream(NAME.split(label, -1)).map(Pattern::quote).collect(Collectors.joining("(.+?)"));
            Rule rule = new Rule(Pattern.compile(pattern), names, target(labels, label, names));
            if (names.isEmpty()) {
                exact.put(label, rule);
            } else {
                patterns.add(rule);
            }
        }
    }

    private @Nullable Target target(Fields labels, String label, List<String> names) {
        String asset = names.contains("{asset}") ? "{asset}" : null;
        String channel = names.contains("{channel}") ? "{channel}" : null;
        Target target;
        if (labels.node().get(label).isObject()) {
            Fields given = labels.section(label).allow("asset", "channel");
            target = new Target(
                    given.optionalText("asset").orElse(asset),
                    given.optionalText("channel").orElse(channel));
        } else if (labels.text(label).equals("ignore")) {
            return null;
        } else {
            target = ofChannels ? new Target(asset, labels.text(label)) : new Target(labels.text(label), channel);
        }
        NAME.matcher(target.asset() + " " + target.channel())
                .results()
                .filter(name -> !names.contains(name.group()))
                .findFirst()
                .ifPresent(name -> {
                    throw labels.error(label, "the label has no part named " + name.group());
                });
        return target;
    }

    /** What the message's labels say, over what its topic and the mapping do. Null for a label that is to be ignored. */
    @Nullable
    Target target(@Nullable String assetLabel, @Nullable String channelLabel, Target otherwise) {
        String label = ofChannels ? channelLabel : assetLabel;
        Target named = label == null ? new Target(null, null) : lookUp(label);
        return named == null
                ? null
                : new Target(
                        named.asset() != null ? named.asset() : assetLabel != null ? assetLabel : otherwise.asset(),
                        named.channel() != null ? named.channel() : otherwise.channel());
    }

    private @Nullable Target lookUp(String label) {
        Rule rule = exact.get(label);
        if (rule != null) {
            return rule.target();
        }
        for (Rule each : label.length() > LONGEST ? List.<Rule>of() : patterns) {
            Matcher parts = each.pattern().matcher(label);
            if (parts.matches()) {
                Target target = each.target();
                return target == null
                        ? null
                        : new Target(fill(target.asset(), each, parts), fill(target.channel(), each, parts));
            }
        }
        return ofChannels ? new Target(null, label) : new Target(label, null);
    }

    private static @Nullable String fill(@Nullable String template, Rule rule, Matcher parts) {
        return template == null
                ? null
                : NAME.matcher(template)
                        .replaceAll(name -> Matcher.quoteReplacement(
                                parts.group(1 + rule.names().indexOf(name.group()))));
    }

    /** {@code name} is the asset or the channel of a target, and {@code what} says which. */
    static String require(@Nullable String name, String what, @Nullable String label) {
        if (name == null) {
            throw new BadInputException(
                    "labels: nothing names the " + what + " of " + JsonInput.quoted(String.valueOf(label))
                            + ". List it under labels with its asset and channel, or as ignore");
        }
        return name;
    }
}
