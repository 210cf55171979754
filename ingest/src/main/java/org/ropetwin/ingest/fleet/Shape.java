package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Dimension;

/** What a key of an asset file may hold. The JSON Schema is written from these, and a sheet's cells are read by them. */
sealed interface Shape {
    /** Any text, or one of {@code choices} if there are some. */
    record Text(List<String> choices) implements Shape {}

    record Flag() implements Shape {}

    record Count() implements Shape {}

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
            @Nullable String word) implements Shape {}

    record Listed(Shape item) implements Shape {}

    /** A mapping whose keys the user chooses. */
    record Named(Shape value) implements Shape {}

    record Either(Shape text, Mapping mapping) implements Shape {}

    record Mapping(String title, Map<String, Shape> keys, List<String> required) implements Shape {
        Mapping(String title) {
            this(title, Map.of(), List.of());
        }

        /** {@code names} are separated by blanks; one that ends in ! is required. */
        Mapping with(String names, Shape shape) {
            Map<String, Shape> more = new LinkedHashMap<>(keys);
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
