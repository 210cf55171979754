package org.ropetwin.ingest.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;

/** A history whose columns have been matched to an asset's channels. */
public final class AssetHistory {
    /** Load cells are often labelled in units of mass. */
    private static final Map<String, String> WEIGHTS =
            Map.of("kg", "kgf", "t", "tf", "te", "tf", "tonne", "tf", "tonnes", "tf", "lb", "lbf", "lbs", "lbf");

    private static final Set<String> NOT_CONVERTED =
            Set.of("v", "mv", "mv/v", "volts", "ma", "counts", "ton", "tons", "mn", "mpa");

    private final LoadHistory history;
    private final Map<FileColumn, String> matched = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Columns go to the channels of the same name, in any letter case. The option {@code channel}, a list such as
     * {@code T1=Fair1Ten,T2=5}, says so instead; a lone column goes to the asset's only load channel.
     */
    public AssetHistory(LoadHistory history, Asset asset) {
        this.history = history;
        String mapping = history.options().get("channel");
        if (mapping == null) {
            for (Channel channel : asset.channels().values()) {
                if (!FileColumn.matching(history.channels(), channel.name()).isEmpty()) {
                    match(channel, history.channel(channel.name()));
                }
            }
        } else {
            for (String pair : mapping.split(",", -1)) {
                map(asset, pair.strip());
            }
        }
        if (matched.isEmpty()) {
            List<String> names = history.channels().stream()
                    .map(column -> TextInput.shown(column.name()))
                    .toList();
            throw new BadInputException("No column matches a channel of " + asset.id() + ". The asset has "
                    + String.join(", ", asset.channels().keySet()) + "; the file has "
                    + String.join(", ", names.subList(0, Math.min(40, names.size())))
                    + (names.size() > 40 ? ", ..." : "")
                    + ". Pair them with --channel CHANNEL=COLUMN");
        }
    }

    private void map(Asset asset, String pair) {
        int equals = pair.indexOf('=');
        if (equals >= 0) {
            match(
                    asset.channel(pair.substring(0, equals).strip()),
                    history.channel(pair.substring(equals + 1).strip()));
        } else if (asset.channels().containsKey(pair)) {
            match(
                    asset.channel(pair),
                    history.channels().size() == 1 ? history.channels().get(0) : history.channel(pair));
        } else {
            List<Channel> loads = asset.channels().values().stream()
                    .filter(channel -> channel.measures().isLoad())
                    .toList();
            if (loads.size() != 1) {
                throw new BadInputException("--channel: write CHANNEL=" + pair + ", where CHANNEL is one of "
                        + String.join(", ", asset.channels().keySet()));
            }
            match(loads.get(0), history.channel(pair));
        }
    }

    private void match(Channel channel, FileColumn column) {
        if (matched.containsKey(column) || matched.containsValue(channel.name())) {
            throw new BadInputException("The column '" + column.name() + "' or the channel '" + channel.name()
                    + "' is matched twice. Pair them one to one with --channel CHANNEL=COLUMN");
        }
        matched.put(column, channel.name());
        String written = column.unit().toLowerCase(Locale.ROOT);
        if (written.isEmpty() || written.equals("-") || channel.measures() == Channel.Measures.BROKEN_WIRES) {
            return;
        }
        Optional<Unit> unit = Units.find(WEIGHTS.getOrDefault(written, column.unit()));
        if (unit.isPresent() ? !unit.get().sameAs(channel.unit()) : NOT_CONVERTED.contains(written)) {
            throw new BadInputException(
                    "The file gives '" + column.name() + "' in " + column.unit() + ", but the asset has "
                            + channel.name() + " in " + channel.unit().symbol() + ". Correct whichever is wrong");
        }
        if (unit.isEmpty()) {
            warnings.add(column.name() + ": '" + TextInput.shown(column.unit())
                    + "' is not a known unit, so the values were taken as "
                    + channel.unit().symbol());
        }
    }

    /** The names of the asset's channels that the history has. */
    public List<String> channels() {
        return List.copyOf(matched.values());
    }

    /** Streams blocks under the asset's channel names, as {@link LoadHistory#read} does. */
    public ReadSummary read(BiConsumer<String, Samples> sink) {
        ReadSummary summary = history.read(
                List.copyOf(matched.keySet()),
                (column, samples) -> sink.accept(Objects.requireNonNull(matched.get(column)), samples));
        return new ReadSummary(
                summary.files(),
                summary.time(),
                summary.channels(),
                Stream.concat(warnings.stream(), summary.warnings().stream()).toList());
    }
}
