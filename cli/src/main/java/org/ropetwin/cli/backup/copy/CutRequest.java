package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;

/**
 * A command's request for a cut, made through the data folder, so that only its owner can ask. The command copies the cut
 * itself, with its own rights. It locks {@code cuts/ID.wanted} for as long as it needs the files, and {@link CutDesk} answers
 * with {@code cuts/ID/} and then {@code cuts/ID.answer}.
 */
public final class CutRequest implements AutoCloseable {
    static final String FOLDER = "cuts";
    static final String WANTED = ".wanted";
    static final String ANSWER = ".answer";

    record Answer(@Nullable Cut cut, @Nullable String failure) {}

    private final Path folder;
    private final FileChannel held;

    private CutRequest(Path folder, FileChannel held) {
        this.folder = folder;
        this.held = held;
    }

    /** Null if no service that could answer has got that far in this folder. */
    public static @Nullable CutRequest make(Path data) throws IOException {
        if (!Files.isDirectory(data.resolve(FOLDER))) {
            return null;
        }
        Path folder = data.resolve(FOLDER).resolve(UUID.randomUUID().toString());
        Path draft = Files.createFile(Path.of(folder + ".new"));
        Drafts.letTheServiceRead(draft);
        FileChannel held = FileChannel.open(draft, StandardOpenOption.WRITE);
        try {
            held.lock();
            Files.move(draft, Path.of(folder + WANTED));
            return new CutRequest(folder, held);
        } catch (IOException e) {
            held.close();
            throw e;
        }
    }

    /** Where the cut's files are. */
    public Path folder() {
        return folder;
    }

    /** Null until the service has answered. */
    public @Nullable Cut answer() throws IOException {
        Path file = Path.of(folder + ANSWER);
        if (!Files.exists(file)) {
            return null;
        }
        Answer answer = Json.read(Files.readAllBytes(file), Answer.class);
        if (answer.cut() == null) {
            throw new IOException(answer.failure());
        }
        return answer.cut();
    }

    /** The service then clears it away. */
    @Override
    public void close() throws IOException {
        held.close();
    }
}
