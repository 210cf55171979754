package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.dashboard.api.upload.MapRoutes;
import org.ropetwin.ingest.upload.ColumnMap;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "map",
        description = "Show, save or forget how a structure's files are read and where their columns go.")
final class MapCommand extends RemoteCommand {
    @Parameters(index = "0", paramLabel = "STRUCTURE", description = "Its name.")
    String structure = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "A map to save. 'ropetwin upload --propose' drafts one.")
    @Nullable
    Path file;

    @Option(names = "--forget", description = "Remove the saved map.")
    boolean forget;

    @Override
    public void run() {
        String path = ServiceClient.path("/structures/%s/map", structure);
        if (forget && file != null) {
            throw new BadInputException("--forget: takes no file");
        }
        if (forget) {
            service.delete(path);
        }
        JsonNode answer = file == null ? service.get(path) : service.put(path, Json.bytes(Documents.read(file)));
        print(answer, MapRoutes.Mapping.class, (mapping, out) -> {
            ColumnMap map = mapping.map();
            if (map == null) {
                out.println(
                        "# No map is saved. A column goes to the structure's channel of its name, or to the rope with that id.");
            } else {
                MapText.print(map, out);
            }
        });
    }
}
