package org.ropetwin.core.fatigue;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** Counts a channel's cycles, and sums their damage for each segment that it governs, on the curve of the rope then in place. */
final class CycleFold implements Fold<CycleSum> {
    /** Part of the fingerprint. Raise it when the counting or the summing changes. */
    static final int VERSION = 1;
    /** Of the breaking load. */
    private static final double MEAN_BIN = 0.0025;

    /** {@code meanBin} is the width of the cycle matrix's bins of mean, or 0 for no matrix. */
    private record Settings(List<MinerRule> rules, double meanBin) {
        long hash() {
            ByteWriter out = new ByteWriter().number(VERSION).real(meanBin);
            rules.forEach(rule -> out.bytes(Json.bytes(rule.curve())).bytes(Json.bytes(rule.working())));
            return Fingerprints.hash(out);
        }
    }

    private final NavigableMap<Long, Settings> since = new TreeMap<>();

    CycleFold(Plan plan, Channel channel) {
        plan.lives().stream()
                .flatMap(List::stream)
                .forEach(life -> since.computeIfAbsent(
                        life.period().from(),
                        time -> new Settings(
                                plan.governedBy(channel.name()).stream()
                                        .map(segment -> Objects.requireNonNull(plan.lifeAt(segment, time)
                                                        .fatigue())
                                                .rule())
                                        .toList(),
                                channel.measures().isLoad()
                                        ? MEAN_BIN * plan.breakingLoadN(plan.lifeAt(plan.under(channel), time))
                                        : 0)));
    }

    private Settings at(long time) {
        return Objects.requireNonNull(since.floorEntry(Math.max(Times.DAWN, time)))
                .getValue();
    }

    @Override
    public String name() {
        return "cycles";
    }

    @Override
    public Class<CycleSum> type() {
        return CycleSum.class;
    }

    @Override
    public Fingerprints fingerprints() {
        NavigableMap<Long, Long> hashes = new TreeMap<>();
        since.forEach((time, settings) -> hashes.put(time, settings.hash()));
        return new Fingerprints(hashes);
    }

    @Override
    public CycleSum start(long time, boolean inFull) {
        Settings settings = at(time);
        return new CycleSum(settings.rules(), inFull ? settings.meanBin() : 0);
    }

    @Override
    public CycleSum read(ByteReader in, long time) {
        return CycleSum.read(in, at(time).rules());
    }
}
