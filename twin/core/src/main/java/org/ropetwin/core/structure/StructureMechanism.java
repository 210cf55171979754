package org.ropetwin.core.structure;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** Lets ropes use their structure's thermometers. */
public final class StructureMechanism implements Mechanism {
    @Override
    public String name() {
        return "structure";
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return !twin.live
                ? Optional.empty()
                : Optional.of(Structures.isKey(twin.id) ? new ValueFeed(twin) : new StructureLink(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new StructureFigures(evaluation.asset(), evaluation.state().live);
    }

    private record StructureFigures(Asset asset, boolean live) implements Figures {
        @Override
        public void assess(Assessments out) {}

        @Override
        public Set<String> needs() {
            return asset.isStructure() ? asset.channels().keySet() : Set.of();
        }

        @Override
        public List<String> notes() {
            return asset.channels().values().stream()
                    .filter(channel -> live && channel.isShared() && channel.measures() == Channel.Measures.TEMPERATURE)
                    .map(channel -> channel.name() + ": comes from the structure " + asset.structure()
                            + ", with its corrections. The rope is taken to be at that temperature, and is given it to within "
                            + Words.number(Thinning.STEP_K) + " K.")
                    .toList();
        }
    }
}
