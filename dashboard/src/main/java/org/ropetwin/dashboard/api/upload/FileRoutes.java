package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.api.twin.StructureStatements;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.upload.ColumnMap;
import org.ropetwin.ingest.upload.Pairing;
import org.ropetwin.ingest.upload.ReadUpload;
import org.ropetwin.ingest.upload.SavedMaps;
import org.ropetwin.ingest.upload.UploadReport;
import org.ropetwin.ingest.upload.UploadTarget;
import org.ropetwin.mechanics.BadInputException;

/** Data files for a rope or a structure: see what they would store, try them in a sandbox, or store them. */
@Controller(Routes.API)
@Routes
final class FileRoutes {
    private static final int MOST_AT_ONCE = 8;

    /** Of the progress, the share that reading takes. */
    private static final double READ = 0.25;

    private final Fleet fleet;
    private final Twins twins;
    private final UploadTargets targets;
    private final StructureStatements structures;
    private final Jobs jobs;
    private final ScratchFolder scratch;
    private final SavedMaps maps;
    private final TwinLocks locks = new TwinLocks();
    private final Semaphore places = new Semaphore(MOST_AT_ONCE);

    FileRoutes(
            Fleet fleet,
            Twins twins,
            UploadTargets targets,
            StructureStatements structures,
            Jobs jobs,
            ScratchFolder scratch) {
        this.structures = structures;
        this.fleet = fleet;
        this.twins = twins;
        this.targets = targets;
        this.jobs = jobs;
        this.scratch = scratch;
        maps = new SavedMaps(fleet);
    }

    @Post("/assets/{id}/files")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> toRope(Call call, @PathVariable String id) throws IOException {
        UploadRequest request = UploadRequest.of(call, false);
        Asset rope = targets.rope(id);
        return upload(
                call,
                request,
                request.mode() == UploadRequest.Mode.SANDBOX ? UploadTarget.replay(rope) : UploadTarget.rope(rope));
    }

    @Post("/structures/{name}/files")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> toStructure(Call call, @PathVariable String name) throws IOException {
        return upload(call, UploadRequest.of(call, true), targets.structure(name));
    }

    /** The one kind of file that a sensor's token may send. */
    @Post("/assets/{id}/breaks/log")
    @Needs(Permission.SEND)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> breakLog(Call call, @PathVariable String id) throws IOException {
        call.requireMaySend(id, "wire breaks for '" + id + "'");
        call.query("name", "zone", "date-order");
        UploadRequest request = UploadRequest.of(call, false);
        UploadTarget target = UploadTarget.rope(targets.rope(id));
        byte[] log = call.bytes();
        try (UploadBody body = new UploadBody(scratch.file(), null)) {
            Files.write(body.file(), log);
            return Responses.json(BreakLogUpload.of(fleet, request, target, body, request.options())
                    .orElseThrow(
                            () -> new BadInputException(
                                    request.name()
                                            + ": is no log of wire breaks, which has a time and a position in each row, and the word 'break' in a title or its name"))
                    .take(locks));
        }
    }

    /** The work may outlast the request, so it is the work that gives up the place and the file. */
    private HttpResponse<?> upload(Call call, UploadRequest request, UploadTarget target) throws IOException {
        if (!places.tryAcquire()) {
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Already reading " + MOST_AT_ONCE + " files. Try again when one is done");
        }
        UploadBody body;
        try {
            body = UploadBody.receive(call, request.mapBytes(), scratch);
        } catch (IOException | RuntimeException e) {
            places.release();
            throw e;
        }
        AtomicBoolean taken = new AtomicBoolean();
        try {
            return jobs.answerJson(call, inquiry -> {
                if (taken.getAndSet(true)) {
                    throw new CancellationException();
                }
                try (body) {
                    return take(request, target, body, inquiry);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                } finally {
                    places.release();
                }
            });
        } catch (RuntimeException e) {
            if (!taken.getAndSet(true)) {
                places.release();
                body.close();
            }
            throw e;
        }
    }

    private Object take(UploadRequest request, UploadTarget target, UploadBody body, Inquiry inquiry)
            throws IOException {
        ColumnMap map = Optional.ofNullable(body.map())
                .or(() -> Optional.ofNullable(target.structure()).flatMap(maps::of))
                .orElse(ColumnMap.EMPTY);
        Map<String, String> reading = map.readingWith(request.options());
        Optional<BreakLogUpload> breaks = BreakLogUpload.of(fleet, request, target, body, reading);
        if (breaks.isPresent()) {
            return breaks.get().take(locks);
        }
        try (LoadHistory history = LoadHistory.openUpload(body.file(), request.name(), ReadOptions.of(reading))) {
            history.onProgress(share -> inquiry.report(READ * share));
            Pairing pairing = new Pairing(history, target, map, reading.get("channel"));
            DoubleConsumer progress = share -> inquiry.report(READ + (1 - READ) * share);
            return switch (request.mode()) {
                case SANDBOX -> replay(history, pairing, reading, target.twin());
                case INSPECT -> preview(request, history, pairing, reading, progress);
                case BACK_FILL -> store(request, history, pairing, reading, progress);
            };
        }
    }

    private Sandbox.Replay replay(LoadHistory history, Pairing pairing, Map<String, String> reading, Asset rope)
            throws IOException {
        Answers.Events ledger = Waiting.on(fleet.ask(rope.id(), new Question.Events(Question.When.NOW)));
        try (ReadUpload upload = ReadUpload.of(history, pairing, reading, scratch.file(), false);
                Sandbox sandbox = new Sandbox(rope)) {
            return sandbox.play(upload, history.dated(), ledger);
        }
    }

    private UploadReport preview(
            UploadRequest request,
            LoadHistory history,
            Pairing pairing,
            Map<String, String> reading,
            DoubleConsumer progress)
            throws IOException {
        ReadUpload upload;
        try {
            upload = storable(history, pairing, reading);
        } catch (BadInputException e) {
            return UploadReport.refused(history.inspect(), pairing, reading, String.valueOf(e.getMessage()));
        }
        try (upload) {
            return new Uploader(fleet, twins, request, upload, progress).preview();
        }
    }

    private UploadReport store(
            UploadRequest request,
            LoadHistory history,
            Pairing pairing,
            Map<String, String> reading,
            DoubleConsumer progress)
            throws IOException {
        try (ReadUpload upload = storable(history, pairing, reading)) {
            Uploader uploader = new Uploader(fleet, twins, request, upload, progress);
            UploadReport report = locks.holding(
                    uploader.keys(),
                    () -> progress.accept(0),
                    () -> uploader.store(new UploadWriter(fleet, structures, request.by(), request.reach())));
            if (request.save()) {
                Waiting.on(maps.save(upload.target().name(), pairing.toMap(reading), request.by()));
            }
            return report;
        }
    }

    private ReadUpload storable(LoadHistory history, Pairing pairing, Map<String, String> reading) throws IOException {
        pairing.requireUsable();
        history.requireDates();
        String id = pairing.target().twin().id();
        if (fleet.retired(id)) {
            throw new BadInputException(
                    id + " is retired and takes no more readings. Retract the retirement to add some");
        }
        return ReadUpload.of(history, pairing, reading, scratch.file(), true);
    }
}
