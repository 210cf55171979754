package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.strength.discard.DiscardSection;
import org.ropetwin.core.strength.discard.RopeDamage;
import org.ropetwin.core.strength.discard.RuleSet;
import org.ropetwin.core.strength.discard.Verdicts;
import org.ropetwin.core.strength.discard.Wear;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Rope;

/** A rope's damage at one step of its history, and the strength that it leaves. */
public final class DamageState {
    /** Part of every version. Raise it when the beam model's results change, so that stored ones are solved again. */
    public static final int MODEL = 1;

    private final TwinState state;
    private final Life life;
    private final RopeDamage damage;
    private final boolean past;
    private final List<DamageSite> sites;
    private final int broken;
    private final Wear wear;
    private int worstCluster = -1;
    private @Nullable String version;
    private @Nullable RopeStrength solved;
    private @Nullable List<TwinView.Verdict> unsolvedVerdicts;

    DamageState(TwinState state, Life life, RopeDamage damage, boolean past) {
        this.state = state;
        this.life = life;
        this.damage = damage;
        this.past = past;
        sites = damage.sites();
        broken = damage.breaks().total();
        wear = Wear.of(damage, state.asset(), life);
    }

    private List<RuleSet> ruleSets() {
        return DiscardSection.of(state.asset(), life.segment());
    }

    public RopeDamage damage() {
        return damage;
    }

    public List<DamageSite> sites() {
        return sites;
    }

    public int broken() {
        return broken;
    }

    public Wear wear() {
        return wear;
    }

    @Nullable
    String zoneOf(Finding finding) {
        return life.hasWires()
                ? finding.zone()
                : ChainSettings.of(state.asset()).zoneOf(life.segment(), finding);
    }

    public int worstCluster() {
        if (worstCluster < 0) {
            worstCluster = damage.worstCluster();
        }
        return worstCluster;
    }

    /** Those that need no solve. */
    List<TwinView.Verdict> verdictsWithoutStrength() {
        if (unsolvedVerdicts == null) {
            unsolvedVerdicts = verdicts(null);
        }
        return unsolvedVerdicts;
    }

    private boolean needsStrength() {
        return ruleSets().stream().anyMatch(set -> set.judges(RuleSet.Measure.STRENGTH_LOSS));
    }

    private List<TwinView.Verdict> verdicts(@Nullable Strength result) {
        return ruleSets().stream()
                .flatMap(set -> Verdicts.of(set, damage, life.segment().startM(), result).stream())
                .toList();
    }

    /** Asks for the solve if there is none yet. */
    public RopeStrength strength(boolean solveNow) {
        if (solved != null) {
            return solved;
        }
        Rope rope = damage.rope();
        boolean needed = life.hasWires() && !sites.isEmpty();
        Event.Solved answer = !needed
                ? null
                : state.monitor(Solves.class)
                        .result(
                                new Solve(
                                        life.segment().name(),
                                        version(),
                                        rope,
                                        life.segment().lengthM(),
                                        sites,
                                        past),
                                solveNow)
                        .orElse(null);
        Strength result = !life.hasWires()
                ? null
                : needed
                        ? answer == null ? null : answer.strength()
                        : state.remember("intact " + life.name(), "", () -> ResidualStrength.intact(rope));
        RopeStrength figures = needed && result == null
                ? new RopeStrength(unsolved(answer), this, null, verdictsWithoutStrength(), null, null)
                : figures(result, needed);
        solved = needed && answer == null ? null : figures;
        return figures;
    }

    private StrengthLeft unsolved(Event.@Nullable Solved failed) {
        return unknown(
                failed == null ? StrengthState.PENDING : StrengthState.FAILED,
                List.of(
                        failed == null
                                ? "The beam model is being solved for the latest damage."
                                : "The beam model gave no strength: " + failed.failure()));
    }

    private StrengthLeft unknown(StrengthState why, List<String> notes) {
        String name = life.segment().name();
        return new StrengthLeft(name, why, null, null, name, false, null, null, null, null, broken, version(), notes);
    }

    /** {@code result} is null for chain. */
    private RopeStrength figures(@Nullable Strength result, boolean wasSolved) {
        double modelled = result == null ? 1 : result.ratio();
        double ratio = Math.min(modelled, wear.bound());
        double residualN = result != null && ratio == modelled
                ? result.residualN()
                : ratio * damage.rope().breakingLoadN();
        List<String> notes = new ArrayList<>();
        if (wear.cracked()) {
            notes.add("No model here gives the strength that is left with a crack.");
        }
        if (!wear.unassessed().isEmpty()) {
            notes.add("No model here gives the strength that is left with "
                    + wear.unassessed().get(0).what() + ".");
        }
        if (wear.passed()) {
            notes.add(
                    "Wear was found that the discard criteria pass. The strength does not allow for it, and may be less.");
        }
        if (ratio < modelled) {
            notes.add("The strength is at most that of the section that is left where the rope is thinnest.");
        }
        notes.addAll(
                result != null
                        ? result.notes()
                        : ratio < 1 || wear.cracked()
                                ? List.of()
                                : List.of(
                                        "Chain has fatigue only: with no loss of section on record, its strength is the breaking load."));
        String name = life.segment().name();
        Double worstM = result == null || ratio < modelled ? wear.thinnestM() : result.positionM();
        StrengthLeft view = ratio == 1 && wear.leavesDoubt()
                ? unknown(StrengthState.UNASSESSED, notes)
                : new StrengthLeft(
                        name,
                        result == null
                                ? StrengthState.NOT_MODELLED
                                : wasSolved || ratio < 1 ? StrengthState.SOLVED : StrengthState.INTACT,
                        ratio,
                        residualN,
                        name,
                        ratio < modelled || wear.leavesDoubt() || wear.passed(),
                        result == null ? null : Math.min(result.bestRatio(), wear.bound()),
                        result == null ? null : result.netAreaRatio(),
                        result == null ? null : result.failureStrain(),
                        worstM == null ? null : life.segment().startM() + worstM,
                        broken,
                        version(),
                        notes);
        // A wire rope's diameter is no measure of its metal, so it bounds the strength without condemning the rope.
        return new RopeStrength(
                view,
                this,
                result,
                needsStrength() ? verdicts(result) : verdictsWithoutStrength(),
                result == null ? ratio : modelled,
                residualN);
    }

    private String version() {
        if (version == null) {
            version = sites.isEmpty() || !life.hasWires() ? "intact" : digest(List.of(ropeVersion(), sites));
        }
        return version;
    }

    /** Of the rope with its defaults filled in, so that a release which changes one solves again. */
    String ropeVersion() {
        Rope rope = damage.rope();
        return state.remember(
                "rope " + life.name(),
                "",
                () -> digest(Arrays.asList(
                        MODEL,
                        life.segment().lengthM(),
                        rope.construction(),
                        List.of(
                                rope.diameterM(),
                                rope.breakingLoadN(),
                                rope.metalAreaM2(),
                                rope.wireStrengthPa(),
                                rope.layLengthM(),
                                rope.recoveryLengthM()),
                        rope.layers(),
                        rope.law())));
    }

    private static String digest(Object inputs) {
        return HexFormat.of().formatHex(Sha256.digest().digest(Json.bytes(inputs)), 0, 10);
    }
}
