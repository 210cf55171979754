package org.ropetwin.core.asset;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.reliability.Detection;
import org.ropetwin.mechanics.rope.Rope;

/** The {@code reliability} mapping of an asset file: the owner's target and routine interval, and what stands in place of the defaults. */
public final class ReliabilitySection implements AssetSection<ReliabilitySection.Settings> {
    public static final ReliabilitySection KEY = new ReliabilitySection();

    /** A link adds four diameters to a chain's length. Recalled. */
    private static final double PITCH = 4;

    private static final double LEAST_TARGET = 1e-9;
    private static final double MOST_TARGET = 0.1;

    /** A figure that can be given for the asset or for one segment. */
    public enum Input {
        SCATTER(0.01, 1),
        K(0, 5),
        LOAD_COV(0, 1),
        MINER_COV(0, 1),
        CORRELATION(0, 1),
        LINKS(1, 1e6);

        private final double least;
        private final double most;

        Input(double least, double most) {
            this.least = least;
            this.most = most;
        }
    }

    /** A way of inspecting that can earn credit. One with no default earns it only by the owner's figures. */
    public enum Search {
        CRACK_TEST_GOOD("crack-test", "p-good", Detection.CRACK_TEST_GOOD),
        CRACK_TEST_NORMAL("crack-test", "p-normal", Detection.CRACK_TEST_NORMAL),
        CRACK_TEST_BAD("crack-test", "p-bad", Detection.CRACK_TEST_BAD),
        CLOSE_VISUAL("close-visual", "p", Detection.CLOSE_VISUAL),
        VISUAL("visual", "p", null),
        MAGNETIC("magnetic", "p", null);

        private final String method;
        private final String key;

        @SuppressWarnings("ImmutableEnumChecker") // A record of two numbers.
        private final @Nullable Detection proposed;

        Search(String method, String key, @Nullable Detection proposed) {
            this.method = method;
            this.key = key;
            this.proposed = proposed;
        }

        public Optional<Detection> proposed() {
            return Optional.ofNullable(proposed);
        }

        /** Under {@code reliability}. */
        public String keys() {
            return "methods." + method + ": f0, " + key;
        }
    }

    /**
     * What the owner has given.
     *
     * @param interval between routine inspections
     * @param inputs by segment
     */
    public record Settings(
            @Nullable Double target,
            @Nullable Long interval,
            Map<String, Map<Input, Double>> inputs,
            Map<Search, Detection> searches) {
        private static final Settings NONE = new Settings(null, null, Map.of(), Map.of());

        public Optional<Double> given(Segment segment, Input input) {
            return Optional.ofNullable(
                    inputs.getOrDefault(segment.name(), Map.of()).get(input));
        }

        public Optional<Detection> detection(Search search) {
            return Optional.ofNullable(searches.get(search)).or(search::proposed);
        }

        /** How many elements can fail in a segment that holds this rope: the links of a chain, or else one. */
        public int elements(Segment segment, Rope rope) {
            return !rope.construction().isChain()
                    ? 1
                    : (int) Math.max(
                            1,
                            Math.round(given(segment, Input.LINKS)
                                    .orElse(Math.min(
                                            Input.LINKS.most, segment.lengthM() / (PITCH * rope.diameterM())))));
        }
    }

    private ReliabilitySection() {}

    public static Settings of(Asset asset) {
        return asset.section(KEY).orElse(Settings.NONE);
    }

    @Override
    public String key() {
        return "reliability";
    }

    @Override
    public KeyShape shape() {
        KeyShape ratio = KeyShape.of(Dimension.RATIO);
        KeyShape.Mapping method = new KeyShape.Mapping("detection").with("f0 p", ratio);
        return withInputs(new KeyShape.Mapping("reliability")
                        .with("target", ratio)
                        .with("interval", KeyShape.of(Dimension.TIME)))
                .with("segments", new KeyShape.Named(withInputs(new KeyShape.Mapping("segment-reliability"))))
                .with(
                        "methods",
                        new KeyShape.Mapping("methods")
                                .with(
                                        "crack-test",
                                        new KeyShape.Mapping("crack-test").with("f0 p-good p-normal p-bad", ratio))
                                .with("close-visual visual magnetic", method));
    }

    private static KeyShape.Mapping withInputs(KeyShape.Mapping mapping) {
        return mapping.with("scatter k load-cov miner-cov correlation", KeyShape.of(Dimension.RATIO))
                .with("links", KeyShape.COUNT);
    }

    @Override
    public @Nullable Settings read(Fields top, List<Segment> segments) {
        if (!top.has(key())) {
            return null;
        }
        Fields all = top.section(key()).allow(inputKeys("target", "interval", "segments", "methods"));
        if (segments.stream().allMatch(segment -> segment.fatigue() == null)) {
            for (String key : all.keys()) {
                if (!key.equals("interval")) {
                    throw all.error(key, "needs an S-N curve, and a conductor has none. Only interval applies");
                }
            }
        }
        return new Settings(target(all), interval(all), inputs(all, segments), searches(all.section("methods")));
    }

    private static String[] inputKeys(String... others) {
        return Stream.concat(Stream.of(others), Stream.of(Input.values()).map(Fields::word))
                .toArray(String[]::new);
    }

    private static @Nullable Double target(Fields all) {
        if (!all.has("target")) {
            return null;
        }
        double target = all.quantity("target", Dimension.RATIO);
        if (target < LEAST_TARGET || target > MOST_TARGET) {
            throw all.error(
                    "target",
                    "must be a probability in a year from 1e-9 to 0.1, such as 1e-4, but is " + all.text("target"));
        }
        return target;
    }

    private static @Nullable Long interval(Fields all) {
        if (!all.has("interval")) {
            return null;
        }
        long interval = Times.ofSeconds(all.quantity("interval", Dimension.TIME));
        if (interval < Times.DAY || interval > 100 * Times.YEAR) {
            throw all.error(
                    "interval", "must be from a day to 100 years, such as 5 years, but is " + all.text("interval"));
        }
        return interval;
    }

    private static Map<String, Map<Input, Double>> inputs(Fields all, List<Segment> segments) {
        Fields named = all.section("segments")
                .allow(segments.stream().map(Segment::name).toArray(String[]::new));
        long chains = segments.stream().filter(ReliabilitySection::isChain).count();
        if (all.has("links") && chains != 1) {
            throw all.error(
                    "links",
                    chains == 0
                            ? "applies only to chain. A rope counts as one element"
                            : "could be of any of " + chains + " segments of chain. Give it under segments, by name");
        }
        Map<String, Map<Input, Double>> bySegment = new HashMap<>();
        for (Segment segment : segments) {
            Fields own = named.section(segment.name()).allow(inputKeys());
            if (own.has("links") && !isChain(segment)) {
                throw own.error("links", "applies only to chain. A rope counts as one element");
            }
            Map<Input, Double> given = new EnumMap<>(Input.class);
            for (Input input : Input.values()) {
                for (Fields fields : List.of(all, own)) {
                    if (fields.has(Fields.word(input)) && (input != Input.LINKS || isChain(segment))) {
                        given.put(input, figure(fields, input));
                    }
                }
            }
            bySegment.put(segment.name(), given);
        }
        return bySegment;
    }

    private static double figure(Fields fields, Input input) {
        String key = Fields.word(input);
        return within(
                fields,
                key,
                input == Input.LINKS ? fields.count(key) : fields.quantity(key, Dimension.RATIO),
                input.least,
                input.most);
    }

    private static double within(Fields fields, String key, double value, double least, double most) {
        if (value < least || value > most) {
            throw fields.error(
                    key,
                    "must be from " + Words.number(least) + " to " + Words.number(most) + ", but is "
                            + fields.text(key));
        }
        return value;
    }

    private static Map<Search, Detection> searches(Fields methods) {
        methods.allow(Stream.of(Search.values())
                .map(search -> search.method)
                .distinct()
                .toArray(String[]::new));
        Map<Search, Detection> searches = new EnumMap<>(Search.class);
        for (Search search : Search.values()) {
            Fields given = methods.section(search.method)
                    .allow(Stream.concat(
                                    Stream.of("f0"),
                                    Stream.of(Search.values())
                                            .filter(other -> other.method.equals(search.method))
                                            .map(other -> other.key))
                            .toArray(String[]::new));
            Detection proposed = search.proposed;
            if (given.has("f0") || given.has(search.key)) {
                searches.put(
                        search,
                        new Detection(
                                proposed != null && !given.has("f0")
                                        ? proposed.from()
                                        : within(given, "f0", given.share("f0"), 0.1, 1),
                                proposed != null && !given.has(search.key)
                                        ? proposed.probability()
                                        : given.share(search.key)));
            }
        }
        return searches;
    }

    private static boolean isChain(Segment segment) {
        return segment.rope() != null && !segment.hasWires();
    }
}
