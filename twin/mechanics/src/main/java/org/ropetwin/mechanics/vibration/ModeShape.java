package org.ropetwin.mechanics.vibration;

/** A stay's mode as a sine of some half waves, with a sensor so far from an anchorage. Guides and dampers change the real one. */
public record ModeShape(int number, double frequencyHz, double lengthM, double sensorAtM) {
    private static final double LEAST_AT_SENSOR = 0.1;
    private static final double AIR_KG_PER_M3 = 1.225;

    private double atSensor() {
        return Math.abs(Math.sin(number * Math.PI * sensorAtM / lengthM));
    }

    /** If not, the sensor sits so near to a node that it says little of this mode. */
    public boolean isSeen() {
        return atSensor() >= LEAST_AT_SENSOR;
    }

    /** At an antinode, from the amplitude of the sensor's acceleration in m/s². */
    public double amplitudeM(double acceleration) {
        return acceleration / (Math.pow(2 * Math.PI * frequencyHz, 2) * atSensor());
    }

    /** Its amplitude at the anchorage. */
    public double angleRad(double amplitudeM) {
        return number * Math.PI * amplitudeM / lengthM;
    }

    /** The amplitude in a clamped round wire with no guide, which is the most that the angle can give. */
    public static double bendingStressPa(double angleRad, double modulusPa, double tensileStressPa) {
        return 2 * angleRad * Math.sqrt(modulusPa * tensileStressPa);
    }

    /** As PTI and FHWA define it. Eurocode's is 4π times this. */
    public static double scruton(double massKgPerM, double dampingRatio, double diameterM) {
        return massKgPerM * dampingRatio / (AIR_KG_PER_M3 * diameterM * diameterM);
    }
}
