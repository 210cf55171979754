package org.ropetwin.core.assembly;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.bridge.BridgeMechanism;
import org.ropetwin.core.bridge.StayMechanism;
import org.ropetwin.core.budget.BudgetMechanism;
import org.ropetwin.core.chain.ChainMechanism;
import org.ropetwin.core.conductor.ConductorMechanism;
import org.ropetwin.core.design.DesignMechanism;
import org.ropetwin.core.estimate.EstimateMechanism;
import org.ropetwin.core.fatigue.FatigueMechanism;
import org.ropetwin.core.floater.FloaterMechanism;
import org.ropetwin.core.force.ForceMechanism;
import org.ropetwin.core.forecast.ForecastMechanism;
import org.ropetwin.core.inspection.InspectionMechanism;
import org.ropetwin.core.line.LineMechanism;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.MechanismSet;
import org.ropetwin.core.overload.OverloadMechanism;
import org.ropetwin.core.reliability.ReliabilityMechanism;
import org.ropetwin.core.sensor.SensorMechanism;
import org.ropetwin.core.socket.SocketMechanism;
import org.ropetwin.core.strength.StrengthMechanism;
import org.ropetwin.core.structure.StructureMechanism;
import org.ropetwin.core.twin.TwinRule;
import org.ropetwin.core.vibration.VibrationMechanism;

/** The one list of what every twin is made of. */
public final class Mechanisms {
    private static final List<Mechanism> BUILT_IN = List.of(
            new FatigueMechanism(),
            new EstimateMechanism(),
            new BudgetMechanism(),
            new StrengthMechanism(),
            new ChainMechanism(),
            new DesignMechanism(),
            new ForecastMechanism(),
            new ReliabilityMechanism(),
            new OverloadMechanism(),
            new SocketMechanism(),
            new ConductorMechanism(),
            new VibrationMechanism(),
            new ForceMechanism(),
            new StayMechanism(),
            new StructureMechanism(),
            new SensorMechanism(),
            new LineMechanism(),
            new InspectionMechanism());

    /** A test adds one of its own by naming its class in this system property. It is no interface for users. */
    private static final String FOR_TESTS = "ropetwin.test.mechanism";

    public static final MechanismSet ALL = new MechanismSet(
            Stream.concat(
                            BUILT_IN.stream(),
                            Stream.ofNullable(System.getProperty(FOR_TESTS)).map(Mechanisms::make))
                    .toList(),
            new Overview());

    private static final MechanismSet OF_STRUCTURES = new MechanismSet(
            List.of(new StructureMechanism(), new FloaterMechanism(), new BridgeMechanism(), new SensorMechanism()),
            new Overview());

    private Mechanisms() {}

    /** By an asset's id, or a structure's key. */
    public static MechanismSet of(String twin) {
        return Structures.isKey(twin) ? OF_STRUCTURES : ALL;
    }

    /** Of every alert that a rope or a structure can raise, in alphabetical order. */
    public static List<String> ruleNames() {
        return Stream.concat(
                        Stream.concat(ALL.list().stream(), OF_STRUCTURES.list().stream())
                                .flatMap(mechanism -> mechanism.rules().stream()),
                        Stream.of(TwinRule.values()))
                .map(Rule::word)
                .distinct()
                .sorted()
                .toList();
    }

    private static Mechanism make(String name) {
        try {
            return Class.forName(name)
                    .asSubclass(Mechanism.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(FOR_TESTS + " names no mechanism: " + name, e);
        }
    }
}
