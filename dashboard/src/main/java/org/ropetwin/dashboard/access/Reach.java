package org.ropetwin.dashboard.access;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.fleet.Fleet;

/** The part of the fleet that a grant covers, by where each rope belongs now. Nothing here blocks. */
public final class Reach {
    private final Grant grant;
    private final Fleet fleet;

    public Reach(Grant grant, Fleet fleet) {
        this.grant = grant;
        this.fleet = fleet;
    }

    public boolean isLimited() {
        return grant.structures() != null;
    }

    /** Null stands for a rope that belongs to none. */
    public boolean hasStructure(@Nullable String name) {
        List<String> own = grant.structures();
        return own == null || (name != null && own.contains(name));
    }

    /** By a rope's id or a structure's key. A limited grant does not cover an unknown rope. */
    public boolean hasTwin(String key) {
        return !isLimited() || hasStructure(structureOf(key, fleet).orElse(null));
    }

    /** The structure that a twin is, or belongs to now. */
    public static Optional<String> structureOf(String key, Fleet fleet) {
        return Structures.isKey(key)
                ? Optional.of(Structures.name(key))
                : fleet.asset(key).map(Asset::structure);
    }

    /** A rope must be within reach both where it is and where the definition puts it. */
    public boolean mayDefine(Asset rope) {
        return hasStructure(rope.structure()) && (fleet.asset(rope.id()).isEmpty() || hasTwin(rope.id()));
    }

    public boolean maySend(String key) {
        return isLimited() ? grant.role() != Role.VIEWER && hasTwin(key) : grant.maySend(key);
    }

    public List<Asset> ropes() {
        return fleet.assets().stream()
                .filter(rope -> hasStructure(rope.structure()))
                .toList();
    }

    /** The ids of its ropes and the keys of its structures, in order. */
    public List<String> twins() {
        return Stream.concat(fleet.assets().stream(), fleet.structures().stream())
                .map(Asset::id)
                .filter(this::hasTwin)
                .sorted()
                .toList();
    }

    /** Says nothing of what lies outside, not even whether it exists. */
    public String outside(String what) {
        return "'" + grant.name() + "' is limited to "
                + String.join(", ", Objects.requireNonNullElse(grant.structures(), List.of()))
                + ", which does not cover " + what;
    }
}
