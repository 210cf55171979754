package org.ropetwin.mechanics.beam;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sites that act together around the one at {@code centreM}, where {@code loss} of the area carries nothing. */
record Neighbourhood(DamageMap map, double centreM, double loss, List<Site> sites) {
    boolean hasUnnamed() {
        return sites.stream().anyMatch(Site::hasUnnamed);
    }

    boolean hasNamed() {
        return sites.stream().anyMatch(site -> !site.named().isEmpty());
    }

    /** With so many fewer unnamed elements lost at the site that has the most; null if it has not that many. */
    @Nullable
    Neighbourhood less(int elements) {
        double count = map.fibres().count;
        Site most = Collections.max(sites, Comparator.comparingDouble(site -> site.broken() + count * site.areaLoss()));
        int broken = Math.max(0, most.broken() - elements);
        double area = most.areaLoss() - (elements - most.broken() + broken) / count;
        Site less = new Site(most.x(), broken, area, most.named());
        return area < 0
                ? null
                : new Neighbourhood(
                        map,
                        centreM,
                        loss,
                        sites.stream()
                                .map(site -> site.equals(most) ? less : site)
                                .toList());
    }

    /** Equal for neighbourhoods of equal strength: the same damage, and the sockets equally near or out of reach. */
    Object likeness() {
        double reach = 3 * map.recoveryM() + 100 * map.fibres().rope.diameterM();
        return List.of(
                sites.stream().map(site -> site.at(site.x() - centreM)).toList(),
                Math.min(reach, centreM),
                Math.min(reach, map.lengthM() - centreM));
    }

    /** Gives the unnamed damage to fibres: in this cluster, beside the named damage, or else evenly. */
    Zone zone(@Nullable Cluster cluster) {
        Fibres fibres = map.fibres();
        boolean recovers = Double.isFinite(map.recoveryM());
        List<Site> nearestFirst = new ArrayList<>(
                recovers ? sites : List.of(sites.stream().reduce(Site::plus).orElseThrow()));
        nearestFirst.sort(Comparator.comparingDouble(site -> Math.abs(site.x() - centreM)));
        List<Zone.Cut> cuts = new ArrayList<>();
        double y = 0;
        double z = 0;
        for (Site site : nearestFirst) {
            double[] lost = new double[fibres.count];
            site.named().forEach((fibre, share) -> lost[fibre] = share);
            cuts.add(new Zone.Cut(site.x() - centreM, lost));
            double felt = Zone.felt(site.x() - centreM, map.recoveryM());
            y += felt * site.namedMoment(fibres)[0];
            z += felt * site.namedMoment(fibres)[1];
        }
        int[] order = cluster == null ? null : cluster.order(fibres, Math.atan2(z, y));
        for (int i = 0; i < cuts.size(); i++) {
            if (nearestFirst.get(i).hasUnnamed()) {
                nearestFirst.get(i).addUnnamed(fibres, order, cuts.get(i).loss, nearby(cuts, i));
            }
        }
        return recovers
                ? new Zone(fibres, map.recoveryM(), -centreM, map.lengthM() - centreM, cuts)
                : Zone.unrecovered(fibres, map.lengthM(), cuts.get(0).loss);
    }

    private double[] nearby(List<Zone.Cut> cuts, int at) {
        double[] nearby = new double[map.fibres().count];
        for (int other = 0; other < cuts.size(); other++) {
            boolean near = other != at && Math.abs(cuts.get(other).x - cuts.get(at).x) < map.recoveryM();
            for (int i = 0; near && i < nearby.length; i++) {
                nearby[i] += cuts.get(other).loss[i];
            }
        }
        return nearby;
    }
}
