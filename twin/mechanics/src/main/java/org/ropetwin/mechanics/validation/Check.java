package org.ropetwin.mechanics.validation;

import java.util.List;

/**
 * One published figure beside our own.
 *
 * @param paper cable-beam, fatigue, socket or conductor
 * @param quantity what is compared, with its unit
 * @param status reproduced, calibrated, erratum or not-reproduced
 * @param tolerance the largest difference that counts as agreement, in the quantity's unit
 * @param note why the two differ, or what the comparison assumes; may be empty
 * @param kind model, or arithmetic where the paper's own formula is put to its own numbers
 */
public record Check(
        String paper,
        String quantity,
        double published,
        double computed,
        String status,
        double tolerance,
        String note,
        String kind) {
    public static final String REPRODUCED = "reproduced";
    public static final String CALIBRATED = "calibrated";
    public static final String ERRATUM = "erratum";
    public static final String NOT_REPRODUCED = "not-reproduced";
    public static final List<String> STATUSES = List.of(REPRODUCED, CALIBRATED, ERRATUM, NOT_REPRODUCED);

    public static final String MODEL = "model";
    public static final String ARITHMETIC = "arithmetic";
    public static final List<String> KINDS = List.of(MODEL, ARITHMETIC);

    public Check {
        if (!STATUSES.contains(status) || !Double.isFinite(computed)) {
            throw new IllegalStateException("Check '" + quantity + "' has status " + status + " and value " + computed);
        }
        if (!KINDS.contains(kind)) {
            throw new IllegalStateException("Check '" + quantity + "' has kind " + kind);
        }
    }

    /** A model's result. */
    public Check(
            String paper,
            String quantity,
            double published,
            double computed,
            String status,
            double tolerance,
            String note) {
        this(paper, quantity, published, computed, status, tolerance, note, MODEL);
    }

    /** Reproduced if the two agree within the tolerance, and not reproduced otherwise. */
    public static Check compare(String paper, String quantity, double published, double computed, double tolerance) {
        String status = Math.abs(computed - published) <= tolerance ? REPRODUCED : NOT_REPRODUCED;
        return new Check(paper, quantity, published, computed, status, tolerance, "");
    }

    /** The published value was used to fit the model, so agreement proves nothing. A miss stays a miss. */
    public Check calibrated(String why) {
        return with(status.equals(REPRODUCED) ? CALIBRATED : status, why);
    }

    /** The difference is a mistake in the paper. */
    public Check erratum(String why) {
        return with(status.equals(NOT_REPRODUCED) ? ERRATUM : status, why);
    }

    /** The same verdict with a remark. */
    public Check noting(String remark) {
        return with(status, remark);
    }

    /** The same verdict on a sum that tests no model. */
    public Check arithmetic() {
        return new Check(paper, quantity, published, computed, status, tolerance, note, ARITHMETIC);
    }

    private Check with(String newStatus, String newNote) {
        return new Check(paper, quantity, published, computed, newStatus, tolerance, newNote, kind);
    }
}
