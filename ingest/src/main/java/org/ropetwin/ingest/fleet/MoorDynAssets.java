package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ropetwin.core.Json;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Plausibility;
import org.ropetwin.ingest.fleet.MoorDynInput.Line;
import org.ropetwin.ingest.fleet.MoorDynInput.LineType;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.Position;

/** Starts asset files from a MoorDyn input file. What that does not say, such as a breaking load, is left blank and never guessed. */
public final class MoorDynAssets {
    /**
     * One asset file.
     *
     * @param lines MoorDyn's numbers, from the anchor
     * @param missing what is still to be filled in, as {@code type.key}
     * @param warnings of geometry that was not taken over, and once nothing is missing, of figures that no rope could have
     */
    public record Draft(String id, List<Integer> lines, List<String> missing, List<String> warnings, String yaml) {}

    private static final List<String> NEEDED = List.of("construction", "diameter", "breaking-load", "curve");

    /** What can be given for all the assets. */
    private static final List<String> SHARED =
            List.of("structure", "installed", "life.design", "life.extension", "simulated");

    /** An anchor this near the seabed is on it. */
    private static final double ON_SEABED_M = 1;

    private final MoorDynInput input;
    private final Map<String, String> given;

    private MoorDynAssets(MoorDynInput input, Map<String, String> given) {
        this.input = input;
        this.given = given;
    }

    /** {@code given} holds keys of a rope or its fatigue by line type, such as {@code chain.diameter}, and keys for all, such as {@code installed}. */
    public static List<Draft> read(byte[] file, String name, Map<String, String> given) {
        MoorDynInput input = new MoorDynInput(file, name);
        List<String> keys = Stream.concat(
                        input.typeNames().stream()
                                .flatMap(type -> Stream.of(AssetShape.ROPE, AssetShape.FATIGUE)
                                        .flatMap(part -> part.keys().keySet().stream())
                                        .map(key -> type + "." + key)),
                        SHARED.stream())
                .toList();
        given.keySet().stream().filter(key -> !keys.contains(key)).findFirst().ifPresent(key -> {
            throw new BadInputException(
                    "'" + key + "' is not a line type of " + name + " with a key of its rope, nor one of "
                            + String.join(", ", SHARED) + ". "
                            + Spelling.suggest(key, keys));
        });
        MoorDynAssets assets = new MoorDynAssets(input, given);
        return input.runs().stream().map(assets::draft).toList();
    }

    private Draft draft(List<Line> run) {
        Line top = run.get(run.size() - 1);
        String id = "line-" + top.id();
        List<Integer> lines = run.stream().map(Line::id).toList();
        Set<String> missing = new LinkedHashSet<>();
        Set<String> channels = new LinkedHashSet<>(List.of(channel(top).orElse(upperTension(top))));
        StringBuilder yaml = new StringBuilder(
                "# From MoorDyn's lines " + lines + ", starting at the anchor.\nid: " + id + "\nkind: mooring-line\n");
        yaml.append(shared());
        boolean whole = input.isWhole(run);
        yaml.append(
                whole
                        ? mooring(run)
                        : "# It does not run from an anchor to the floater, so it has no mooring geometry.\n");
        if (run.size() == 1) {
            yaml.append(segment(top, missing)).append(whole ? inWater(top, false) : "");
        } else {
            yaml.append("segments:\n");
            for (Line line : run) {
                yaml.append("  - name: ")
                        .append(quoted(line.type().name() + "-" + line.id()))
                        .append('\n')
                        .append((segment(line, missing)
                                        + (whole
                                                ? inWater(
                                                        line,
                                                        line.id() != run.get(0).id())
                                                : ""))
                                .indent(4));
                channel(line).ifPresent(channel -> {
                    channels.add(channel);
                    yaml.append("    channel: ").append(channel).append('\n');
                });
            }
        }
        yaml.append("channels:\n");
        channels.forEach(channel -> yaml.append("  ").append(channel).append(": {measures: tension, unit: N}\n"));
        List<String> warnings = new ArrayList<>();
        if (whole) {
            offSeabed(run).ifPresent(warnings::add);
        } else {
            warnings.add(
                    "It does not run from an anchor to the floater, so it has no mooring geometry and gets no tension from motion");
        }
        if (missing.isEmpty()) {
            warnings.addAll(Plausibility.of(
                    AssetFile.parse(AssetFile.tree(yaml.toString().getBytes(UTF_8), id))));
        }
        return new Draft(id, lines, List.copyOf(missing), List.copyOf(warnings), yaml.toString());
    }

    private String shared() {
        StringBuilder yaml = new StringBuilder();
        StringBuilder life = new StringBuilder();
        for (String key : SHARED) {
            String value = given.get(key);
            if (value != null && key.startsWith("life.")) {
                life.append("  ")
                        .append(key.substring("life.".length()))
                        .append(": ")
                        .append(quoted(value))
                        .append('\n');
            } else if (value != null) {
                // A structure called 007 must stay text.
                yaml.append(key)
                        .append(": ")
                        .append(key.equals("structure") ? inQuotes(value) : quoted(value))
                        .append('\n');
            }
        }
        return yaml + (life.isEmpty() ? "" : "life:\n" + life);
    }

    private Optional<String> offSeabed(List<Line> run) {
        double anchorM =
                -Objects.requireNonNull(input.node(run.get(0).from()).at()).z();
        double waterM = input.option(anchorM, "wtrdpth", "depth");
        return waterM > 0 && Math.abs(waterM - anchorM) > ON_SEABED_M
                ? Optional.of(
                        "Its anchor is " + SheetRows.plain(anchorM) + " m deep, and MoorDyn's water "
                                + SheetRows.plain(waterM)
                                + " m. The twin takes the seabed to be flat at the anchor's depth, so check the tension at rest with 'ropetwin line'")
                : Optional.empty();
    }

    private String mooring(List<Line> run) {
        double friction = input.option(0, "frictioncoefficient", "mu_ka");
        return "mooring:\n  start: anchor\n  anchor: " + position(run.get(0).from()) + "\n  fairlead: "
                + position(run.get(run.size() - 1).to()) + "\n"
                + (friction > 0 ? "  seabed-friction: " + SheetRows.plain(friction) + "\n" : "");
    }

    private String position(String point) {
        Position at = Objects.requireNonNull(input.node(point).at());
        return DoubleStream.of(at.x(), at.y(), at.z())
                .mapToObj(metres -> SheetRows.plain(Math.rint(metres * 1e6) / 1e6 + 0.0) + " m")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** {@code joined}: its lower end is a joint, which may be a clump or a buoy. */
    private String inWater(Line line, boolean joined) {
        LineType type = line.type();
        double water = input.option(Hydro.WATER_KG_PER_M3, "wtrdnsty", "rhow", "rho");
        double gravity = input.option(Hydro.GRAVITY, "g", "gravity");
        double weight = (type.massKgPerM() - water * Math.PI * type.diameterM() * type.diameterM() / 4) * gravity;
        MoorDynInput.Node foot = input.node(line.from());
        double endLoad = joined ? (foot.massKg() - water * foot.volumeM3()) * gravity : 0;
        double slow = MoorDynInput.number(type.stiffness().split("\\|", -1)[0]);
        boolean twoStiffnesses = type.stiffness().contains("|") || given.containsKey(type.name() + ".mean-load");
        return "wet-weight: " + SheetRows.plain(Math.rint(weight * 1e4) / 1e4) + " N/m\n"
                + (Math.abs(endLoad) > 0 ? "end-load: " + SheetRows.plain(Math.rint(endLoad * 100) / 100) + " N\n" : "")
                + (twoStiffnesses && slow > 0 ? "static-stiffness: " + SheetRows.plain(slow) + " N\n" : "")
                + "hydro: {diameter: " + SheetRows.plain(type.diameterM()) + " m"
                + type.coefficients().entrySet().stream()
                        .map(each -> ", " + each.getKey() + ": " + SheetRows.plain(each.getValue()))
                        .collect(Collectors.joining())
                + "}\n";
    }

    /** MoorDyn calls end B the fairlead, whichever way the line runs. */
    private static String upperTension(Line line) {
        return (line.reversed() ? "AnchTen" : "FairTen") + line.id();
    }

    private Optional<String> channel(Line line) {
        return input.outputs.stream()
                .filter(upperTension(line)::equalsIgnoreCase)
                .findFirst();
    }

    private String segment(Line line, Set<String> missing) {
        LineType type = line.type();
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("construction", "# such as studless-chain, spiral-strand or parallel-subrope");
        keys.put(
                "diameter",
                "# the nominal one. MoorDyn's " + SheetRows.plain(type.diameterM())
                        + " m is that of a cylinder of equal volume");
        keys.put("breaking-load", "# from the certificate");
        keys.put("curve", "# see 'ropetwin curves'");
        keys.put("mass", SheetRows.plain(type.massKgPerM()) + " kg/m");
        // A viscoelastic line has static|dynamic, and a twin takes the dynamic one. Anything else depends on the load.
        String[] stiffness = type.stiffness().split("\\|", -1);
        double newtons = stiffness.length > 2 ? Double.NaN : MoorDynInput.number(stiffness[stiffness.length - 1]);
        if (newtons > 0 && !given.containsKey(type.name() + ".mean-load")) {
            keys.put("stiffness", SheetRows.plain(newtons) + " N");
        }
        NEEDED.stream()
                .map(key -> type.name() + "." + key)
                .filter(key -> !given.containsKey(key))
                .forEach(missing::add);
        given.forEach((key, value) -> {
            if (!SHARED.contains(key) && key.substring(0, key.lastIndexOf('.')).equals(type.name())) {
                keys.put(key.substring(type.name().length() + 1), quoted(value));
            }
        });
        StringBuilder yaml = new StringBuilder("length: " + SheetRows.plain(line.lengthM()) + " m\n");
        for (KeyShape.Mapping part : List.of(AssetShape.ROPE, AssetShape.FATIGUE)) {
            yaml.append(part.title()).append(":\n");
            keys.forEach(
                    (key, value) -> yaml.append(part.keys().containsKey(key) ? "  " + key + ": " + value + "\n" : ""));
        }
        return yaml.toString();
    }

    private static String quoted(String text) {
        return text.matches("\\w[\\w ./%-]*") ? text : inQuotes(text);
    }

    private static String inQuotes(String text) {
        return new String(Json.bytes(text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")), UTF_8);
    }
}
