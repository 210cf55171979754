package org.ropetwin.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Suggests what a mistyped name may have meant. */
public final class Spelling {
    private static final int MOST_LISTED = 40;
    private static final int LONGEST_COMPARED = 100;

    private Spelling() {}

    /** A sentence with the nearest name, if any is near, and the known ones. */
    public static String suggest(String given, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none yet.";
        }
        String nearest = known.stream()
                .min(Comparator.comparingInt(name -> distance(given, name)))
                .orElseThrow();
        boolean near = distance(given, nearest) <= Math.max(2, Math.max(given.length(), nearest.length()) / 2);
        return (near ? "Did you mean '" + nearest + "'? " : "") + "Known: "
                + String.join(", ", known.stream().limit(MOST_LISTED).toList())
                + (known.size() > MOST_LISTED ? ", ..." : "");
    }

    /** Levenshtein distance, ignoring case. */
    private static int distance(String given, String name) {
        String a =
                given.substring(0, Math.min(given.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        String b = name.toLowerCase(Locale.ROOT);
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
