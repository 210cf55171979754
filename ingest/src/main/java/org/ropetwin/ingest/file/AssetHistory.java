package org.ropetwin.ingest.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;

/** A history whose columns have been matched to an asset's channels, and are read in their units. */
public final class AssetHistory {
    private static final int MOST_NAMED = 40;

    private record Match(Channel channel, UnitConversion conversion) {}

    private final LoadHistory history;
    private final Map<FileColumn, Match> matched = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** Pairs them as {@link #pair} does, and refuses a history that has nothing for the asset. */
    public AssetHistory(LoadHistory history, Asset asset) {
        this.history = history;
        pair(history, asset).forEach(this::match);
        if (matched.isEmpty()) {
            throw nothingMatches(history, asset);
        }
        List<FileColumn> unused = new ArrayList<>(history.channels());
        unused.removeAll(matched.keySet());
        if (!unused.isEmpty()
                && matched.values().stream()
                        .noneMatch(match -> match.channel.measures().isLoad())) {
            asset.loadChannel()
                    .filter(load -> !asset.channel(load).isEstimated())
                    .ifPresent(load -> warnings.add("No load was read: no column is called " + load + ". Not used: "
                            + names(unused) + ". Pair one with --channel " + load + "=COLUMN"));
        }
    }

    /** For a history with both. A name that the two share is the floater's. */
    public static AssetHistory ofLineAndFloater(LoadHistory history, Asset line, Asset floater) {
        Map<String, Channel> both = new LinkedHashMap<>(line.channels());
        both.putAll(floater.channels());
        AssetHistory matched = new AssetHistory(
                history,
                new Asset(
                        line.id(),
                        line.kind(),
                        line.name(),
                        line.simulated(),
                        line.structure(),
                        List.of(),
                        null,
                        line.segments(),
                        both,
                        line.limits(),
                        null,
                        Map.of(),
                        line.definition()));
        if (matched.channels().stream().noneMatch(floater.channels()::containsKey)) {
            throw nothingMatches(history, floater);
        }
        return matched;
    }

    /**
     * Columns go to the channels of the same name, in any letter case. The option {@code channel}, a list such as
     * {@code T1=Fair1Ten,T2=5}, says so instead; a lone column goes to the asset's only load channel.
     */
    public static Map<FileColumn, Channel> pair(LoadHistory history, Asset asset) {
        String mapping = history.options().get("channel");
        List<Map.Entry<FileColumn, Channel>> found = mapping == null
                ? asset.sensors().stream()
                        .filter(channel -> !FileColumn.matching(history.channels(), channel.name())
                                .isEmpty())
                        .map(channel -> Map.entry(history.channel(channel.name()), channel))
                        .toList()
                : Arrays.stream(mapping.split(",", -1))
                        .map(pair -> read(history, asset, pair.strip()))
                        .toList();
        Map<FileColumn, Channel> pairs = new LinkedHashMap<>();
        for (Map.Entry<FileColumn, Channel> pair : found) {
            if (pairs.containsValue(pair.getValue()) || pairs.put(pair.getKey(), pair.getValue()) != null) {
                throw new BadInputException("The column '" + pair.getKey().name() + "' or the channel '"
                        + pair.getValue().name()
                        + "' is matched twice. Pair them one to one with --channel CHANNEL=COLUMN");
            }
        }
        return pairs;
    }

    private static Map.Entry<FileColumn, Channel> read(LoadHistory history, Asset asset, String pair) {
        int equals = pair.indexOf('=');
        // A label such as line=L2 is the name of one column.
        if (equals >= 0 && FileColumn.matching(history.channels(), pair).isEmpty()) {
            Channel channel = asset.channel(pair.substring(0, equals).strip());
            return Map.entry(history.channel(pair.substring(equals + 1).strip()), channel);
        }
        if (asset.channels().containsKey(pair)) {
            return Map.entry(
                    history.channels().size() == 1 ? history.channels().get(0) : history.channel(pair),
                    asset.channel(pair));
        }
        List<Channel> loads = asset.sensors().stream()
                .filter(channel -> channel.measures().isLoad())
                .toList();
        if (loads.size() != 1) {
            throw new BadInputException("--channel: write CHANNEL=" + pair + ", where CHANNEL is one of "
                    + String.join(", ", asset.channels().keySet()));
        }
        return Map.entry(history.channel(pair), loads.get(0));
    }

    public static BadInputException nothingMatches(LoadHistory history, Asset asset) {
        return new BadInputException("No column matches a channel of " + asset.id() + ". The asset has "
                + asset.sensors().stream().map(Channel::name).collect(Collectors.joining(", ")) + "; the file has "
                + names(history.channels()) + ". Pair them with --channel CHANNEL=COLUMN");
    }

    private static String names(List<FileColumn> columns) {
        return columns.stream()
                        .limit(MOST_NAMED)
                        .map(column -> TextInput.shown(column.name()))
                        .collect(Collectors.joining(", "))
                + (columns.size() > MOST_NAMED ? ", ..." : "");
    }

    private void match(FileColumn column, Channel channel) {
        UnitConversion conversion = UnitConversion.of(column.name(), column.unit(), channel);
        matched.put(column, new Match(channel, conversion));
        if (conversion.changesValues()) {
            warnings.add(column.name() + ": converted from " + conversion.from().symbol() + " to "
                    + channel.unit().symbol());
        } else if (!UnitConversion.isUnstated(column.unit())
                && UnitConversion.unit(column.unit()).isEmpty()
                && channel.measures() != Channel.Measures.BROKEN_WIRES) {
            warnings.add(column.name() + ": '" + TextInput.shown(column.unit())
                    + "' is not a known unit, so the values were taken as "
                    + channel.unit().symbol());
        }
    }

    /** The names of the asset's channels that the history has. */
    public List<String> channels() {
        return matched.values().stream().map(match -> match.channel.name()).toList();
    }

    /** Streams blocks under the asset's channel names, as {@link LoadHistory#read} does. */
    public ReadSummary read(BiConsumer<String, Samples> sink) {
        ReadSummary summary = history.read(List.copyOf(matched.keySet()), (column, samples) -> {
            Match match = Objects.requireNonNull(matched.get(column));
            sink.accept(match.channel.name(), match.conversion.apply(samples));
        });
        return new ReadSummary(
                summary.files(),
                summary.time(),
                summary.channels(),
                Stream.concat(warnings.stream(), summary.warnings().stream()).toList());
    }
}
