package org.ropetwin.mechanics.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SocketTest {
    private static final Cone CONE = new Cone(0.29, 0.5);
    private static final double LOAD = 2592 * 9806.65 / 2.5;

    @ParameterizedTest
    @CsvSource({"0.265, 128.8, -63.9, 186.9", "0.165, 186.2, -111.5, 272.7"})
    void stressesAtTheBore(double rigidity, double hoop, double axial, double equivalent) {
        Socket.Stresses at = new Socket(Bearing.FRONT_BEARING, CONE, rigidity * 0.29, null).stresses(LOAD);
        assertThat(at.pressurePa() / 1e6).isCloseTo(51.71, within(0.005));
        assertThat(new double[] {at.hoopPa() / 1e6, at.axialPa() / 1e6, at.equivalentPa() / 1e6})
                .containsExactly(new double[] {hoop, axial, equivalent}, within(0.05));
    }

    @Test
    void theConeAndItsSlip() {
        assertThat(CONE.contactAreaM2() * 1e6).isCloseTo(459462, within(0.5));
        assertThat(CONE.slipFromAlloyM(0.01) * 1e3).isCloseTo(8.26, within(0.005));
        assertThat(Cone.lengthFor(LOAD, 51.71e6, 0.29, CONE.taperRad(), CONE.frictionRad()))
                .isCloseTo(0.5, within(1e-4));
        assertThat(Cone.bondLengthM(0.007, 1600e6, 20e6)).isCloseTo(0.14, within(1e-12));
    }

    @Property(seed = "6", tries = 200)
    void aSizedWallMeetsBothRulesAndAThinnerOneDoesNot(
            @ForAll Bearing bearing,
            @ForAll @DoubleRange(min = -1, max = 1) double share,
            @ForAll @DoubleRange(min = 110, max = 300) double allowable) {
        Socket socket = Socket.sized(bearing, CONE, share, LOAD, allowable * 1e6, 343e6);
        double required = bearing.requiredRigidity(343e6);
        assertThat(socket.stresses(LOAD).equivalentPa()).isLessThanOrEqualTo(allowable * 1e6);
        assertThat(socket.rigidity()).isGreaterThan(required - 1e-12);
        Socket thinner = socket.withWall(socket.wallM() * 0.999);
        assertThat(thinner.rigidity() < required || thinner.stresses(LOAD).equivalentPa() > allowable * 1e6)
                .isTrue();
    }

    @Test
    void strongerSteelGetsNoCreditBeyondTheTable() {
        assertThat(Bearing.FRONT_BEARING.requiredRigidity(690e6)).isCloseTo(0.22, within(1e-12));
        assertThat(Bearing.FRONT_BEARING.requiredRigidity(235e6)).isGreaterThan(0.4);
    }

    @Test
    void refusesWhatThePaperDoesNotGiveOrCannotBe() {
        assertThatThrownBy(() -> new Socket(Bearing.REAR_BEARING, CONE, 0.07, null))
                .hasMessageContaining("axial-share");
        assertThatThrownBy(() -> new Cone(0.1, 0.8)).hasMessageContaining("tapers to nothing");
        assertThatThrownBy(() -> Socket.sized(Bearing.FRONT_BEARING, CONE, null, LOAD, 80e6, 343e6))
                .hasMessageContaining("no wall");
    }
}
