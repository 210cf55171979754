package org.ropetwin.core.twin;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.discard.RopeDamage;
import org.ropetwin.core.discard.Verdicts;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Rope;

/**
 * One rope's observed damage, and the strength that it leaves.
 *
 * @param damage null for a conductor
 * @param result null while pending, and where there is no model
 * @param pending the solve that is waited for
 * @param changed when the damage last grew, or {@link Times#DAWN}
 */
record StrengthFigures(
        StrengthLeft view,
        @Nullable RopeDamage damage,
        List<DamageSite> sites,
        @Nullable Strength result,
        @Nullable Solve pending,
        List<TwinView.Verdict> verdicts,
        int worstCluster,
        long changed) {

    /** Part of every version. Raise it when the beam model's results change, so that stored ones are solved again. */
    private static final int MODEL = 1;

    private record Known(RopeDamage damage, List<DamageSite> sites, int broken, int worstCluster, String version) {}

    static StrengthFigures of(State state, Life life, Scope scope) {
        String name = life.segment().name();
        Rope rope = life.rope();
        if (rope == null) {
            return new StrengthFigures(
                    unmodelled(
                            name,
                            state.plan().breakingLoadN(life),
                            "A conductor's strength is its rated breaking load."),
                    null,
                    List.of(),
                    null,
                    null,
                    List.of(),
                    0,
                    Times.DAWN);
        }
        Period period = life.period().within(scope.untilEnd());
        List<Observation> seen = life.observations().stream()
                .filter(each -> period.holds(each.time()))
                .toList();
        long changed = seen.isEmpty() ? Times.DAWN : seen.get(seen.size() - 1).time();
        int counted = 0;
        for (Channel counter : state.asset().channels(Channel.Measures.BROKEN_WIRES)) {
            Tally tally = state.tracks.get(counter.name()).history().running(period);
            if (life.hasWires()
                    && state.plan().under(counter).index() == life.segment().index()
                    && tally.rise() > 0) {
                counted = Math.max(counted, (int) Math.ceil(tally.rise() - 1e-6));
                changed = Math.max(changed, tally.lastTime(Tally.Kind.COUNTER_RISE));
            }
        }
        RopeDamage damage = new RopeDamage(
                rope,
                life.segment().lengthM(),
                seen,
                counted,
                scope.supposed().segment().equals(name) ? scope.supposed().broken() : 0);
        Known known = state.remember(
                "damage " + name, List.of(period.from(), seen.size(), counted, damage.supposed()), () -> {
                    List<DamageSite> sites = damage.sites();
                    return new Known(
                            damage,
                            sites,
                            damage.breaks().total(),
                            damage.worstCluster(),
                            sites.isEmpty() ? "intact" : version(life, sites));
                });
        return solved(state, life, scope, known, changed);
    }

    private static StrengthFigures solved(State state, Life life, Scope scope, Known known, long changed) {
        String name = life.segment().name();
        Rope rope = known.damage().rope();
        Solve solve = new Solve(name, known.version(), rope, life.segment().lengthM(), known.sites());
        boolean needed = life.hasWires() && !known.sites().isEmpty();
        if (needed && scope.solveNow() && state.solved(name, solve.version()).isEmpty()) {
            state.keep(solve.run());
        }
        Event.Solved solved = needed ? state.solved(name, solve.version()).orElse(null) : null;
        Strength result = !life.hasWires()
                ? null
                : !needed
                        ? state.remember("intact " + name, life.period(), () -> ResidualStrength.intact(rope))
                        : solved == null ? null : solved.strength();
        StrengthLeft view;
        if (!life.hasWires()) {
            view = unmodelled(
                    name,
                    rope.breakingLoadN(),
                    "Chain has fatigue only: its strength is the breaking load, whatever damage is reported.");
        } else if (result == null) {
            view = new StrengthLeft(
                    name,
                    solved == null ? "pending" : "failed",
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    known.broken(),
                    known.version(),
                    List.of(
                            solved == null
                                    ? "The beam model is being solved for the latest damage."
                                    : "The beam model gave no strength: " + solved.failure()));
        } else {
            view = new StrengthLeft(
                    name,
                    needed ? "solved" : "intact",
                    result.ratio(),
                    result.residualN(),
                    result.bestRatio(),
                    result.netAreaRatio(),
                    result.failureStrain(),
                    result.positionM() == null ? null : life.segment().startM() + result.positionM(),
                    known.broken(),
                    known.version(),
                    result.notes());
        }
        List<TwinView.Verdict> verdicts = state.remember(
                "verdicts " + name,
                List.of(
                        life.period(),
                        known.damage().observations().size(),
                        known.broken(),
                        known.version(),
                        view.state()),
                () -> state.asset().discardRules().stream()
                        .filter(set -> set.segment().equals(name))
                        .flatMap(set ->
                                Verdicts.of(set, known.damage(), life.segment().startM(), result).stream())
                        .toList());
        return new StrengthFigures(
                view,
                known.damage(),
                known.sites(),
                result,
                needed && solved == null ? solve : null,
                verdicts,
                known.worstCluster(),
                changed);
    }

    private static StrengthLeft unmodelled(String segment, double breakingLoadN, String why) {
        return new StrengthLeft(
                segment, "not-modelled", 1.0, breakingLoadN, null, null, null, null, 0, "intact", List.of(why));
    }

    private static String version(Life life, List<DamageSite> sites) {
        try {
            byte[] inputs =
                    Json.bytes(List.of(MODEL, life.ropeKeys(), life.segment().lengthM(), sites));
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(inputs), 0, 10);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
