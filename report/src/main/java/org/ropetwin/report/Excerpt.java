package org.ropetwin.report;

import java.util.List;

/** The first few of a list, so that the main part stays short however many ropes there are. */
record Excerpt<T>(List<T> items, int omitted) {
    static <T> Excerpt<T> of(List<T> all, int most) {
        return new Excerpt<>(all.subList(0, Math.min(most, all.size())), Math.max(0, all.size() - most));
    }

    /** Empty if none was left out. */
    String rest(String where) {
        return omitted == 0 ? "" : omitted + " more " + (omitted == 1 ? "is" : "are") + " in " + where + ".";
    }
}
