package org.ropetwin.ingest.live.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.mechanics.BadInputException;

/** One pass over the refused messages, sending each again. */
final class Resend {
    private static final int PAGE = 100;

    private final Refusals refusals;
    private final Intake intake;
    private int sent;
    private int stillRefused;
    private List<String> reasons = List.of();

    private final Predicate<Refusals.Refusal> wanted;

    Resend(Refusals refusals, Intake intake, Predicate<Refusals.Refusal> wanted) {
        this.wanted = wanted;
        this.refusals = refusals;
        this.intake = intake;
    }

    Intake.Resent run(@Nullable String asset, @Nullable String id) {
        finish(intake.catchUp());
        String next = null;
        do {
            Refusals.Page page = refusals.list(asset, next, PAGE);
            List<CompletableFuture<Intake.Receipt>> sending = new ArrayList<>();
            for (Refusals.Refusal refusal : page.refused()) {
                if (id == null ? wanted.test(refusal) : id.equals(refusal.id())) {
                    sending.add(send(refusal, id != null));
                }
            }
            sending.forEach(receipt -> count(finish(receipt)));
            next = id != null && !sending.isEmpty() ? null : page.next();
        } while (next != null);
        if (id != null && sent + stillRefused == 0) {
            throw new BadInputException("id: no refused message has the id " + JsonInput.quoted(id));
        }
        return new Intake.Resent(sent, stillRefused, reasons);
    }

    private CompletableFuture<Intake.Receipt> send(Refusals.Refusal refusal, boolean named) {
        boolean denied = refusal.format().startsWith(Message.DENIED);
        // A sender without the right must not get in with the crowd.
        if (!named && denied) {
            return CompletableFuture.completedFuture(
                    new Intake.Receipt(0, List.of(refusal.reason() + ". It is sent again only by its id")));
        }
        Message message = new Message(
                refusal.source(),
                refusal.topic(),
                refusal.asset(),
                refusal.channel(),
                refusal.format().substring(denied ? Message.DENIED.length() : 0),
                refusal.payload());
        return intake.again(message, Times.parse("time", refusal.time()), named)
                .thenCompose(
                        receipt -> receipt.samples() == 0 && !receipt.problems().isEmpty()
                                ? CompletableFuture.completedFuture(receipt)
                                : refusals.remove(refusal.id()).thenApply(done -> receipt));
    }

    private void count(Intake.Receipt receipt) {
        if (receipt.problems().isEmpty()) {
            sent++;
        } else {
            stillRefused++;
            reasons = Intake.firstFew(Stream.concat(reasons.stream(), receipt.problems().stream()));
        }
    }

    private static <T> T finish(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
