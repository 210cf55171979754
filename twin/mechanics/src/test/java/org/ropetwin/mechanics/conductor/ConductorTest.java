package org.ropetwin.mechanics.conductor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConductorTest {
    @ParameterizedTest
    @CsvSource({
        "13, 11, 0, 11, 30.9, 22.5, 22.0, 923.7",
        "14, 11, 0, 11, 544.6, 509.8, 508.4, 925.7",
        "16, 10, 0, 11, 4970.6, 4885.1, 4886.1, 925.6",
        "12, 12, 0, 12, 0, 0, 0, 923.5",
        "14, 13, 11, 122, 169.3, 165.4, 165.2, 497.9",
        "15, 13, 11, 111, 258.6, 245.4, 244.6, 498.6"
    })
    void moduliOfDrakeAndCardinal(
            double first,
            double second,
            double third,
            String groups,
            double plain,
            double printed,
            double derived,
            double free) {
        Stranding stranding = third == 0 ? Stranding.drake(first, second) : Stranding.cardinal(first, second, third);
        SlackLayers slack = SlackLayers.of(stranding, Addendum.NONE);
        assertThat(slack.layers().stream().map(layer -> "" + layer.group()).collect(Collectors.joining()))
                .isEqualTo(groups);
        assertThat(new double[] {
                    slack.interferenceModulusPa() / 1e6,
                    SlackLayers.of(stranding, Addendum.PRINTED).interferenceModulusPa() / 1e6,
                    SlackLayers.of(stranding, Addendum.DERIVED).interferenceModulusPa() / 1e6,
                    slack.freeModulusPa() / 1e6
                })
                .containsExactly(new double[] {plain, printed, derived, free}, within(0.05));
    }

    @Test
    void drakeGoesSlackAboveItsKnee() {
        Stranding drake = Stranding.drake(13, 11);
        Conductor conductor = new Conductor(
                new Conductor.Metal(65.59e-6, 190e9, 11.5e-6),
                new Conductor.Metal(drake.aluminiumAreaM2(), 55e9, 23e-6),
                SlackLayers.of(drake, Addendum.DERIVED),
                5e-4,
                20);
        Conductor.Stresses warm = conductor.stresses(20e3, 100);
        Conductor.Stresses hot = conductor.stresses(20e3, 150);
        assertThat(warm.kneeTemperatureC()).isCloseTo(116.1, within(0.05));
        assertThat(warm.aluminiumStressPa() / 1e6).isCloseTo(3.66, within(0.005));
        assertThat(warm.steelStressPa() / 1e6).isCloseTo(282.4, within(0.05));
        assertThat(warm.slack()).isFalse();
        assertThat(hot.slack()).isTrue();
        assertThat(hot.aluminiumStressPa() / 1e6).isCloseTo(-0.358, within(0.0005));
        assertThat(hot.steelStressPa() / 1e6).isCloseTo(307.1, within(0.05));
        assertThat(hot.liftM() * 1e3).isCloseTo(0.079, within(0.0005));
    }

    @Property(seed = "7", tries = 300)
    void layersNeverPassThroughOrPullOnEachOther(
            @ForAll @DoubleRange(min = 9, max = 18) double inner,
            @ForAll @DoubleRange(min = 9, max = 18) double middle,
            @ForAll @DoubleRange(min = 9, max = 18) double outer) {
        double lift = 0;
        double outward = 0;
        for (SlackLayers.Layer layer : SlackLayers.of(Stranding.cardinal(inner, middle, outer), Addendum.DERIVED)
                .layers()) {
            assertThat(layer.expansionM()).isGreaterThanOrEqualTo(lift);
            lift = layer.expansionM();
            outward += layer.radialStiffnessPa() * (layer.freeExpansionM() - lift);
            assertThat(outward).isGreaterThan(-1e-6);
        }
        assertThat(outward).isCloseTo(0, within(1e-6));
    }

    @Test
    void refusesWiresThatDoNotFit() {
        assertThatThrownBy(() -> new Stranding(0.01, List.of(new Stranding.Layer(20, 0.004, 12)), 69e9))
                .hasMessageContaining("182 %");
    }
}
