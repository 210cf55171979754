package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.file.AssetHistory;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.mechanics.BadInputException;

/** Data files: see how one reads, try it in a sandbox, or back-fill it. */
@Controller(Routes.API)
@Routes
public final class FileRoutes {
    private static final int MOST_AT_ONCE = 8;
    private static final String[] PARAMETERS =
            Stream.concat(Stream.of("name", "mode"), ReadOptions.NAMES.stream()).toArray(String[]::new);

    private final Fleet fleet;
    private final Twins twins;
    private final ScratchFolder scratch;
    private final Semaphore places = new Semaphore(MOST_AT_ONCE);

    FileRoutes(Fleet fleet, Twins twins, ScratchFolder scratch) {
        this.fleet = fleet;
        this.twins = twins;
        this.scratch = scratch;
    }

    enum Mode {
        BACK_FILL,
        INSPECT,
        SANDBOX
    }

    /** {@code problem} is why the file cannot be back-filled as it is read now. */
    public record Inspection(
            ReadSummary read,
            List<String> channels,
            @Nullable String problem) {}

    public record Stored(ReadSummary read, List<String> channels, long samples) {}

    @Post("/assets/{id}/files")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> upload(Call call, @PathVariable String id) throws IOException {
        Fields query = call.query(PARAMETERS);
        Mode mode = query.has("mode") ? query.choice("mode", Mode.class) : Mode.BACK_FILL;
        Map<String, String> given = new HashMap<>();
        ReadOptions.NAMES.stream()
                .filter(query::has)
                .forEach(name -> given.put(name, query.node().get(name).asText()));
        ReadOptions options = ReadOptions.of(given);
        Asset asset = twins.asset(id);
        if (call.header(HttpHeaders.CONTENT_TYPE).startsWith("multipart/")) {
            throw new Problem(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file's own bytes, not a form. With curl, use --data-binary @FILE");
        }
        Path file = scratch.file();
        if (!places.tryAcquire()) {
            Files.delete(file);
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Already reading " + MOST_AT_ONCE + " files. Try again when one is done");
        }
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                call.copyTo(out, Math.min(call.limits().uploadBytes(), scratch.room()));
            }
            try (LoadHistory history =
                    LoadHistory.openUpload(file, query.optionalText("name").orElse("The file"), options)) {
                return Responses.json(
                        switch (mode) {
                            case BACK_FILL -> backFill(history, asset);
                            case INSPECT -> inspect(history, asset);
                            case SANDBOX -> replay(history, asset);
                        });
            }
        } finally {
            places.release();
            Files.deleteIfExists(file);
        }
    }

    private Sandbox.Replay replay(LoadHistory history, Asset asset) throws IOException {
        Answers.Events ledger = Waiting.on(fleet.ask(asset.id(), new Question.Events(Question.When.NOW)));
        try (Sandbox sandbox = new Sandbox(asset)) {
            return sandbox.play(new AssetHistory(history, asset), history.dated(), ledger, scratch);
        }
    }

    private Inspection inspect(LoadHistory history, Asset asset) {
        try {
            AssetHistory matched = storable(history, asset);
            return new Inspection(check(matched, asset), matched.channels(), null);
        } catch (BadInputException e) {
            return new Inspection(history.inspect(), List.of(), e.getMessage());
        }
    }

    /** Reads the file twice, so that a fault in its last line stores nothing. */
    private Stored backFill(LoadHistory history, Asset asset) {
        AssetHistory matched = storable(history, asset);
        check(matched, asset);
        BackFill feed = new BackFill(fleet, asset.id());
        ReadSummary read = matched.read(feed);
        feed.finish();
        twins.awaitRecount(asset.id());
        return new Stored(
                read,
                matched.channels(),
                read.channels().stream().mapToLong(ReadSummary.Channel::samples).sum());
    }

    private static ReadSummary check(AssetHistory matched, Asset asset) {
        return matched.read((channel, block) -> Intake.screen(asset.channel(channel), block));
    }

    private AssetHistory storable(LoadHistory history, Asset asset) {
        AssetHistory matched = new AssetHistory(history, asset);
        history.requireDates();
        if (fleet.retired(asset.id())) {
            throw new BadInputException(
                    asset.id() + " is retired and takes no more readings. Retract the retirement to add some");
        }
        return matched;
    }
}
