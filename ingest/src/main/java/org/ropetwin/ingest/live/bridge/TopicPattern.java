package org.ropetwin.ingest.live.bridge;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/** An MQTT topic filter whose levels may have names, as in {@code site/{asset}/+/{channel}}. */
record TopicPattern(List<String> levels) {
    private static final Pattern NAME = Pattern.compile("\\{[\\w-]+}");

    static TopicPattern read(Fields fields, String key) {
        String text = fields.text(key);
        List<String> levels = List.of(text.split("/", -1));
        if (text.isEmpty() || text.startsWith("$share/")) {
            throw fields.error(
                    key,
                    "must be a topic filter, and not a shared one: that would deal one rope's readings to several instances");
        }
        for (int i = 0; i < levels.size(); i++) {
            String level = levels.get(i);
            boolean wild =
                    level.equals("+") || NAME.matcher(level).matches() || (level.equals("#") && i == levels.size() - 1);
            if (!wild && level.chars().anyMatch(c -> "+#{}".indexOf(c) >= 0)) {
                throw fields.error(
                        key,
                        "'" + level + "' cannot be a level. A + or a {name} fills a whole level, and # the last one");
            }
        }
        return new TopicPattern(levels);
    }

    String filter() {
        return levels.stream().map(level -> level.startsWith("{") ? "+" : level).collect(Collectors.joining("/"));
    }

    boolean matches(String topic) {
        String[] given = topic.split("/", -1);
        for (int i = 0; i < levels.size(); i++) {
            String level = levels.get(i);
            if (level.equals("#")) {
                return true;
            }
            if (i == given.length || !(level.equals("+") || level.startsWith("{") || level.equals(given[i]))) {
                return false;
            }
        }
        return given.length == levels.size();
    }

    /** The text under {@code key}, which may use the named levels; by default the level named as the key, if any. */
    @Nullable
    String template(Fields fields, String key) {
        String template = fields.optionalText(key).orElse(levels.contains("{" + key + "}") ? "{" + key + "}" : null);
        if (template != null) {
            NAME.matcher(template)
                    .results()
                    .filter(name -> !levels.contains(name.group()))
                    .findFirst()
                    .ifPresent(name -> {
                        throw fields.error(key, "the topic has no level named " + name.group());
                    });
        }
        return template;
    }

    /** {@code topic} must match. */
    @Nullable
    String fill(@Nullable String template, String topic) {
        if (template == null || template.indexOf('{') < 0) {
            return template;
        }
        String[] given = topic.split("/", -1);
        return NAME.matcher(template).replaceAll(name -> Matcher.quoteReplacement(given[levels.indexOf(name.group())]));
    }
}
