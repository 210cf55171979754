package org.ropetwin.core.asset;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Rope;

/**
 * A top-level key of an asset file that belongs to one mechanism.
 *
 * @param <S> what is read from it
 */
public interface AssetSection<S> {
    String key();

    /** For the JSON Schema and for fleet sheets. */
    KeyShape shape();

    /** Null if the asset does not have it. {@code top} is the whole definition. */
    @Nullable
    S read(Fields top, List<Segment> segments);

    /** If not, it is read even when the ropes cannot be, so that more errors show at once. */
    default boolean needsRopes() {
        return true;
    }

    /** Where it does not fit the rest of the asset. Each starts with a key's path and a colon. */
    default List<String> problems(Asset asset) {
        return List.of();
    }

    /** Warns of figures that cannot go with a rope which is itself possible. */
    default void checkAgainstRope(
            Asset asset, Segment segment, Rope rope, boolean lengthIsPossible, Warnings warnings) {}

    /** The same for the lowest breaking load of the asset. */
    default void checkAgainstBreakingLoad(Asset asset, double breakingLoadN, Warnings warnings) {}
}
