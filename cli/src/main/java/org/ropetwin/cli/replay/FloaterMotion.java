package org.ropetwin.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Option;

/** The options that give a replayed line its floater's motion. */
final class FloaterMotion {
    @Option(
            names = "--structure",
            paramLabel = "FILE",
            description = "The definition of the line's floater. Columns named as its channels are its motion.")
    private @Nullable Path file;

    @Option(
            names = "--structure-events",
            paramLabel = "FILE",
            description = "Statements for the floater, such as a calibration of its motion.")
    private @Nullable Path events;

    boolean given() {
        if (file == null && events != null) {
            throw new BadInputException("--structure-events: needs --structure");
        }
        return file != null;
    }

    Asset floaterOf(Asset line) {
        Path path = Objects.requireNonNull(file);
        if (!EstimatedChannels.areIn(line)) {
            throw new BadInputException("--structure: " + line.id()
                    + " needs both mooring and structure to take its tension from a floater's motion");
        }
        JsonNode document = Documents.read(path);
        Asset floater = new Fields(path.toString(), document)
                .within(() -> AssetFile.parseRopeOrStructure(
                        Structures.definition(Objects.requireNonNull(line.structure()), document)));
        if (MotionSpec.of(floater).isEmpty()) {
            throw new BadInputException(path + ": has no channels of motion, such as surge, sway and heave");
        }
        return floater;
    }

    void state(LocalTwin floater) {
        if (events != null) {
            JsonNode document = Documents.read(events);
            for (JsonNode body : document.isArray() ? document : List.of(document)) {
                new Fields(events.toString(), body).within(() -> floater.state(body, Times.micros(Instant.now())));
            }
        }
    }
}
