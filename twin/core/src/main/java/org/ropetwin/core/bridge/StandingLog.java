package org.ropetwin.core.bridge;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.StayStanding;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.view.Severity;

/** What a stay's bridge has said of it. */
final class StandingLog implements Monitor {
    record Heard(String structure, long recorded, @Nullable StayStanding standing) {}

    private static final Heard NOTHING = new Heard("", Times.DAWN, null);

    private final TwinState twin;
    private final Journal<Heard> journal;

    StandingLog(TwinState twin) {
        this.twin = twin;
        journal = twin.journal(Key.STAY_STANDING, Heard.class, NOTHING);
    }

    Heard latest() {
        return journal.get().structure().equals(twin.asset().structure()) ? journal.get() : NOTHING;
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.StayJudged judged
                && twin.defined()
                && judged.structure().equals(twin.asset().structure())) {
            List<StayStanding.ForceShift> now = shifts(judged.standing());
            if (!shifts(latest().standing()).stream()
                    .allMatch(
                            was -> now.stream().anyMatch(shift -> shift.period().overlaps(was.period())))) {
                twin.alerts.expectCorrection(Severity.INFO, recorded);
            }
            journal.set(new Heard(judged.structure(), recorded, judged.standing()), recorded);
        }
    }

    private static List<StayStanding.ForceShift> shifts(@Nullable StayStanding standing) {
        return standing == null ? List.of() : standing.shifts();
    }
}
