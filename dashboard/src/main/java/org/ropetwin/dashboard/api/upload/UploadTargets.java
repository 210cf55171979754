package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.stream.Collectors;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.twin.StructureTwins;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.ingest.upload.UploadTarget;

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
