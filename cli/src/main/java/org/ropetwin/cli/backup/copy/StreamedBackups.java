package org.ropetwin.cli.backup.copy;

import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.ropetwin.dashboard.BackupDownloads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Zips a cut straight into an answer, so that it takes no room on the service's disk. The caller verifies it. */
public final class StreamedBackups implements BackupDownloads {
    private static final Logger LOG = LoggerFactory.getLogger(StreamedBackups.class);

    private final Path data;
    private final Path cuts;
    private final Cut.Taker taker;

    /** Takes the folder {@code cuts} for its own. */
    public StreamedBackups(Path data, Path cuts, Cut.Taker taker) throws IOException {
        this.data = data;
        this.cuts = cuts;
        this.taker = taker;
        Utils.delete(cuts.toFile());
    }

    @Override
    public InputStream zip() throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(cuts), "");
        try {
            Cut cut = taker.take(folder);
            BackupManifest manifest = BackupManifest.after(cut, data);
            Pipe pipe = Pipe.open();
            Thread sender = new Thread(() -> send(folder, manifest, pipe), "ropetwin-backup-download");
            sender.setDaemon(true);
            sender.start();
            return watched(Channels.newInputStream(pipe.source()), sender);
        } catch (IOException | RuntimeException e) {
            Utils.delete(folder.toFile());
            throw e;
        }
    }

    /** An answer that is never sent may never be closed, and its cut would keep deleted segments on the disk. */
    private static InputStream watched(InputStream zip, Thread sender) {
        AtomicBoolean begun = new AtomicBoolean();
        CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(() -> {
            if (!begun.get()) {
                sender.interrupt();
            }
        });
        return new FilterInputStream(zip) {
            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                begun.set(true);
                return super.read(bytes, from, count);
            }
        };
    }

    private static void send(Path folder, BackupManifest manifest, Pipe pipe) {
        try (OutputStream out = new BufferedOutputStream(Channels.newOutputStream(pipe.sink()), 1 << 16)) {
            try {
                BackupZip.write(folder, manifest.cut(), manifest, out);
            } finally {
                Utils.delete(folder.toFile());
            }
        } catch (IOException e) {
            LOG.warn("A backup was not sent to its end: {}", e.toString());
        }
    }

    @Override
    public @Nullable InputStream archiveFile(String name) throws IOException {
        return BackupSource.read(data).archive(data).open(name);
    }
}
