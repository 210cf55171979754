package org.ropetwin.dashboard.api.upload;

import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.assembly.AssetFile;
import java.util.stream.Collectors;
import org.ropetwin.core.fleet.Fleet;
import io.micronaut.http.HttpStatus;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Routes;
import java.util.Set;
import jakarta.inject.Singleton;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.Structures;
import java.util.TreeSet;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.ingest.upload.UploadTarget;
import org.ropetwin.dashboard.work.Waiting;
/** Finds the rope or structure that a route names. */
@Singleton
final class UploadTargets {
    private final Fleet fleet;
    private final Twins twins;
 private final StructureTwins structures;

    UploadTargets(Fleet fleet, Twins twins, StructureTwins structures) {
 this.structures = structures;
        this.fleet = fleet;
        this.twins = twins;
    }

    Asset rope(String id) {
        if (twins.find(id).isEmpty() && structures.find(id).isPresent()) {
            throw new Problem(
                    HttpStatus.NOT_FOUND,
                    "'" + id + "' is a structure, not an asset. Give the command --structure, or use " + Routes.API
                            + "/structures/{name}/files");
        }
        return twins.asset(id);
    }

    UploadTarget structure(String name) {
        StructureTwins.Found found = structures.structure(name);
        return UploadTarget.structure(
                name,
                found.own(),
                found.ropes(),
                found.ropes().stream().map(Asset::id).filter(fleet::retired).collect(Collectors.toSet()));
    }
}
