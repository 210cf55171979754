package org.ropetwin.core.chain;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.mechanics.chain.MeanLoadCurve;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** Sums a channel's cycles on the mean-load curve, at grade 1, so that a new grade needs no recount. Only chain that uses it has one. */
final class MeanLoadFold implements Fold<MeanLoadCount> {
    /** Part of the fingerprint. Raise it when the summing changes. */
    private static final int VERSION = 1;

    /** For each segment that the channel governs, in their order. */
    private final NavigableMap<Long, List<MeanLoadCount.Summing>> since = new TreeMap<>();

    MeanLoadFold(Plan plan, Channel channel) {
        plan.lives().stream()
                .flatMap(List::stream)
                .forEach(life -> since.computeIfAbsent(
                        life.period().from(),
                        time -> plan.governedBy(channel.name()).stream()
                                .map(segment -> summing(plan.asset(), plan.lifeAt(segment, time)))
                                .toList()));
    }

    static boolean isNeeded(Plan plan, Channel channel) {
        return plan.governedBy(channel.name()).stream()
                .flatMap(segment -> plan.lives().get(segment.index()).stream())
                .anyMatch(life -> appliesTo(plan.asset(), life));
    }

    static boolean isStudless(Life life) {
        return life.rope() != null && life.rope().construction() == Construction.STUDLESS_CHAIN;
    }

    /** Studless chain that has been found corroded or given a grade, or whose asset asks for the curve. */
    static boolean appliesTo(Asset asset, Life life) {
        return isStudless(life)
                && (ChainSettings.of(asset).meanLoad().always()
                        || life.observations().stream()
                                .flatMap(seen -> seen.findings().stream())
                                .anyMatch(MeanLoadFold::isGraded));
    }

    private static boolean isGraded(Finding finding) {
        return finding.corrosionGrade() != null
                || (finding.grade() != null && finding.grade() != ReportedFinding.Corrosion.NONE);
    }

    static MeanLoadCurve curve(Asset asset, Life life) {
        Rope rope = Objects.requireNonNull(life.rope());
        return new MeanLoadCurve(
                rope.diameterM(),
                rope.breakingLoadN(),
                ChainSettings.of(asset).meanLoad().floor());
    }

    private static MeanLoadCount.Summing summing(Asset asset, Life life) {
        return appliesTo(asset, life)
                ? new MeanLoadCount.Summing(
                        curve(asset, life),
                        Objects.requireNonNull(life.fatigue()).rule().working().ignoreBelowN())
                : MeanLoadCount.Summing.NONE;
    }

    private List<MeanLoadCount.Summing> at(long time) {
        return Objects.requireNonNull(since.floorEntry(Math.max(Times.DAWN, time)))
                .getValue();
    }

    @Override
    public String name() {
        return "mean-load";
    }

    @Override
    public Class<MeanLoadCount> type() {
        return MeanLoadCount.class;
    }

    @Override
    public Fingerprints fingerprints() {
        NavigableMap<Long, Long> hashes = new TreeMap<>();
        since.forEach((time, all) -> hashes.put(
                time, Fingerprints.hash(new ByteWriter().number(VERSION).bytes(Json.bytes(all)))));
        return new Fingerprints(hashes);
    }

    @Override
    public MeanLoadCount start(long time, boolean inFull) {
        return new MeanLoadCount(at(time));
    }

    @Override
    public MeanLoadCount read(ByteReader in, long time) {
        return MeanLoadCount.read(in, at(time));
    }
}
