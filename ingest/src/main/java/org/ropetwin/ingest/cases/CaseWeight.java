package org.ropetwin.ingest.cases;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.mechanics.BadInputException;

/** The ways in which a table can say how much of the year each case stands for. */
enum CaseWeight {
    PROBABILITY(1, "probability"),
    PERCENT(100, "probability (%)"),
    HOURS(Times.YEAR_SECONDS / 3600, "hours per year"),
    DAYS(Times.YEAR_SECONDS / 86400, "days per year"),
    /** Of sea states or the like, of equal length. Any total is possible. */
    OCCURRENCES(Double.NaN, "occurrences");

    private final double whole;
    private final String title;

    CaseWeight(double whole, String title) {
        this.whole = whole;
        this.title = title;
    }

    /** {@code title} is a column's whole title, or a key. */
    static Optional<CaseWeight> titled(String title) {
        String plain = title.toLowerCase(Locale.ROOT).replace("%", "percent").replaceAll("[^a-z]", "");
        String share =
                "(probability|probabilities|prob|p|weight|share|fraction|frequency)(ofoccurrence|oftime|oftheyear)?";
        String yearly = "((per|a)?(year|yr)|a)?";
        if (plain.matches("(" + share + "|occurr?ences?)?(in)?(percent|percentage|pct)(oftime|oftheyear)?")) {
            return Optional.of(PERCENT);
        } else if (plain.matches(share)) {
            return Optional.of(PROBABILITY);
        } else if (plain.matches("(exposure|annual|occurr?ences?)?(hours|hrs|h)" + yearly + "h?")
                && !plain.equals("h")) {
            return Optional.of(HOURS);
        } else if (plain.matches("(exposure|annual|occurr?ences?)?days" + yearly)) {
            return Optional.of(DAYS);
        }
        return plain.matches("(numberof|noof)?(occurr?ences?|counts?|observations)" + yearly)
                ? Optional.of(OCCURRENCES)
                : Optional.empty();
    }

    /** Refuses a total that is not a whole year. Returns what a reader should know of one that is nearly so. */
    Optional<String> check(String table, double sum) {
        if (this == OCCURRENCES && sum > 0) {
            return Optional.of("The occurrences add to " + Words.number(sum)
                    + ", and are taken to be the whole year. A case that is left out cannot be noticed.");
        }
        if (!fits(sum)) {
            String advice = Arrays.stream(values())
                    .filter(other -> other.fits(sum))
                    .map(other -> "Title the column '" + other.title + "', if that is what it holds")
                    .findFirst()
                    .orElse("Add the cases that are missing, or title the column '" + OCCURRENCES.title
                            + "' to have them scaled");
            throw new BadInputException(table + ": the "
                    + (this == PROBABILITY || this == PERCENT ? "probabilities" : title)
                    + " add to " + Words.number(sum)
                    + (this == OCCURRENCES
                            ? ""
                            : ", not to " + Words.number(whole) + (this == PERCENT ? " %" : "") + ". " + advice));
        }
        // A year of 365 days is a whole one.
        boolean exact = Math.abs(sum / whole - 1) < 1e-6
                || ((this == HOURS || this == DAYS) && Math.abs(sum / whole - 365 / 365.25) < 1e-6);
        return exact
                ? Optional.empty()
                : Optional.of("The cases add to " + Words.number(100 * sum / whole)
                        + " % of the year. That is taken for rounding, and they are scaled to the whole.");
    }

    private boolean fits(double sum) {
        return Math.abs(sum / whole - 1) <= LoadCases.ROUNDING;
    }
}
