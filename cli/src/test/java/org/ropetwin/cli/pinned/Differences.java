package org.ropetwin.cli.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Where an output departs from its pin. It may gain JSON fields and exported files, and its white space may change. */
final class Differences {
    private static final double RELATIVE_TOLERANCE = 1e-9;
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern TOKEN = Pattern.compile(DECIMAL + "|\\w+|\\S");
    private static final int TOKENS_QUOTED = 12;

    private Differences() {}

    static List<String> inJson(JsonNode pinned, JsonNode now) {
        List<String> found = new ArrayList<>();
        compare("", pinned, now, found);
        return found;
    }

    private static void compare(String path, JsonNode pinned, JsonNode now, List<String> found) {
        if (now.isMissingNode()) {
            found.add(path + " is gone");
        } else if (pinned.isObject() && now.isObject()) {
            pinned.properties()
                    .forEach(field ->
                            compare(path + "/" + field.getKey(), field.getValue(), now.path(field.getKey()), found));
        } else if (pinned.isArray() && now.isArray()) {
            if (pinned.size() != now.size()) {
                found.add(path + " had " + pinned.size() + " items and has " + now.size());
            }
            for (int i = 0; i < Math.min(pinned.size(), now.size()); i++) {
                compare(path + "/" + i, pinned.get(i), now.get(i), found);
            }
        } else if (!sameValue(pinned, now)) {
            found.add(path + " was " + pinned + " and is " + now);
        }
    }

    /** A whole number must stay one, since a typed client reads it as such. */
    private static boolean sameValue(JsonNode pinned, JsonNode now) {
        return (pinned.isFloatingPointNumber() && now.isNumber())
                ? close(pinned.asDouble(), now.asDouble())
                : pinned.equals(now);
    }

    private static boolean close(double pinned, double now) {
        return Math.abs(pinned - now) <= RELATIVE_TOLERANCE * Math.abs(pinned);
    }

    /** Only the first, since all that follows may just have moved. */
    static List<String> inText(String pinned, String now) {
        List<MatchResult> before = TOKEN.matcher(pinned).results().toList();
        List<MatchResult> after = TOKEN.matcher(now).results().toList();
        int same = 0;
        while (same < Math.min(before.size(), after.size())
                && sameToken(before.get(same).group(), after.get(same).group())) {
            same++;
        }
        return same == before.size() && same == after.size()
                ? List.of()
                : List.of("was '" + around(pinned, before, same) + "' and is '" + around(now, after, same) + "'");
    }

    private static boolean sameToken(String pinned, String now) {
        return pinned.equals(now)
                || (DECIMAL.matcher(pinned).matches()
                        && DECIMAL.matcher(now).matches()
                        && close(Double.parseDouble(pinned), Double.parseDouble(now)));
    }

    private static String around(String text, List<MatchResult> tokens, int index) {
        int from = index < TOKENS_QUOTED ? 0 : tokens.get(index - TOKENS_QUOTED).start();
        int to = index + TOKENS_QUOTED < tokens.size()
                ? tokens.get(index + TOKENS_QUOTED).end()
                : text.length();
        return text.substring(from, to).replaceAll("\\s+", " ").strip();
    }

    /** Both as {@link Layout#ofArchive} gives them. */
    static List<String> inArchive(String pinned, String now) {
        Map<String, String> present = files(now);
        List<String> found = new ArrayList<>();
        files(pinned).forEach((name, content) -> {
            List<String> inFile = present.containsKey(name) ? inText(content, present.get(name)) : List.of("is gone");
            inFile.forEach(each -> found.add(name + " " + each));
        });
        return found;
    }

    private static Map<String, String> files(String archive) {
        Map<String, String> files = new LinkedHashMap<>();
        for (String part : archive.split("(?m)^" + Layout.FILE_HEADING, -1)) {
            part.lines().findFirst().ifPresent(name -> files.put(name, part.substring(name.length())));
        }
        return files;
    }
}
