package org.ropetwin.mechanics.fatigue;

import java.util.List;

/**
 * The 42 tests in Table 1 of Maljaars and Misiek, "S-N curve for full-locked coil ropes", Steel Construction, 2021,
 * doi:10.1002/stco.202100009, who collected them from the sources that they cite.
 */
public final class LockedCoilTests {
    /** What our reading of the table assumes. */
    public static final List<String> ASSUMPTIONS = List.of(
            "The paper drops one crooked sample without naming it. Of rows 38, 40, 41 and 42, row 41 is assumed.",
            "Row 40 has one break and a printed loss of 0 %; 0.4 % is assumed.");

    // Row, diameter (mm), wire strength and range (MPa), load ratio, cycles, broken wires, area loss (%), use.
    private static final String TABLE = """
             1  72 1500  70 0.86  1290000   0   - re-run
             2  72 1500 110 0.80  1560000  13  10 re-run
             3  72 1500  70 0.86  1000000   0   - re-run
             4  72 1500 110 0.80  1020000  13  10 re-run
             5  80 1600 120 0.78  2100000  20   - incomplete
             6  92 1500 139 0.64  2090000   1   1 used
             7  54 1500 150 0.74  2000000   9  12 used
             8  72 1500 152 0.70  2210000  38  22 used
             9  72 1500 152 0.70  2090000  35  20 used
            10  72 1500 152 0.70  2040000   5   3 used
            11  65 1300 179 0.68  2100000  27  26 used
            12  69 1500 196 0.64  2000000  80  16 used
            13 104 1530 203 0.06  2000000  13   5 used
            14  65 1300 207 0.65   753000  51  49 used
            15  54 1500 209 0.67  1610000 139 100 used
            16  73 1300 219 0.51  2000000  46  22 used
            17  65 1300 230 0.62   588000  21  20 used
            18  65 1300 231 0.03   980000 205 100 used
            19  65 1300 258 0.07  1630000 113  75 used
            20  65 1300 272 0.04   971000 112  75 used
            21  54 1500 299 0.59   498000  61  53 used
            22  69    - 196 0.64  1090000   -   - incomplete
            23  69    - 196 0.64  1190000   -   - incomplete
            24  69    - 196 0.64  2190000   -   - incomplete
            25 101 1460  90 0.64 30000000   0   - re-run
            26 101 1460 180 0.65  4000000   0   - re-run
            27 101 1460 200 0.63  1270000  28  12 re-run
            28 105 1500 150 0.76  2000000  30  15 used
            29 105 1500 150 0.76  2000000   4   2 used
            30 115 1500 150 0.76  2000000 122  52 used
            31 115 1500 150 0.76  2000000  57  24 used
            32 118 1500 150 0.76  2000000  65  20 used
            33 118 1500 150 0.76  2000000  30   9 used
            34 118 1500 150 0.76  2000000  28   8 used
            35 120 1600 150 0.78  2000000  16   5 used
            36 105 1600 150 0.78  2000000  86  33 used
            37 105 1600 150 0.78  2000000  47  18 used
            38 118 1570 147 0.77  2000000   7   2 used
            39 118 1570 147 0.77  2000000   0   0 run-out
            40 104 1570 147 0.77  2000000   1   0 used
            41 104 1570 147 0.77  2000000  12   5 crooked
            42 104 1570 147 0.77  2000000  13   5 used
            """;

    private LockedCoilTests() {}

    /** The 29 tests that the paper's rules leave. */
    public static List<Specimen> usable() {
        return rows().stream()
                .filter(row -> row[8].equals("used"))
                .map(row -> new Specimen(
                        row[0],
                        Double.parseDouble(row[3]) * 1e6,
                        Double.valueOf(row[4]),
                        Double.parseDouble(row[5]),
                        row[7].equals("0") ? 0.004 : Double.parseDouble(row[7]) / 100,
                        Double.parseDouble(row[2]) * 1e6))
                .toList();
    }

    /** The other 13, each as its row and the reason. */
    public static List<String> leftOut() {
        return rows().stream()
                .filter(row -> !row[8].equals("used"))
                .map(row -> row[0] + " (" + row[8] + ")")
                .toList();
    }

    private static List<String[]> rows() {
        return TABLE.lines().map(line -> line.strip().split(" +", -1)).toList();
    }
}
