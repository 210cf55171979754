package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.kafka.common.utils.Utils;
import org.ropetwin.core.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's side of a {@link CutRequest}. It also clears away the cuts of commands that have ended, however they did. */
public final class CutDesk implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CutDesk.class);
    private static final long LOOK_MILLIS = 200;

    private final Path folder;
    private final Cut.Taker taker;
    private final Timer timer = new Timer("ropetwin-cuts", true);
    private boolean failing;

    public CutDesk(Path data, Cut.Taker taker) throws IOException {
        folder = Files.createDirectories(data.resolve(CutRequest.FOLDER));
        this.taker = taker;
    }

    public Path folder() {
        return folder;
    }

    public void start() {
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        look();
                    }
                },
                0,
                LOOK_MILLIS);
    }

    private void look() {
        try (DirectoryStream<Path> requests =
                Files.newDirectoryStream(Files.createDirectories(folder), "????????-*" + CutRequest.WANTED)) {
            for (Path request : requests) {
                String name = request.getFileName().toString();
                Path cut = folder.resolve(name.substring(0, name.length() - CutRequest.WANTED.length()));
                Path answer = Path.of(cut + CutRequest.ANSWER);
                if (!held(request)) {
                    Utils.delete(cut.toFile());
                    Files.deleteIfExists(Path.of(cut + ".new"));
                    Files.deleteIfExists(answer);
                    Files.delete(request);
                } else if (!Files.exists(answer)) {
                    Files.move(Files.write(Path.of(cut + ".new"), Json.bytes(answer(cut))), answer);
                }
            }
            failing = false;
        } catch (IOException | RuntimeException e) {
            if (!failing) {
                LOG.warn("A request for a backup in {} cannot be answered: {}", folder, e.toString());
            }
            failing = true;
        }
    }

    private CutRequest.Answer answer(Path cut) {
        try {
            Utils.delete(cut.toFile());
            return new CutRequest.Answer(taker.take(Files.createDirectory(cut)), null);
        } catch (IOException | RuntimeException e) {
            return new CutRequest.Answer(null, "The service could not set its data aside: " + e);
        }
    }

    private static boolean held(Path request) throws IOException {
        try (FileChannel channel = FileChannel.open(request, StandardOpenOption.READ)) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        }
    }

    @Override
    public void close() {
        timer.cancel();
    }
}
