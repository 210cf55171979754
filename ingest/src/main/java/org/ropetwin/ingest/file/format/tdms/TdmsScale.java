package org.ropetwin.ingest.file.format.tdms;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.input.TextInput;

/** The chain of NI_Scale properties that turns stored numbers into a channel's unit. */
final class TdmsScale {
    static final String CURE = "Export the scaled values from LabVIEW or DIAdem, or with the TDM Excel add-in";

    private static final Pattern TYPE = Pattern.compile("NI_Scale\\[(\\d{1,3})]_Scale_Type");

    /** Says why a channel cannot be scaled, going on from its name. */
    static final class Unscalable extends Exception {
        private static final long serialVersionUID = 1L;

        Unscalable(String why) {
            super(why + ", so its raw values cannot be used. " + CURE);
        }
    }

    private final Attributes properties;
    private final TdmsObject.@Nullable Daqmx raw;

    private TdmsScale(Attributes properties, TdmsObject.@Nullable Daqmx raw) {
        this.properties = properties;
        this.raw = raw;
    }

    /** From the first of a channel's, its group's and the file's properties that has scales. Null if none is needed. */
    static @Nullable DoubleUnaryOperator of(List<Attributes> owners, TdmsObject.@Nullable Daqmx raw) throws Unscalable {
        for (Attributes properties : owners) {
            if (properties.text("NI_Scaling_Status").equals("scaled") && raw == null) {
                return null;
            }
            double stated = properties.number("NI_Number_Of_Scales");
            int last = stated > 0
                    ? (int) Math.min(stated, 1000) - 1
                    : properties.all().stream()
                            .map(value -> TYPE.matcher(value.name()))
                            .filter(Matcher::matches)
                            .mapToInt(type -> Integer.parseInt(type.group(1)))
                            .max()
                            .orElse(-1);
            if (last >= 0 && (raw == null || last != raw.scale())) {
                return new TdmsScale(properties, raw).scale(last, 0);
            }
        }
        if (raw != null || owners.get(0).text("NI_Scaling_Status").equals("unscaled")) {
            throw new Unscalable("is unscaled, and the file gives no scale for it");
        }
        return null;
    }

    private DoubleUnaryOperator scale(int number, int depth) throws Unscalable {
        String type = properties.text("NI_Scale[" + number + "]_Scale_Type");
        if (number == -1 || (raw != null && number == raw.scale() && type.isEmpty())) {
            return stored -> stored;
        }
        if (type.isEmpty() || depth > 16) {
            throw new Unscalable("needs a scale " + number + " that the file does not give");
        }
        String prefix = "NI_Scale[" + number + "]_" + type + "_";
        DoubleUnaryOperator step = switch (type) {
            case "Linear" -> polynomial(need(prefix + "Y_Intercept"), need(prefix + "Slope"));
            case "Polynomial" -> polynomial(coefficients(prefix));
            case "Strain" -> strain(prefix);
            default -> throw new Unscalable("has a scale of type " + TextInput.shown(type) + ", which is not applied");
        };
        double source = properties.number(prefix + "Input_Source");
        if (Double.isNaN(source) && number > (raw == null ? 0 : 1)) {
            throw new Unscalable("does not say what its scale " + number + " applies to");
        }
        // All ones stands for the stored values, as a signed or an unsigned number.
        return scale(Double.isNaN(source) ? -1 : (int) (long) source, depth + 1).andThen(step);
    }

    private double need(String name) throws Unscalable {
        double value = properties.number(name);
        if (!Double.isFinite(value)) {
            throw new Unscalable("lacks the property " + name);
        }
        return value;
    }

    private double[] coefficients(String prefix) throws Unscalable {
        double size = properties.number(prefix + "Coefficients_Size");
        DoubleStream.Builder found = DoubleStream.builder();
        for (int i = 0;
                i == 0
                        || i < size
                        || (Double.isNaN(size) && properties.get(prefix + "Coefficients[" + i + "]") != null);
                i++) {
            found.add(need(prefix + "Coefficients[" + i + "]"));
        }
        return found.build().toArray();
    }

    private static DoubleUnaryOperator polynomial(double... coefficients) {
        return x -> {
            double sum = 0;
            for (int i = coefficients.length - 1; i >= 0; i--) {
                sum = sum * x + coefficients[i];
            }
            return sum;
        };
    }

    /** The Wheatstone bridge's equations, by NI-DAQmx's numbers for the full, half and quarter bridges. */
    private DoubleUnaryOperator strain(String prefix) throws Unscalable {
        int bridge = (int) need(prefix + "Configuration");
        double poisson = need(prefix + "Poisson_Ratio");
        double leads = 1 + need(prefix + "Lead_Wire_Resistance") / need(prefix + "Gage_Resistance");
        double unloaded = need(prefix + "Initial_Bridge_Voltage");
        double excitation = need(prefix + "Voltage_Excitation");
        double factor = need(prefix + "Bridge_Shunt_Calibration_Gain_Adjustment") / need(prefix + "Gage_Factor");
        DoubleUnaryOperator ofRatio = switch (bridge) {
            case 10_183 -> ratio -> -ratio;
            case 10_184 -> ratio -> -2 * ratio / (1 + poisson);
            case 10_185 -> ratio -> -2 * ratio / (1 + poisson + ratio * (1 - poisson));
            case 10_188 -> ratio -> -4 * ratio * leads / (1 + poisson + 2 * ratio * (1 - poisson));
            case 10_189 -> ratio -> -2 * ratio * leads;
            case 10_271, 10_272 -> ratio -> -4 * ratio * leads / (1 + 2 * ratio);
            default -> throw new Unscalable("has the unknown bridge configuration " + bridge);
        };
        return volts -> factor * ofRatio.applyAsDouble((volts - unloaded) / excitation);
    }
}
