package org.ropetwin.cli.backup;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ropetwin.cli.backup.copy.ArchiveCopies;
import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.backup.copy.BackupWriter;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.cli.serve.DataOptions;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Back up a data folder, whether its service runs or not, or check a backup.")
public final class BackupCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "The zip file to make. The archive's files go into a folder beside it.")
    private Path file = Path.of("");

    @Option(names = "--check", description = "Make nothing: read all of this backup, and check every file.")
    private boolean check;

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private ServiceClient service = new ServiceClient();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws IOException {
        if (check) {
            BackupResult found = Restoration.check(file);
            return BackupText.print(
                    output,
                    found,
                    file + " is whole. Files: " + found.files() + ". Archive files: " + found.archiveFiles() + ".",
                    file + " is not whole:");
        }
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists, and a backup is never written over. Give another name.");
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException(file + ": its folder does not exist.");
        }
        BackupResult done = make(new BackupWriter(file, file.getFileName().toString()));
        return BackupText.print(
                output,
                done,
                "Backed up " + done.data() + " to " + file + ". It holds all the data, so keep it private."
                        + (done.archiveFiles() == 0
                                ? ""
                                : System.lineSeparator() + "It needs " + ArchiveCopies.FOLDER
                                        + "/ beside it. Archive files: " + done.archiveFiles() + ", new: "
                                        + done.newArchiveFiles() + "."),
                "The backup is incomplete. What could be saved is in " + done.archive() + ".");
    }

    private BackupResult make(BackupWriter writer) throws IOException {
        try {
            return service.given()
                    ? RemoteBackup.make(service, writer)
                    : new FolderBackup(data.folder(), writer).make();
        } catch (AccessDeniedException e) {
            throw new BadInputException("No backup was made: no permission for " + e.getFile() + ".", e);
        } catch (IOException e) {
            throw new IOException(
                    "No backup was made. " + (e instanceof FileSystemException ? e.toString() : e.getMessage()) + ".",
                    e);
        }
    }
}
