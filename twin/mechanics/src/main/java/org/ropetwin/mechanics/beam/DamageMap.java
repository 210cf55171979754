package org.ropetwin.mechanics.beam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.ropetwin.mechanics.BadInputException;

/** All the damage on a rope, each site with a place, in order along it. */
record DamageMap(Fibres fibres, double lengthM, List<Site> sites) {
    /**
     * One map for each place where the damage without a position might be worst: on the deepest site, on the most
     * lopsided one, at midspan, or at a socket, where the rope cannot bend to relieve it.
     */
    static List<DamageMap> candidates(Fibres fibres, double lengthM, List<DamageSite> reported) {
        Map<String, Integer> names = new HashMap<>();
        fibres.elements.forEach(element -> names.put(element.name(), names.size()));
        TreeMap<Double, Site> placed = new TreeMap<>();
        Site floating = new Site(0, 0, 0, Map.of());
        for (DamageSite given : reported) {
            Site site = checked(given, names, fibres, lengthM);
            if (given.positionM() == null) {
                floating = floating.plus(site);
            } else if (site.size(fibres) > 0) {
                placed.merge(site.x(), site, Site::plus);
            }
        }
        DamageMap known = new DamageMap(fibres, lengthM, List.copyOf(placed.values()));
        if (floating.size(fibres) == 0 && !placed.isEmpty()) {
            return List.of(known);
        }
        TreeSet<Double> places = new TreeSet<>(List.of(0.0));
        if (placed.isEmpty()) {
            places.add(lengthM / 2);
        } else {
            places.add(lengthM);
            places.add(known.highest(site -> known.lossAt(site.x())));
            places.add(known.highest(site -> Math.hypot(site.namedMoment(fibres)[0], site.namedMoment(fibres)[1])));
        }
        List<DamageMap> maps = new ArrayList<>();
        for (double place : places) {
            TreeMap<Double, Site> all = new TreeMap<>(placed);
            all.merge(place, floating.at(place), Site::plus);
            maps.add(new DamageMap(fibres, lengthM, List.copyOf(all.values())));
        }
        return maps;
    }

    private static Site checked(DamageSite given, Map<String, Integer> names, Fibres fibres, double lengthM) {
        double x = given.positionM() == null ? 0 : given.positionM();
        if (x > lengthM * (1 + 1e-9)) {
            throw new BadInputException(
                    "position " + x + " m is beyond the rope's length of " + (float) lengthM + " m");
        }
        Map<Integer, Double> named = new HashMap<>();
        given.elementLoss().forEach((name, loss) -> {
            Integer fibre = names.get(name);
            if (fibre == null) {
                throw new BadInputException("element '" + name + "' is not in this rope, whose elements run from "
                        + fibres.elements.get(0).name() + " to "
                        + fibres.elements.get(fibres.count - 1).name());
            }
            named.put(fibre, loss);
        });
        long broken = given.broken()
                + named.values().stream().filter(loss -> loss == 1).count();
        if (broken > fibres.count) {
            throw new BadInputException("broken is " + broken + ", but the rope has only " + fibres.count
                    + (fibres.rope.construction().isFibre() ? " strands" : " wires"));
        }
        return new Site(Math.min(x, lengthM) + 0.0, given.broken(), given.areaLoss(), named);
    }

    private double highest(ToDoubleFunction<Site> measure) {
        return sites.stream()
                .max(Comparator.comparingDouble(measure))
                .orElseThrow()
                .x();
    }

    double recoveryM() {
        return fibres.rope.recoveryLengthM();
    }

    /** The share of the area that carries nothing at this place. */
    double lossAt(double x) {
        double lost = 0;
        for (Site site : within(x, recoveryM())) {
            lost += Zone.felt(x - site.x(), recoveryM()) * site.size(fibres);
        }
        return Math.min(1, lost);
    }

    private List<Site> within(double x, double reachM) {
        return sites.subList(before(x - reachM), before(Math.nextUp(x + reachM)));
    }

    /** How many sites lie before this place. */
    private int before(double x) {
        int low = 0;
        int high = sites.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sites.get(middle).x() < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * Neighbourhoods that between them hold every site with all that acts on it. Each is a few recovery lengths long
     * at most, so the work grows with the number of sites and not with their square or the rope's length.
     */
    List<Neighbourhood> neighbourhoods() {
        Map<Double, Double> losses = new HashMap<>();
        sites.forEach(site -> losses.put(site.x(), lossAt(site.x())));
        List<Site> deepestFirst = new ArrayList<>(sites);
        deepestFirst.sort(Comparator.<Site>comparingDouble(site -> -losses.getOrDefault(site.x(), 0.0))
                .thenComparingDouble(site -> -site.size(fibres)));
        TreeSet<Double> centres = new TreeSet<>();
        List<Neighbourhood> found = new ArrayList<>();
        for (Site centre : deepestFirst) {
            double x = centre.x();
            if (centres.subSet(x - recoveryM(), false, x + recoveryM(), false).isEmpty()) {
                centres.add(x);
                int from = before(x);
                int to = from;
                while (from > 0 && linked(from - 1, x - sites.get(from - 1).x())) {
                    from--;
                }
                while (to + 1 < sites.size() && linked(to, sites.get(to + 1).x() - x)) {
                    to++;
                }
                found.add(new Neighbourhood(this, x, losses.getOrDefault(x, 0.0), sites.subList(from, to + 1)));
            }
        }
        return found;
    }

    private boolean linked(int lower, double fromCentreM) {
        return sites.get(lower + 1).x() - sites.get(lower).x() < recoveryM() && fromCentreM < 2 * recoveryM();
    }
}
