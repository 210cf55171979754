package org.ropetwin.ingest.fleet;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

/** Proposes a key for a column from the words and the unit of its heading. */
final class ColumnProposal {
    private static final List<String> NEEDED = List.of(
            "id", "kind", "length", "construction", "diameter", "breaking-load", "curve", "sensor", "measures", "unit");
    private static final List<String> USUAL = List.of(
            "name",
            "structure",
            "strands",
            "strand-area",
            "wires",
            "metal-area",
            "wire-strength",
            "mass",
            "stiffness",
            "installed",
            "life.design",
            "prior-damage",
            "baseline.force",
            "baseline.temperature",
            "baseline.tolerance",
            "neighbours");
    private static final List<String> FOR_TEMPERATURE =
            List.of("baseline.per-kelvin", "channels.2.name", "channels.2.measures", "channels.2.unit");

    private static final String COUNT = "(?:no|nr|nos|n|number|qty|count|anzahl)";
    private static final List<Rule> RULES = List.of(
            new Rule(
                    "id",
                    null,
                    "(?:(?:stay|cable|mooring|line|rope|hanger|asset|seil|stag|hauban) ?){1,2}(?:id|no|nr|number|mark|ref|reference|name|tag)?|mark|tag|designation|bezeichnung"),
            new Rule(
                    "strands",
                    null,
                    "(?:" + COUNT + " (?:of )?)?(?:strands|litzen)|strands? " + COUNT + "(?: of strands)?"),
            new Rule("wires", null, "(?:" + COUNT + " (?:of )?)?wires|wires? " + COUNT),
            new Rule("strand-area", Dimension.AREA, "(?!.*total)(?=.*strand).*(?:area|section).*"),
            new Rule("metal-area", Dimension.AREA, "(?=.*(?:metal|steel|total)).*(?:area|section).*"),
            new Rule(
                    "length",
                    Dimension.LENGTH,
                    "(?!.*\\b(?:lay|recovery|pipe|duct|sheath|socket|anchor|link)\\b).*(?:length|l\u00e4nge|lengde|longueur).*|l"),
            new Rule(
                    "diameter",
                    Dimension.LENGTH,
                    "(?!.*\\b(?:pipe|sheath|hdpe|duct|wires?|strands?|pin|socket|sheave|drum|outer)\\b).*(?:diam|\\bdia\\b|durchmesser|\u00f8).*"),
            new Rule(
                    "breaking-load",
                    Dimension.FORCE,
                    "(?!.*\\b(?:wires?|strands?)\\b).*(?:\\b(?:mb[lsf]|guts)\\b|breaking|bruch).*"),
            new Rule(
                    "wire-strength",
                    Dimension.STRESS,
                    ".*(?:tensile strength|steel grade|wire grade|\\bf(?:pk|uk)\\b).*"),
            new Rule(
                    "baseline.force",
                    Dimension.FORCE,
                    ".*(?:lock ?off|lift ?off|pre ?tension).*|(?=.*\\b(?:installed|reference|measured|final|as built)\\b).*(?:force|tension|load).*"),
            new Rule("baseline.temperature", Dimension.TEMPERATURE, ".*\\btemp(?:eratur|erature)?\\b.*"),
            new Rule("mass", Dimension.MASS_PER_LENGTH, ".*(?:mass|weight).*"),
            new Rule("stiffness", Dimension.FORCE, "ea|axial stiffness(?: ea)?"),
            new Rule(
                    "installed",
                    null,
                    "(?:date (?:of )?)?(?:installed|installation|install|hook ?up|in service)(?: (?:date|on|since))?"),
            new Rule("life.design", Dimension.TIME, "design (?:service )?life(?:time)?"),
            new Rule("structure", null, "bridge|floater|vessel"),
            new Rule("sensor", null, "(?:load cell|sensor)(?: (?:id|tag|name))?"));

    private record Rule(String key, @Nullable Dimension dimension, Pattern words) {
        Rule(String key, @Nullable Dimension dimension, String words) {
            this(key, dimension, Pattern.compile(words));
        }

        boolean fits(String heading, String unit) {
            return words.matcher(heading).matches()
                    && Units.find(unit)
                            .map(known -> known.dimension() == dimension)
                            .orElse(true);
        }
    }

    private ColumnProposal() {}

    static List<SheetPreview.OfferedKey> offeredKeys(List<String> paired) {
        boolean warms = paired.stream().anyMatch(key -> key.startsWith("baseline.temperature"));
        return Stream.of(NEEDED, USUAL, FOR_TEMPERATURE)
                .flatMap(List::stream)
                .map(key -> new SheetPreview.OfferedKey(
                        key,
                        SheetColumn.of(0, key, key, "").shape() instanceof KeyShape.Text text
                                ? text.choices()
                                : List.of(),
                        NEEDED.contains(key) || (warms && FOR_TEMPERATURE.contains(key))))
                .toList();
    }

    /** Empty if there is none. */
    static String keyFor(SheetHeadings.Heading heading) {
        String whole = keyForName(heading);
        String lowest = whole.isEmpty()
                ? keyForName(new SheetHeadings.Heading(heading.text(), heading.lowest(), heading.unit()))
                : "";
        // A group changes what a quantity is of, as Pipe does over Diameter, but not what a stay or a strand is.
        return Set.of("id", "kind", "strands", "strand-area").contains(lowest) ? lowest : whole;
    }

    private static String keyForName(SheetHeadings.Heading heading) {
        if (heading.name().isEmpty() || heading.name().length() > 100) {
            return "";
        }
        try {
            SheetColumn.of(0, heading.text(), heading.name(), "");
            return heading.name().contains(".") ? heading.name() : SheetColumn.key(heading.name());
        } catch (BadInputException notOurs) {
            String words = heading.name()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}]+", " ")
                    .strip();
            return RULES.stream()
                    .filter(rule -> rule.fits(words, heading.unit()))
                    .map(Rule::key)
                    .findFirst()
                    .orElse("");
        }
    }

    /**
     * The key of each column: as {@code given} by index, or else proposed. Where two columns could hold one key, neither
     * is proposed for it; nor is any for a key that a shared value works out from other cells.
     */
    static List<String> keys(
            List<SheetHeadings.Heading> headings,
            Map<Integer, String> given,
            Map<String, String> shared,
            IntFunction<String> example) {
        List<String> workedOut = shared.entrySet().stream()
                .filter(each -> each.getValue().contains("{"))
                .map(Map.Entry::getKey)
                .toList();
        List<String> likely = IntStream.range(0, headings.size())
                .mapToObj(i -> given.containsKey(i) || !holds(keyFor(headings.get(i)), example.apply(i))
                        ? ""
                        : keyFor(headings.get(i)))
                .toList();
        Map<List<String>, Long> takers = Stream.of(likely, given.values(), workedOut)
                .flatMap(Collection::stream)
                .filter(key -> !key.isEmpty())
                .collect(Collectors.groupingBy(ColumnProposal::path, Collectors.counting()));
        // A temperature is of use only with the change of force that goes with it.
        boolean baseline =
                shared.containsKey("baseline.per-kelvin") || takers.containsKey(List.of("baseline", "per-kelvin"));
        return IntStream.range(0, headings.size())
                .mapToObj(i -> {
                    String key = likely.get(i);
                    boolean fits = !key.isEmpty()
                            && takers.getOrDefault(path(key), 0L) == 1
                            && (baseline || !key.equals("baseline.temperature"));
                    return given.getOrDefault(i, fits ? key : "");
                })
                .toList();
    }

    /** A column headed Type or Construction is ours only if it holds our words. */
    private static boolean holds(String key, String example) {
        return key.isEmpty()
                || example.isEmpty()
                || key.equals("kind")
                || !(SheetColumn.of(0, key, key, "").shape() instanceof KeyShape.Text text)
                || text.choices().isEmpty()
                || text.choices().stream().anyMatch(SheetColumn.key(example)::equalsIgnoreCase);
    }

    private static List<String> path(String key) {
        try {
            return SheetColumn.of(0, key, SheetHeadings.split(key, false).name(), "")
                    .path();
        } catch (BadInputException reportedLater) {
            return List.of(key);
        }
    }
}
