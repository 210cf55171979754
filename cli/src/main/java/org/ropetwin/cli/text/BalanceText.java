package org.ropetwin.cli.text;

import java.io.PrintWriter;
import java.util.Locale;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.BalanceView;

/** A floater's balance for people. */
public final class BalanceText {
    private BalanceText() {}

    public static void print(BalanceView balance, PrintWriter out) {
        figures(balance, out);
        balance.notes().forEach(note -> out.println("Note: " + TerminalTable.plain(note)));
    }

    public static void print(BalanceView.Loss loss, PrintWriter out) {
        figures(loss.before(), out);
        out.println();
        print(loss.after(), out);
    }

    private static void figures(BalanceView balance, PrintWriter out) {
        out.println(String.format(
                        Locale.ROOT,
                        "Under %.0f kN along x and %.0f kN along y, %s, the floater lies at x %.2f m, y %.2f m, turned by %.2f deg.",
                        balance.forceXN() / 1e3,
                        balance.forceYN() / 1e3,
                        balance.lost().isEmpty()
                                ? "with every line"
                                : "without " + TerminalTable.plain(String.join(", ", balance.lost())),
                        balance.xM(),
                        balance.yM(),
                        balance.yawDeg())
                .replace("-0.00 ", "0.00 "));
        TerminalTable table = new TerminalTable("Line", "Fairlead", "Of breaking load", "Anchor", "On the seabed");
        balance.lines()
                .forEach(line -> table.row(
                        line.asset(),
                        Words.kilonewtons(line.tensionN()),
                        Words.percent(line.usage()),
                        Words.kilonewtons(Math.rint(line.anchorN() / 100) * 100),
                        Math.round(line.groundedM()) + " m"));
        table.print(out, "");
    }
}
