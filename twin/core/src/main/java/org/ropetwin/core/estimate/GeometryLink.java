package org.ropetwin.core.estimate;

import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;

/** Keeps a line's floater told of its geometry. */
final class GeometryLink implements Monitor {
    /** {@code structure} is empty if none has been told. */
    record Told(String structure, long fingerprint) {}

    private static final Told NOTHING = new Told("", 0);

    private final TwinState twin;
    private boolean planChanged;

    GeometryLink(TwinState twin) {
        this.twin = twin;
    }

    @Override
    public void planChanged() {
        planChanged = true;
    }

    @Override
    public void beforeJudging(Effects out) {
        if (!planChanged) {
            return;
        }
        planChanged = false;
        Event.LineGeometry geometry =
                new Event.LineGeometry(twin.id, twin.plan().geometry());
        Told wanted = EstimatedChannels.areIn(twin.asset())
                ? new Told(
                        Objects.requireNonNull(twin.asset().structure()),
                        Fingerprints.hash(new ByteWriter().bytes(Json.bytes(geometry))))
                : NOTHING;
        Told told =
                Stored.get(twin.store(), Key.GEOMETRY_TOLD.prefix, Told.class).orElse(NOTHING);
        if (wanted.equals(told)) {
            return;
        }
        if (!told.equals(NOTHING) && !told.structure().equals(wanted.structure())) {
            out.sent(Structures.key(told.structure()), new Event.LineGeometry(twin.id, List.of()));
        }
        if (!wanted.equals(NOTHING)) {
            out.sent(Structures.key(wanted.structure()), geometry);
        }
        Stored.put(twin.store(), Key.GEOMETRY_TOLD.prefix, wanted);
    }
}
