package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.PriorDamage;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The {@code fatigue} mapping of a curve statement or a new rope. What it does not name stays as it was.
 *
 * @param keys the mapping that results
 * @param notes what was carried over, and what could not be
 */
record CurveChange(JsonNode keys, FatigueSpec spec, List<String> notes) {
    private static final String PRIOR = "prior-damage";

    /** {@code sameRope} keeps the prior damage too. */
    static CurveChange of(Life old, Rope rope, Fields given, boolean sameRope) {
        ObjectNode keys = given.node().deepCopy();
        if (!given.has("curve")) {
            keys.set("curve", old.fatigueKeys().get("curve"));
        }
        FatigueSpec spec = FatigueSpec.read(new Fields("fatigue", keys), rope);
        Fields before = new Fields("fatigue", old.fatigueKeys());
        List<String> kept = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (String key : before.keys()) {
            // A curve of the user's own may bring its factors with it.
            if (!before.has(key)
                    || keys.hasNonNull(key)
                    || key.equals(PRIOR)
                    || given.node().path("curve").has(key)) {
                continue;
            }
            try {
                keys.set(key, before.node().get(key));
                spec = FatigueSpec.read(new Fields("fatigue", keys), rope);
                kept.add(key + " " + before.text(key));
            } catch (BadInputException e) {
                keys.remove(key);
                notes.add(key + " " + before.text(key) + " does not apply to this curve, and is left out.");
            }
        }
        if (given.has("curve") && !kept.isEmpty()) {
            notes.add(0, "Kept from the curve before: " + String.join(", ", kept) + ".");
        }
        PriorDamage prior = spec.prior();
        if (sameRope && !given.has(PRIOR)) {
            prior = Objects.requireNonNull(old.fatigue()).prior().on(spec.rule(), rope.breakingLoadN());
            prior.note(spec.rule()).ifPresent(notes::add);
        }
        return new CurveChange(keys, spec.with(prior, notes), notes);
    }

    /** A statement's mapping, less the keys that a definition has changed since: the later word stands. */
    static Fields standing(Fields given, List<JsonNode> definedSince) {
        ObjectNode keys = given.node().deepCopy();
        for (int i = 1; i < definedSince.size(); i++) {
            for (String key : given.keys()) {
                if (!definedSince
                        .get(i)
                        .path(key)
                        .equals(definedSince.get(i - 1).path(key))) {
                    // A prior damage belongs with the curve that it was given on.
                    keys.remove(key.equals("curve") ? List.of(key, PRIOR) : List.of(key));
                }
            }
        }
        return new Fields("fatigue", keys);
    }
}
