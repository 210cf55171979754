package org.ropetwin.core.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.TensionStation;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.DerivedValues;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.view.Severity;

/** Puts what a floater sends into the line's estimated channels. */
final class EstimateLink implements Monitor {
    /**
     * What the floater last said.
     *
     * @param structure whose estimates the channels hold; empty for none
     * @param why the latest stretch that gave no cycles gave none; that stretch began at {@code whyFrom}
     * @param pendingSeconds of past motion, which it has yet to work through
     * @param doubt what its position says against this line
     */
    record News(
            String structure,
            @Nullable String why,
            long whyFrom,
            double pendingSeconds,
            @Nullable String doubt) {
        News withWhy(String from, @Nullable String reason, long since) {
            return new News(from, reason, since, pendingSeconds, doubt);
        }
    }

    private static final News NONE = new News("", null, Times.DAWN, 0, null);
    private static final Samples NOTHING = new Samples(new long[0], new double[0], 0);

    /** A reason that differs only in its figures is not worth a record for each window. */
    private static final long REASON_HOLDS = Times.HOUR;

    private final TwinState twin;
    private @Nullable Journal<News> journal;
    private boolean planChanged;

    EstimateLink(TwinState twin) {
        this.twin = twin;
    }

    private Journal<News> journal() {
        if (journal == null) {
            journal = twin.journal(Key.ESTIMATE_NEWS, News.class, NONE);
        }
        return journal;
    }

    News news() {
        return journal().get();
    }

    @Override
    public void planChanged() {
        planChanged = true;
    }

    @Override
    public void beforeJudging(Effects out) {
        forgetOtherStructure();
    }

    /** A definition that names another floater says that the old one was wrong. */
    private void forgetOtherStructure() {
        if (planChanged
                && EstimatedChannels.areIn(twin.asset())
                && !news().structure().isEmpty()
                && !news().structure().equals(twin.asset().structure())) {
            long recorded = twin.ledger().lastRecorded();
            replace(Period.ALL, List.of(), recorded);
            journal().set(NONE, recorded);
        }
        planChanged = false;
    }

    private boolean isOurs(String structure) {
        return twin.defined()
                && EstimatedChannels.areIn(twin.asset())
                && structure.equals(twin.asset().structure());
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.EstimatedTension given && isOurs(given.structure())) {
            forgetOtherStructure();
            if (replace(new Period(given.from(), given.to()), given.stations(), recorded)) {
                twin.alerts.expectCorrection(Severity.INFO, recorded);
            }
            tell(after(given), recorded);
        } else if (event instanceof Event.EstimatesPending pending && isOurs(pending.structure())) {
            forgetOtherStructure();
            tell(
                    new News(pending.structure(), news().why(), news().whyFrom(), pending.seconds(), news().doubt()),
                    recorded);
        } else if (event instanceof Event.PositionDoubt doubt && isOurs(doubt.structure())) {
            forgetOtherStructure();
            tell(
                    new News(doubt.structure(), news().why(), news().whyFrom(), news().pendingSeconds(), doubt.why()),
                    recorded);
        }
    }

    private News after(Event.EstimatedTension given) {
        News was = news();
        boolean covers = given.from() <= was.whyFrom() && was.whyFrom() < given.to();
        if (given.why() != null
                && (covers || given.from() >= was.whyFrom() + (isLike(given.why(), was.why()) ? REASON_HOLDS : 0))) {
            return was.withWhy(given.structure(), given.why(), given.from());
        }
        return covers
                ? was.withWhy(given.structure(), null, Times.DAWN)
                : was.withWhy(given.structure(), was.why(), was.whyFrom());
    }

    private static boolean isLike(String why, @Nullable String other) {
        return other != null && why.replaceAll("[\\d.]+", "").equals(other.replaceAll("[\\d.]+", ""));
    }

    private void tell(News news, long recorded) {
        if (!news.equals(news())) {
            journal().set(news, recorded);
        }
    }

    /** Tells whether any value that had stood went. */
    private boolean replace(Period period, List<TensionStation> stations, long recorded) {
        boolean corrected = false;
        for (Channel channel : twin.asset().channels().values()) {
            if (channel.isEstimated()) {
                Samples values = stations.stream()
                        .filter(station -> EstimatedChannels.of(station.name()).equals(channel.name()))
                        .findFirst()
                        .map(TensionStation::samples)
                        .orElse(NOTHING);
                corrected |= DerivedValues.set(twin.signals.get(channel.name()), period, values, recorded);
            }
        }
        return corrected;
    }
}
