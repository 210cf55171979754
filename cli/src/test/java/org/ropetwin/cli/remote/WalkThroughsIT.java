package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.testing.Outside;

/** The manual's two walk-throughs work as they are written, and their sums by hand are right. */
@ExtendWith(Site.Shared.class)
class WalkThroughsIT {
    private final Site site;

    @TempDir
    Path folder;

    WalkThroughsIT(Site site) {
        this.site = site;
    }

    @Test
    void aBridgeGoesFromItsCommissioningSheetToAnIssuedReport() throws Exception {
        Outside.requireFonts();
        WalkThrough walk = WalkThrough.follow("walk-bridge.md", site.served(), folder);

        double rangeMpa = 171e3 / (19 * 150);
        double minerSum = 239.5 / (2e6 * Math.pow(160 / rangeMpa, 6));
        assertThat(printed(walk, "cycles +239.5\n +Miner sum")).isCloseTo(minerSum, withinPercentage(1e-4));
        assertThat(walk.page()).contains(String.format(Locale.ROOT, "**%.3fe-7**", minerSum * 1e7));
        assertThat(folder.resolve("MILL-BRIDGE-001-rev-1.pdf")).isNotEmptyFile();
    }

    @Test
    void aFloaterGoesFromItsMoorDynFileToAnAnswerOnItsExtension() throws Exception {
        WalkThrough walk = WalkThrough.follow("walk-floater.md", site.served(), folder);

        double areaMm2 = 2 * Math.PI * 116 * 116 / 4;
        double wavesInAYear = 365.25 * 86_400 / 10;
        double meanCubedRange = 0.70 * Math.pow(30e3 / areaMm2, 3)
                + 0.28 * Math.pow(80e3 / areaMm2, 3)
                + 0.02 * Math.pow(250e3 / areaMm2, 3);
        double minerSum = wavesInAYear * meanCubedRange / 6e10;
        assertThat(printed(walk, "Design's Miner sum a year")).isCloseTo(minerSum, withinPercentage(0.01));
        assertThat(walk.page()).contains(String.format(Locale.ROOT, "**%.6f**", minerSum));
    }

    /** The first figure after this pattern. */
    private static double printed(WalkThrough walk, String label) {
        Matcher figure = Pattern.compile("(?m)^ +" + label + " +([\\d.e-]+)").matcher(walk.printed());
        assertThat(figure.find()).as(label).isTrue();
        return Double.parseDouble(figure.group(1));
    }
}
