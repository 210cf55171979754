package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The upper half of a chain of elements' stiffness. Being banded, it takes EJML's sparse Cholesky without fill-in. */
final class BandMatrix {
    private final DMatrixSparseCSC matrix;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

    private boolean factored;

    BandMatrix(int size) {
        matrix = new DMatrixSparseCSC(size, size, 10 * size);
        int at = 0;
        for (int column = 0; column < size; column++) {
            for (int row = top(column); row <= column; row++) {
                matrix.nz_rows[at++] = row;
            }
            matrix.col_idx[column + 1] = at;
        }
        matrix.nz_length = at;
        matrix.indicesSorted = true;
    }

    private static int top(int column) {
        return Math.max(0, 6 * (column / 6 - 1));
    }

    private int index(int row, int column) {
        return matrix.col_idx[column] + row - top(column);
    }

    void clear() {
        Arrays.fill(matrix.nz_values, 0);
        factored = false;
    }

    /** Adds the lower half of an element's 12 × 12 stiffness, whose freedoms start at {@code first}. */
    void add(int first, double[] stiffness) {
        for (int column = 0; column < 12; column++) {
            int at = index(first, first + column);
            for (int row = 0; row <= column; row++) {
                matrix.nz_values[at + row] += stiffness[12 * column + row];
            }
        }
    }

    double get(int row, int column) {
        return matrix.get(Math.min(row, column), Math.max(row, column));
    }

    /** Uncouples a freedom, so that it stays where it is under a zero right-hand side. */
    void hold(int freedom) {
        Arrays.fill(matrix.nz_values, matrix.col_idx[freedom], matrix.col_idx[freedom + 1], 0);
        for (int column = freedom; column < matrix.numCols && top(column) <= freedom; column++) {
            matrix.nz_values[index(freedom, column)] = column == freedom ? 1 : 0;
        }
    }

    /** Stiffens the diagonal by this share. */
    void damp(double share) {
        for (int column = 0; column < matrix.numCols; column++) {
            int at = index(column, column);
            matrix.nz_values[at] += share * Math.abs(matrix.nz_values[at]);
        }
    }

    /** False if the matrix is not positive definite. */
    boolean factor() {
        factored = factored || solver.setA(matrix);
        solver.setStructureLocked(true);
        return factored;
    }

    void solve(double[] right, double[] into) {
        solver.solve(DMatrixRMaj.wrap(right.length, 1, right), DMatrixRMaj.wrap(into.length, 1, into));
    }
}
