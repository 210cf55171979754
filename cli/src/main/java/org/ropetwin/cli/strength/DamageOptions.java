package org.ropetwin.cli.strength;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.strength.RopeOptions.Subject;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.rope.Rope;
import picocli.CommandLine.Option;

/** What is damaged, and where. */
final class DamageOptions {
    @Option(
            names = "--damage",
            paramLabel = "SHARE",
            description = "The area lost to a cut, corrosion or abrasion, as 10%%.")
    private @Nullable String damage;

    @Option(names = "--broken", paramLabel = "N", description = "How many wires are broken; strands, in a fibre rope.")
    private int broken;

    @Option(
            names = "--element",
            paramLabel = "NAME[=LOSS]",
            split = ",",
            description = "A broken element, as L8-3, or a thinned one, as L8-4=40%%. --section lists the names.")
    private List<String> elements = new ArrayList<>();

    @Option(
            names = "--position",
            paramLabel = "LENGTH",
            description = "Where that damage is, from the start of the rope or segment. Default: the worst place.")
    private @Nullable String position;

    @Option(
            names = "--site",
            paramLabel = "SITE",
            description = "One more site, as at=12m,broken=3,damage=2%%,L8-3,L8-4=40%%. Repeat it for several.")
    private List<String> sites = new ArrayList<>();

    /** As given, with what is unknown left for the model to take at its worst. */
    List<DamageSite> reported(Rope rope) {
        List<DamageSite> all = new ArrayList<>();
        if (damage != null || broken != 0 || !elements.isEmpty()) {
            Map<String, Double> named = new HashMap<>();
            elements.forEach(element -> name("--element", element, named));
            Double at = position == null ? null : Units.length("--position", position, rope.diameterM());
            all.add(new DamageSite(at, broken, named, damage == null ? 0 : share("--damage", damage)));
        } else if (position != null) {
            throw new BadInputException("--position needs --damage, --broken or --element");
        }
        sites.forEach(site -> all.add(site(site, rope)));
        return all;
    }

    /** The paper's experiment, if that is what was asked for: one cut of known size along a fibre rope's surface. */
    @Nullable
    DamageSite surfaceCut(Subject subject) {
        Rope rope = subject.rope();
        boolean sized = damage != null ? broken == 0 : subject.builtIn() && broken > 0 && broken <= rope.wires();
        if (!rope.construction().isFibre() || !sized || !elements.isEmpty() || !sites.isEmpty()) {
            return null;
        }
        DamageSite given = reported(rope).get(0);
        return DamageSite.surfaceCut(rope, given.areaLoss() + broken / (double) rope.wires())
                .at(given.positionM() == null ? subject.lengthM() / 2 : given.positionM());
    }

    private static DamageSite site(String text, Rope rope) {
        Double at = null;
        int count = 0;
        double area = 0;
        Map<String, Double> named = new HashMap<>();
        List<String> seen = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            String[] pair = part.strip().split("\\s*=\\s*", 2);
            String value = pair.length > 1 ? pair[1] : "";
            if (seen.contains(pair[0])) {
                throw new BadInputException(
                        "--site: " + pair[0] + " is given twice in '" + text + "'. Repeat --site for another site");
            }
            seen.add(pair[0]);
            switch (pair[0]) {
                case "at" -> at = Units.length("--site at", value, rope.diameterM());
                case "damage" -> area = share("--site damage", value);
                case "broken" -> count = count(value);
                default -> name("--site", part, named);
            }
        }
        if (named.isEmpty() && !seen.contains("broken") && !seen.contains("damage")) {
            throw new BadInputException(
                    "--site: '" + text + "' has no damage. Add broken=N, damage=SHARE or an element");
        }
        return new DamageSite(at, count, named, area);
    }

    private static int count(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new BadInputException("--site broken: must be a whole number, zero or more, but is '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    private static void name(String option, String text, Map<String, Double> named) {
        String[] pair = text.strip().split("\\s*=\\s*", 2);
        if (named.put(pair[0], pair.length == 1 ? 1 : share(option + " " + pair[0], pair[1])) != null) {
            throw new BadInputException(option + ": " + pair[0] + " is given twice");
        }
    }

    private static double share(String option, String text) {
        double share = Units.quantity(option, text, Dimension.RATIO);
        if (share < 0 || share > 1) {
            throw new BadInputException(option + ": must be from 0% to 100%, written with the % sign, but is " + text);
        }
        return share;
    }
}
