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

    UploadTargets(Fleet fleet, Twins twins) {
        this.fleet = fleet;
        this.twins = twins;
    }

    Asset rope(String id) {
        if (twins.find(id).isEmpty() && (!ropesOf(id).isEmpty() || fleet.asset(Structures.key(id)).isPresent())) {
            throw new Problem(
                    HttpStatus.NOT_FOUND,
                    "'" + id + "' is a structure, not an asset. Give the command --structure, or use " + Routes.API
                            + "/structures/{name}/files");
        }
        if (Structures.isKey(id)) {
            throw new Problem(HttpStatus.NOT_FOUND, "That is a structure. Use " + Routes.API + "/structures/{name}/files");
        }
        return twins.asset(id);
    }

    /** One that is only a name in its ropes is given the definition that they imply. */
    UploadTarget structure(String name) {
        Waiting.on(fleet.catchUp());
        List<Asset> ropes = ropesOf(name);
        Optional<Asset> defined = fleet.asset(Structures.key(name));
        if (defined.isEmpty() && ropes.isEmpty()) {
            Set<String> known = new TreeSet<>();
            fleet.structures().forEach(structure -> known.add(Structures.name(structure.id())));
            fleet.assets().stream().map(Asset::structure).filter(Objects::nonNull).forEach(known::add);
            throw new Problem(
                    HttpStatus.NOT_FOUND,
                    "There is no structure '" + name + "'. "
                            + (known.isEmpty() ? "Name it under 'structure' in its ropes" : Spelling.suggest(name, known)));
        }
        return UploadTarget.structure(
                name,
                defined.orElseGet(() -> AssetFile.parseRopeOrStructure(Structures.implied(name, ropes))),
                ropes,
                ropes.stream().map(Asset::id).filter(fleet::retired).collect(Collectors.toSet()));
    }

    private List<Asset> ropesOf(String structure) {
        return fleet.assets().stream().filter(rope -> structure.equals(rope.structure())).toList();
    }
}
