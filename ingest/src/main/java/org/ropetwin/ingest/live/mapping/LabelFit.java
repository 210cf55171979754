package org.ropetwin.ingest.live.mapping;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** How well the words of an item's labels suit a channel. */
final class LabelFit {
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
    private static final List<Pattern> QUANTITIES = List.of(
            Pattern.compile(" (load|loadcell|force|tension|kraft|k ?n) "),
            Pattern.compile(" (temp|temperature|temperatur|deg ?c) "),
            Pattern.compile(" (humidity|rh) "),
            Pattern.compile(" (battery|batt|vbat) "),
            Pattern.compile(" (wind|windspeed) "));

    private LabelFit() {}

    /** Above zero if they name the channel, its quantity or its asset; below zero if they name only another quantity. */
    static int of(Collection<String> labels, String asset, String channel) {
        String words = words(String.join(" ", labels));
        String wanted = words(channel);
        List<Pattern> quantities =
                QUANTITIES.stream().filter(each -> each.matcher(wanted).find()).toList();
        if (words.contains(wanted)
                || quantities.stream().anyMatch(each -> each.matcher(words).find())) {
            return words.contains(words(asset)) ? 2 : 1;
        }
        return !quantities.isEmpty()
                        && QUANTITIES.stream()
                                .anyMatch(each -> each.matcher(words).find())
                ? -1
                : 0;
    }

    /** As {@code air} in {@code plc.stay.air}. */
    static String lastWord(String label) {
        String words = words(label).strip();
        return words.substring(words.lastIndexOf(' ') + 1);
    }

    private static String words(String text) {
        return " " + BETWEEN_WORDS.matcher(text).replaceAll(" ").strip().toLowerCase(Locale.ROOT) + " ";
    }
}
