package org.ropetwin.core.asset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;

/** What a key of an asset file may hold. The JSON Schema is written from these, and a sheet's cells are read by them. */
public sealed interface KeyShape {
    KeyShape TEXT = new Text(List.of());
    KeyShape FLAG = new Flag();
    KeyShape COUNT = new Count();

    static KeyShape of(Dimension dimension) {
        return new Quantity(dimension, false, null);
    }

    static KeyShape oneOf(String... choices) {
        return new Text(List.of(choices));
    }

    static KeyShape oneOf(Class<? extends Enum<?>> type) {
        return new Text(Arrays.stream(type.getEnumConstants()).map(Fields::word).toList());
    }

    /** Any text, or one of {@code choices} if there are some. */
    record Text(List<String> choices) implements KeyShape {}

    record Flag() implements KeyShape {}

    record Count() implements KeyShape {}

    /**
     * A number, with a unit unless it is a ratio.
     *
     * @param dimension null where it is that of the channel or the curve
     * @param diameters it may be given in rope diameters
     * @param word what may stand instead, such as {@code off}
     */
    record Quantity(
            @Nullable Dimension dimension,
            boolean diameters,
            @Nullable String word) implements KeyShape {}

    record Listed(KeyShape item) implements KeyShape {}

    /** A mapping whose keys the user chooses. */
    record Named(KeyShape value) implements KeyShape {}

    record Either(KeyShape text, Mapping mapping) implements KeyShape {}

    record Mapping(String title, Map<String, KeyShape> keys, List<String> required) implements KeyShape {
        public Mapping(String title) {
            this(title, Map.of(), List.of());
        }

        /** {@code names} are separated by blanks; one that ends in ! is required. */
        public Mapping with(String names, KeyShape shape) {
            Map<String, KeyShape> more = new LinkedHashMap<>(keys);
            List<String> needed = new ArrayList<>(required);
            for (String name : names.split(" ", -1)) {
                more.put(name.replace("!", ""), shape);
                if (name.endsWith("!")) {
                    needed.add(name.replace("!", ""));
                }
            }
            return new Mapping(title, more, needed);
        }
    }
}
