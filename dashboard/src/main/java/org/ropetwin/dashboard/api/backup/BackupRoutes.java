package org.ropetwin.dashboard.api.backup;

import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.server.types.files.StreamedFile;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.dashboard.BackupDownloads;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Routes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** They only read: a caller never names a place on the service's disk. */
@Controller(Routes.API + "/backup")
@Routes
final class BackupRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(BackupRoutes.class);

    private final @Nullable BackupDownloads backups;

    BackupRoutes(Dashboard.Parts parts) {
        backups = parts.backups();
    }

    @Get
    @Needs(Permission.ADMINISTER)
    HttpResponse<?> zip(Call call) throws IOException {
        call.query();
        BackupDownloads downloads = backups();
        if (call.request().getMethod() == HttpMethod.HEAD) {
            // Micronaut would drop the body without closing it.
            return HttpResponse.ok();
        }
        InputStream zip = downloads.zip();
        LOG.info("{} is fetching a backup", call.by());
        return HttpResponse.ok(new StreamedFile(zip, MediaType.of("application/zip")));
    }

    @Get("/archive")
    @Needs(Permission.ADMINISTER)
    HttpResponse<byte[]> archiveFile(Call call) throws IOException {
        try (InputStream file = backups().archiveFile(call.query("name").text("name"))) {
            if (file == null) {
                throw new Problem(HttpStatus.NOT_FOUND, "The archive has no such file");
            }
            return HttpResponse.ok(file.readAllBytes()).contentType(MediaType.APPLICATION_OCTET_STREAM_TYPE);
        }
    }

    private BackupDownloads backups() {
        if (backups == null) {
            throw new Problem(
                    HttpStatus.NOT_FOUND,
                    "Only the embedded Kafka is backed up this way. docs/backup.md says what to back up on a cluster");
        }
        return backups;
    }
}
