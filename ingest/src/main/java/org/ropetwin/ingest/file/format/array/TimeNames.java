package org.ropetwin.ingest.file.format.array;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names that people and programs give to a vector of times. */
final class TimeNames {
    private static final Pattern WORD_END =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");
    private static final Set<String> CERTAIN = Set.of(
            "time",
            "times",
            "timestamp",
            "timestamps",
            "datetime",
            "datenum",
            "zeit",
            "zeitstempel",
            "unixtime",
            "posixtime",
            "timevec",
            "timevector",
            "tout");
    private static final Set<String> LIKELY = Set.of(
            "t", "tt", "ts", "tvec", "tiempo", "tempo", "tid", "tijd", "date", "dates", "datum", "elapsed", "epoch",
            "unix", "utc", "seconds", "secs", "sec", "millis", "dnum", "mtime");
    private static final Set<String> FILLERS = Set.of(
            "stamp",
            "stamps",
            "vec",
            "vector",
            "axis",
            "s",
            "ms",
            "us",
            "ns",
            "min",
            "h",
            "days",
            "rel",
            "relative",
            "abs",
            "absolute");

    private TimeNames() {}

    static List<String> words(String name) {
        return WORD_END.splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** True for a name that can mean nothing else. */
    static boolean isTime(String name) {
        return owner(name).isEmpty() && words(name).stream().anyMatch(CERTAIN::contains);
    }

    static boolean mayBeTime(String name) {
        return words(name).stream().anyMatch(TimeNames::isTimeWord);
    }

    /** What is left of a name without the words for time: Data1_time_AI_1 is the time of Data1_AI_1. */
    static String owner(String name) {
        return words(name).stream()
                .filter(word -> !isTimeWord(word) && !FILLERS.contains(word))
                .collect(Collectors.joining());
    }

    private static boolean isTimeWord(String word) {
        return CERTAIN.contains(word) || LIKELY.contains(word);
    }
}
