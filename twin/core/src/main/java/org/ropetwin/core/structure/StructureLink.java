package org.ropetwin.core.structure;

import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.DerivedValues;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Severity;

/** The rope's side: asks its structure for the channels that it uses, and takes their values. */
final class StructureLink implements Monitor {
    /** {@code structure} is empty if there are no channels. */
    record Asked(String structure, List<String> channels) {}

    private static final Asked NOTHING = new Asked("", List.of());

    private final TwinState twin;
    private Asked asked;
    private Asked wanted;

    StructureLink(TwinState twin) {
        this.twin = twin;
        asked = Stored.get(twin.store(), Key.SUBSCRIPTION.prefix, Asked.class).orElse(NOTHING);
        wanted = asked;
    }

    @Override
    public void planChanged() {
        List<String> channels = twin.asset().channels().values().stream()
                .filter(Channel::isShared)
                .map(Channel::name)
                .toList();
        wanted = channels.isEmpty()
                ? NOTHING
                : new Asked(Objects.requireNonNull(twin.asset().structure()), channels);
    }

    @Override
    public void beforeJudging(Effects out) {
        if (wanted.equals(asked)) {
            return;
        }
        if (!asked.equals(NOTHING) && !asked.structure().equals(wanted.structure())) {
            out.sent(Structures.key(asked.structure()), new Event.Subscription(twin.id, List.of()));
            wanted.channels()
                    .forEach(channel -> DerivedValues.set(
                            twin.signals.get(channel),
                            Period.ALL,
                            new Samples(new long[0], new double[0], 0),
                            twin.ledger().lastRecorded()));
        }
        if (!wanted.equals(NOTHING)) {
            out.sent(Structures.key(wanted.structure()), new Event.Subscription(twin.id, wanted.channels()));
        }
        asked = wanted;
        Stored.put(twin.store(), Key.SUBSCRIPTION.prefix, asked);
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.StructureValues given
                && given.structure().equals(wanted.structure())
                && wanted.channels().contains(given.channel())) {
            Signal signal = twin.signals.get(given.channel());
            if (DerivedValues.set(
                    signal,
                    new Period(given.from(), given.to()),
                    new Samples(given.times(), given.values(), 0),
                    recorded)) {
                twin.alerts.expectCorrection(Severity.INFO, recorded);
            }
        }
    }
}
