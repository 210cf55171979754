package org.ropetwin.report.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotTest {
    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
    }

    @Test
    void textStaysTextAndNoStyleIsUsed() throws Exception {
        String name = "<b>\"R&D\"</b>";
        String svg = new Plot(name, name, name)
                .line(name, new double[] {1, 2}, new double[] {3, 4})
                .svg();
        assertThat(parse(svg).getElementsByTagName("title").item(0).getTextContent())
                .isEqualTo(name);
        assertThat(svg).doesNotContain("<b>", "style");
    }

    @Test
    void aMissingValueLeavesAGap() {
        double[] y = {1, 2, Double.NaN, 2, 1};
        assertThat(new Plot("", "", "")
                        .line("", new double[] {0, 1, 2, 3, 4}, y)
                        .svg())
                .containsPattern("d=\"M[\\d. ]+L[\\d. ]+M[\\d. ]+L[\\d. ]+\"");
    }

    @Test
    void axesHaveRoundTicks() {
        Axis axis = new Axis();
        axis.fit(List.of(new double[] {3, 97}));
        assertThat(axis.ticks()).containsExactly(0.0, 20.0, 40.0, 60.0, 80.0, 100.0);
        axis.log = true;
        axis.fit(List.of(new double[] {0, 1e4, 1e8}));
        assertThat(axis.ticks().stream().map(Axis::number)).containsExactly("10000", "1e5", "1e6", "1e7", "1e8");
        assertThat(axis.share(1e6)).isCloseTo(0.5, within(1e-12));
    }

    @Property(seed = "8", tries = 150)
    void anyValuesGiveAWellFormedDocument(
            @ForAll String name, @ForAll @Size(max = 5) double[] values, @ForAll boolean log) throws Exception {
        Plot plot = new Plot(name, name, name)
                .line(name, values, values)
                .points(name, values, values)
                .bars(name, values, values)
                .band(name, values, values, values)
                .heatMap(name, new double[] {0, 1}, new double[] {0, 1}, new double[][] {{2}});
        String svg = (log ? plot.logX().logY() : plot).svg();
        assertThat(parse(svg).getDocumentElement().getTagName()).isEqualTo("svg");
        assertThat(svg).doesNotContain("NaN", "Infinity");
    }
}
