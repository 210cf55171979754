package org.ropetwin.cli.backup;

import java.io.IOException;
import java.io.InputStream;
import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.backup.copy.BackupWriter;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.mechanics.BadInputException;

/** Backs a service up over HTTP. */
final class RemoteBackup {
    /** For a service on this machine, whose disk this may be: twice the usual {@code limits.free-disk}. */
    private static final long KEEP_FREE_BYTES = 512 << 20;

    private RemoteBackup() {}

    static BackupResult make(ServiceClient service, BackupWriter writer) throws IOException {
        return writer.write(
                service.base(),
                out -> {
                    try (InputStream zip = service.open("/backup")) {
                        zip.transferTo(out);
                    }
                },
                name -> {
                    try {
                        return service.open("/backup/archive" + ServiceClient.query("name", name));
                    } catch (BadInputException refused) {
                        throw new IOException(refused.getMessage(), refused);
                    }
                },
                service.isOnThisHost() ? KEEP_FREE_BYTES : 0);
    }
}
