package org.ropetwin.core.twin;

import java.util.List;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;

/** Lines whose damage is stated and not sampled, so that it is known exactly. */
final class Moorings {
    static final double DAY = 86_400;

    /** 500 links, with no sensor. */
    static final String CHAIN = """
            id: line
            kind: mooring-line
            length: 200 m
            rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 9864 kN}
            fatigue: {curve: dnv-os-e301-studless}
            """;

    static final String THREE_PARTS = """
            id: line
            kind: mooring-line
            installed: 2014-01-01
            segments:
              - {name: top, length: 40 m, rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 9864 kN}, fatigue: {curve: dnv-os-e301-studless}}
              - {name: wire, length: 500 m, rope: {construction: spiral-strand, diameter: 100 mm, wires: 217, breaking-load: 9900 kN}, fatigue: {curve: dnv-os-e301-spiral}}
              - {name: bottom, length: 200 m, rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 9864 kN}, fatigue: {curve: dnv-os-e301-studless}}
            """;

    private Moorings() {}

    /** On 1 January 2026, after twelve years at a design rate. */
    static Rig chain(double perYear, String more) {
        return new Rig(CHAIN + "installed: 2014-01-01\n" + more)
                .say("{type: design, damage-per-year: " + perYear + "}");
    }

    /** On 1 January 2027, with that Miner sum. The last year of it was measured, and did 0.01. */
    static Rig measuredChain(double damage, String more) {
        return measured(CHAIN, damage, more);
    }

    /** With no fatigue factor, so that a high sum does not discard it. */
    static Rig unfactoredChain(double damage, String more) {
        return measured(CHAIN.replace("{curve:", "{damage-factor: 1, curve:"), damage, more);
    }

    private static Rig measured(String chain, double damage, String more) {
        // N = 6e10 / S³ in MPa, on two legs of 100 mm, at twelve cycles a day.
        double rangeKn = Math.cbrt(0.01 / 4383 * 6e10) * Math.PI * 5;
        return new Rig(chain.replace("studless}", "studless, prior-damage: " + (damage - 0.01) + "}") + """
                        installed: 2007-01-01
                        seasons: none
                        channels: {T: {measures: tension, unit: kN, resolves-cycles: true, rate: 0.000277777777778 Hz}}
                        """ + more)
                .send("T", 0, 1 / 3600.0, Rig.cycles(4383, 1000, 1000 + rangeKn));
    }

    static Rig threeParts(double perYear, String more) {
        Rig rig = new Rig(THREE_PARTS + more);
        for (String segment : List.of("top", "wire", "bottom")) {
            rig.say("{type: design, segment: " + segment + ", damage-per-year: " + perYear + "}");
        }
        return rig;
    }

    /** The rows of one of a mechanism's tables, as text. */
    static List<String> rows(TwinView twin, String mechanism, String table) {
        return twin.panels().stream()
                .filter(panel -> panel.mechanism().equals(mechanism))
                .flatMap(panel -> panel.tables().stream())
                .filter(each -> each.name().equals(table))
                .map(Panel.Table::rows)
                .flatMap(List::stream)
                .map(Object::toString)
                .toList();
    }
}
