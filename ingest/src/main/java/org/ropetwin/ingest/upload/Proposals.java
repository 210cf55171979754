package org.ropetwin.ingest.upload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.series.FileColumn;

/** Guesses the channels of columns that are named otherwise. A guess is shown to a person, and never used by itself. */
final class Proposals {
    private static final Pattern WORD = Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\p{L}+|\\d+");

    /** By what a channel measures, the words that loggers have for it. */
    private static final Map<String, Set<String>> QUANTITIES = Map.of(
            "tension", Set.of("force", "tension", "load", "ten", "tens", "kraft", "pull"),
            "strain", Set.of("strain", "eps", "sg", "dms"),
            "temperature", Set.of("temperature", "temp", "tmp", "temperatur"),
            "acceleration", Set.of("acceleration", "accel", "acc", "vibration", "vib"),
            "broken-wires", Set.of("breaks", "break", "broken", "wirebreaks"),
            "socket-slip", Set.of("slip", "draw"),
            "wind-speed", Set.of("speed", "windspeed", "ws", "wspd"),
            "wind-direction", Set.of("direction", "dir", "winddir", "wd", "wdir"));

    /** A column with such a word is about a signal, not the signal. */
    private static final Set<String> NOT_A_SIGNAL = Set.of(
            "min", "max", "std", "stdev", "sd", "rms", "range", "status", "quality", "flag", "alarm", "limit",
            "battery", "batt", "voltage", "rssi");

    private static final Set<String> ANY_ROPE =
            Set.of("stay", "cable", "line", "rope", "hanger", "mooring", "no", "nr");

    private final UploadTarget target;
    private final List<Inlet> free;

    private Proposals(UploadTarget target, List<Inlet> free) {
        this.target = target;
        this.free = free;
    }

    /** A channel that two columns would fit is proposed for neither. */
    static Map<FileColumn, Inlet> of(List<FileColumn> unused, List<Inlet> free, UploadTarget target) {
        Proposals proposals = new Proposals(target, free);
        Map<Inlet, List<FileColumn>> claims = new LinkedHashMap<>();
        for (FileColumn column : unused) {
            proposals
                    .inletFor(column, unused.size() == 1)
                    .ifPresent(inlet -> claims.computeIfAbsent(inlet, any -> new ArrayList<>())
                            .add(column));
        }
        Map<FileColumn, Inlet> sole = new HashMap<>();
        claims.forEach((inlet, columns) -> only(columns).ifPresent(column -> sole.put(column, inlet)));
        return sole;
    }

    private Optional<Inlet> inletFor(FileColumn column, boolean alone) {
        List<String> words = words(column.name());
        if (words.stream().anyMatch(NOT_A_SIGNAL::contains)) {
            return Optional.empty();
        }
        Optional<Asset> rope = ropeNamedIn(words);
        if (rope.isEmpty() && target.structure() != null && namesSomeRope(words)) {
            return Optional.empty();
        }
        Asset owner = rope.orElse(target.twin());
        List<Inlet> fitting = free.stream()
                .filter(inlet -> inlet.twin().id().equals(owner.id()))
                .filter(inlet -> UnitConversion.fits(column.unit(), inlet.channel()))
                .toList();
        List<Inlet> byQuantity = fitting.stream()
                .filter(inlet -> quantityWords(inlet.channel()).stream().anyMatch(words::contains))
                .toList();
        boolean saysQuantity = QUANTITIES.values().stream().flatMap(Set::stream).anyMatch(words::contains);
        List<Inlet> likely = saysQuantity ? byQuantity : fitting;
        boolean hasUnit = UnitConversion.unit(column.unit()).isPresent();
        return only(likely.stream()
                        .filter(inlet -> holds(words, words(inlet.channel().name())))
                        .toList())
                .or(() -> saysQuantity || hasUnit ? only(likely) : Optional.empty())
                .or(() -> likely.stream()
                        .filter(inlet -> inlet.isGoverning() && (rope.isPresent() || alone))
                        .findFirst());
    }

    /** The thermometer of a rope that we do not know is not the structure's. */
    private boolean namesSomeRope(List<String> words) {
        Set<String> prefixes = new HashSet<>(ANY_ROPE);
        target.ropes().forEach(rope -> prefixes.addAll(words(rope.id())));
        return IntStream.range(1, words.size())
                .anyMatch(i -> isNumber(words.get(i)) && prefixes.contains(words.get(i - 1)));
    }

    private static Set<String> quantityWords(Channel channel) {
        return QUANTITIES.getOrDefault(Fields.word(channel.measures()), Set.of());
    }

    private Optional<Asset> ropeNamedIn(List<String> words) {
        int longest = target.ropes().stream()
                .mapToInt(rope -> spelledOut(rope, words))
                .max()
                .orElse(0);
        if (longest > 0) {
            return only(target.ropes().stream()
                    .filter(rope -> spelledOut(rope, words) == longest)
                    .toList());
        }
        List<Asset> found = new ArrayList<>();
        for (int i = 1; i < words.size(); i++) {
            if (isNumber(words.get(i))) {
                found.addAll(numbered(words.get(i - 1), words.get(i)));
            }
        }
        return only(found);
    }

    /** How many words its id or name has, if the column holds them all in a row. */
    private static int spelledOut(Asset rope, List<String> words) {
        return Stream.of(rope.id(), rope.name())
                .map(Proposals::words)
                .filter(own -> holds(words, own))
                .mapToInt(List::size)
                .max()
                .orElse(0);
    }

    /** {@code Stay 7} fits every rope that ends in 7; {@code South 7} only one whose word is short or long for that. */
    private List<Asset> numbered(String word, String number) {
        return target.ropes().stream()
                .filter(rope -> {
                    List<String> own = words(rope.id());
                    if (own.isEmpty() || !own.get(own.size() - 1).equals(number)) {
                        return false;
                    }
                    String before = own.size() > 1 ? own.get(own.size() - 2) : "";
                    return ANY_ROPE.contains(word) || word.startsWith(before) || before.startsWith(word);
                })
                .toList();
    }

    private static boolean holds(List<String> words, List<String> run) {
        return !run.isEmpty() && Collections.indexOfSubList(words, run) >= 0;
    }

    private static boolean isNumber(String word) {
        return Character.isDigit(word.charAt(0));
    }

    /** {@code BRIDGE.Stay07_Force} is bridge, stay, 7, force. */
    private static List<String> words(String name) {
        return WORD.matcher(name)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT).replaceFirst("^0+(?=\\d)", ""))
                .toList();
    }

    private static <T> Optional<T> only(List<T> found) {
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
