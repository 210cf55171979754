package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;

/** A bridge's files by command, with a real service. The data is simulated. */
@ExtendWith(Site.Shared.class)
class UploadJobsIT {
    private final Site site;

    UploadJobsIT(Site site) {
        this.site = site;
    }

    private static String day(int day, int minutes) {
        return IntStream.range(0, minutes)
                .mapToObj(i -> "2025-03-%02d 12:%02d:00;%d;%d000\n".formatted(day, i, 2000 + day * i, 2100 - day * i))
                .collect(Collectors.joining("", "Time;UP1_Force [kN];Stay 2 [N]\n", ""));
    }

    @Test
    void aProposedMapIsSavedAndAWatchedFolderGoesOnWithIt(@TempDir Path folder) throws IOException {
        List.of("UP1", "UP2").forEach(id -> site.define(id, Ropes.CHAIN + "structure: Upper pier\n"));
        Path logger = Files.createDirectory(folder.resolve("logger"));
        Files.writeString(logger.resolve("1.csv"), day(1, 30));
        Files.writeString(logger.resolve("2.csv"), day(2, 30));
        Object[] pier = {"--structure", "Upper pier"};
        assertThat(site.runWith(Served.TOKEN, "upload", pier, logger).exit()).isEqualTo(2);

        Path map = Files.writeString(
                folder.resolve("map.yaml"),
                site.run("upload", pier, logger, "--zone", "Europe/Oslo", "--propose")
                        .out());
        JsonNode stored = site.json("upload", pier, logger, "--map", map, "--save");
        assertThat(stored.at("/counts/new").asInt()).isEqualTo(120);
        assertThat(site.run("map", "Upper pier").out()).contains("zone: Europe/Oslo", "\"Stay 2\": UP2/T");

        Files.writeString(logger.resolve("2.csv"), day(2, 40));
        Files.writeString(logger.resolve("3.csv"), day(3, 30).replace(";2030;", ";20x0;"));
        Files.writeString(logger.resolve("4.csv"), day(4, 30));
        Object[] once = {logger, "--once", "--settle", "10ms", "--state", folder.resolve("state.json")};
        Run watched = site.runWith(Served.TOKEN, "watch", pier, once);
        assertThat(watched.exit()).isEqualTo(2);
        assertThat(watched.out()).contains("2.csv: Samples: 20 new, 60 repeated");
        assertThat(site.twin("UP2").path("samples").asInt()).isEqualTo(100);
        assertThat(site.get("/file-problems").toString()).contains("3.csv, line 12");

        Files.writeString(logger.resolve("3.csv"), day(3, 30));
        assertThat(site.json("watch", pier, once).path("files")).hasSize(1);
        assertThat(site.twin("UP1").path("samples").asInt()).isEqualTo(130);
        assertThat(site.get("/file-problems").path("problems")).isEmpty();
    }
}
