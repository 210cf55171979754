package org.ropetwin.ingest.upload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.AssetHistory;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.mechanics.BadInputException;

/** Which column of a history goes to which channel, and what is left over on either side. */
public final class Pairing {
    private static final Pattern NUMBER = Pattern.compile("#\\d{1,5}");

    /** {@code unit} is the one that the values are taken to be in, as the file or the map writes it, or empty. */
    record Pair(FileColumn column, Inlet inlet, String unit, UnitConversion conversion) {}

    private final LoadHistory history;
    private final UploadTarget target;
    private final ColumnMap map;
    private final boolean onlyListed;
    private final Map<FileColumn, ColumnMap.Use> uses = new HashMap<>();
    private final Map<FileColumn, Pair> pairs = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    /**
     * The option {@code channel} lists all the pairs. Without it the map decides, and a column that the map leaves out goes
     * by its name. What is wrong is kept for {@link #requireUsable}, so that a page can show the columns to mend it.
     */
    public Pairing(LoadHistory history, UploadTarget target, ColumnMap map, @Nullable String channelOption) {
        this.history = history;
        this.target = target;
        this.map = map;
        onlyListed = channelOption != null;
        if (channelOption != null) {
            attempt(() -> useListed(channelOption));
        } else {
            map.columns().forEach((name, use) -> attempt(() -> useMapped(name, use)));
            usePlainNames();
        }
        for (FileColumn column : history.channels()) {
            ColumnMap.Use use = uses.get(column);
            if (use != null && !use.ignores()) {
                attempt(() -> pair(column, use));
            }
        }
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (BadInputException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }

    private void useListed(String list) {
        if (target.structure() == null) {
            AssetHistory.pair(history, target.twin())
                    .forEach((column, channel) -> use(column, new ColumnMap.Use(channel.name(), null)));
            return;
        }
        for (String pair : list.split(",", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException("--channel: write ROPE/CHANNEL=" + pair.strip());
            }
            use(history.channel(sides[1].strip()), new ColumnMap.Use(sides[0].strip(), null));
        }
    }

    private void useMapped(String name, ColumnMap.Use use) {
        List<FileColumn> found = FileColumn.matching(history.channels(), name);
        if (found.isEmpty() && NUMBER.matcher(name).matches()) {
            found = history.channels().stream()
                    .filter(column -> name.equals("#" + column.number()))
                    .toList();
        }
        if (found.size() > 1 && !use.ignores()) {
            throw ambiguous(name, found);
        }
        found.forEach(column -> use(column, use));
    }

    private void use(FileColumn column, ColumnMap.Use use) {
        ColumnMap.Use before = uses.put(column, use);
        if (before != null && !before.equals(use)) {
            throw new BadInputException("The column '" + column.name() + "' is paired twice, with " + before.to()
                    + " and with " + use.to() + ". Keep one");
        }
    }

    private void usePlainNames() {
        Map<String, Inlet> names = target.plainNames();
        List<FileColumn> left = unused();
        names.forEach((name, inlet) -> attempt(() -> {
            // Of two ropes whose ids differ only in letter case, each keeps the column that is spelled like it.
            List<FileColumn> found = FileColumn.matching(left, name).stream()
                    .filter(column -> column.name().equals(name) || !names.containsKey(column.name()))
                    .toList();
            if (found.size() > 1) {
                throw ambiguous(name, found);
            }
            found.forEach(column -> use(column, new ColumnMap.Use(inlet.label(), null)));
        }));
    }

    private static BadInputException ambiguous(String name, List<FileColumn> found) {
        return new BadInputException("'" + name + "' fits columns "
                + found.stream().map(FileColumn::number).toList()
                + ". Give the column's number instead, which a map writes as \"#"
                + found.get(0).number() + "\"");
    }

    private void pair(FileColumn column, ColumnMap.Use use) {
        Inlet inlet = target.inlet(use.to());
        if (target.isRetired(inlet)) {
            remarks.add(column.name() + " is not used, since " + inlet.twin().id() + " is retired");
            return;
        }
        String stated = use.unit();

        String unit = stated == null || hasKnownUnit(column) ? column.unit() : stated;
        if (stated != null && !UnitConversion.unit(stated).equals(UnitConversion.unit(unit))) {
            remarks.add(column.name() + ": the map says " + stated + " but the file says " + unit
                    + ". The file's unit was taken");
        }
        pairs.put(column, new Pair(column, inlet, unit, UnitConversion.of(column.name(), unit, inlet.channel())));
    }

    private static boolean hasKnownUnit(FileColumn column) {
        return !UnitConversion.isUnstated(column.unit())
                && UnitConversion.unit(column.unit()).isPresent();
    }

    /** Refuses it if a pair cannot be made, or there is none. */
    public void requireUsable() {
        if (!problems.isEmpty()) {
            throw new BadInputException(String.join("\n", problems.subList(0, Math.min(5, problems.size()))));
        }
        if (!pairs.isEmpty()) {
            return;
        }
        if (unused().isEmpty()) {
            throw new BadInputException("Every column is ignored or of a retired rope, so there is nothing to store");
        }
        if (target.structure() == null) {
            throw AssetHistory.nothingMatches(history, target.twin());
        }
        throw new BadInputException(
                "No column is named like a channel of " + target.name() + " or like one of its ropes, "
                        + Names.some(target.plainNames().keySet()) + ". The file has " + names(unused())
                        + ". Pair them in a map: the structure's page proposes one, and so does 'ropetwin upload --propose'");
    }

    List<Pair> pairs() {
        return List.copyOf(pairs.values());
    }

    public UploadTarget target() {
        return target;
    }

    private List<FileColumn> unused() {
        return history.channels().stream()
                .filter(column -> !uses.containsKey(column))
                .toList();
    }

    List<Inlet> unfed() {
        Set<Inlet> fed = pairs.values().stream().map(Pair::inlet).collect(Collectors.toSet());
        return target.inlets().stream().filter(inlet -> !fed.contains(inlet)).toList();
    }

    /** Whether an unused column may have been meant for an unfed channel. */
    boolean seemsMisnamed() {
        return couldFeed(unfed());
    }

    /** Whether a file gives a load in a unit that is not known, such as MT, which may well not be the channel's. */
    boolean guessesLoadUnit() {
        return pairs.values().stream()
                .anyMatch(pair -> pair.inlet.channel().measures().isLoad()
                        && !UnitConversion.isUnstated(pair.unit)
                        && UnitConversion.unit(pair.unit).isEmpty());
    }

    /** Whether no load would be stored, though an unused column may hold one. */
    boolean missesTheLoad() {
        return pairs.values().stream()
                        .noneMatch(pair -> pair.inlet.channel().measures().isLoad())
                && couldFeed(unfed().stream()
                        .filter(inlet -> inlet.channel().measures().isLoad())
                        .toList());
    }

    private boolean couldFeed(List<Inlet> inlets) {
        return !onlyListed
                && unused().stream()
                        .filter(column -> !isBorrowed(column))
                        .anyMatch(column ->
                                inlets.stream().anyMatch(inlet -> UnitConversion.fits(column.unit(), inlet.channel())));
    }

    private boolean isBorrowed(FileColumn column) {
        return target.twin().channels().values().stream()
                .anyMatch(channel -> channel.fromStructure() && channel.name().equalsIgnoreCase(column.name()));
    }

    /** Every column, with its channel or a proposal for one. */
    public List<UploadReport.Column> columns() {
        Map<FileColumn, Inlet> proposed = Proposals.of(unused(), unfed(), target);
        return history.channels().stream()
                .map(column -> {
                    ColumnMap.Use use = uses.get(column);
                    Pair pair = pairs.get(column);
                    Inlet proposal = proposed.get(column);
                    return new UploadReport.Column(
                            key(column),
                            column.unit().isEmpty() ? null : column.unit(),
                            pair != null ? pair.inlet.label() : use == null ? null : use.to(),
                            pair != null
                                    && pair.inlet.channel().measures() != Channel.Measures.BROKEN_WIRES
                                    && !hasKnownUnit(column),
                            use == null ? null : use.unit(),
                            proposal == null ? null : proposal.label());
                })
                .toList();
    }

    /** What a map calls it. */
    String key(FileColumn column) {
        boolean shared = history.channels().stream()
                .anyMatch(other -> !other.equals(column) && other.name().equals(column.name()));
        return shared ? "#" + column.number() : column.name();
    }

    /** The map with these pairs and options in it, for the next upload. It keeps the columns that these files lack. */
    public ColumnMap toMap(Map<String, String> reading) {
        Map<String, ColumnMap.Use> columns = new LinkedHashMap<>(map.columns());
        if (onlyListed) {
            columns.keySet()
                    .removeIf(name -> FileColumn.matching(history.channels(), name).stream()
                            .anyMatch(pairs::containsKey));
            pairs.forEach((column, pair) -> columns.put(key(column), new ColumnMap.Use(pair.inlet.label(), null)));
        }
        Map<String, String> lasting = new TreeMap<>(reading);
        lasting.keySet().removeIf(option -> !ColumnMap.isLasting(option));
        return new ColumnMap(lasting, columns);
    }

    /** What is left over on either side, by name. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(remarks);
        Map<Boolean, List<FileColumn>> unused = unused().stream().collect(Collectors.partitioningBy(this::isBorrowed));
        List<FileColumn> borrowed = unused.getOrDefault(true, List.of());
        List<FileColumn> strange = unused.getOrDefault(false, List.of());
        if (!borrowed.isEmpty()) {
            warnings.add("Not used: " + names(borrowed) + ", which " + target.name()
                    + " takes from its structure. Upload the file to "
                    + target.twin().structure() + " for that");
        }
        if (!strange.isEmpty()) {
            warnings.add("Not used: " + (strange.size() == 1 ? "the column " : "the columns ") + names(strange)
                    + ". Pair each with a channel, or ignore it in the map");
        }
        // With a map, channels that another logger feeds would be named every day.
        Set<String> mapped =
                map.columns().values().stream().map(ColumnMap.Use::to).collect(Collectors.toSet());
        List<String> unfed = unfed().stream()
                .filter(inlet ->
                        mapped.isEmpty() || !strange.isEmpty() || inlet.isGoverning() || mapped.contains(inlet.label()))
                .map(Inlet::label)
                .toList();
        if (!unfed.isEmpty()) {
            warnings.add(
                    "No column feeds " + (unfed.size() == 1 ? "the channel " : "the channels ") + Names.some(unfed));
        }
        return warnings;
    }

    /** Each unit that was assumed or converted, once for all the columns that share it. */
    List<String> unitWarnings() {
        Map<String, List<FileColumn>> said = new LinkedHashMap<>();
        for (Pair pair : pairs.values()) {
            aboutUnit(pair)
                    .ifPresent(text ->
                            said.computeIfAbsent(text, any -> new ArrayList<>()).add(pair.column));
        }
        return said.entrySet().stream()
                .map(each -> names(each.getValue()) + ": " + each.getKey())
                .toList();
    }

    private static Optional<String> aboutUnit(Pair pair) {
        Channel channel = pair.inlet.channel();
        String taken = ", so the values were taken as " + channel.unit().symbol();
        if (channel.measures() == Channel.Measures.BROKEN_WIRES) {
            return Optional.empty();
        } else if (UnitConversion.isUnstated(pair.unit)) {
            return Optional.of("no unit is given" + taken);
        } else if (UnitConversion.unit(pair.unit).isEmpty()) {
            return Optional.of("'" + TextInput.shown(pair.unit) + "' is not a known unit" + taken);
        } else if (!hasKnownUnit(pair.column) && pair.conversion.changesValues()) {
            return Optional.of("taken as " + pair.unit + ", as the map says, and converted to "
                    + channel.unit().symbol());
        } else if (Units.find(pair.unit).isEmpty()) {
            return Optional.of("'" + pair.unit + "' is a mass, and was taken as its weight in "
                    + pair.conversion.from().symbol());
        }
        return Optional.empty();
    }

    private static String names(List<FileColumn> columns) {
        return Names.some(columns.stream().map(FileColumn::name).toList());
    }
}
