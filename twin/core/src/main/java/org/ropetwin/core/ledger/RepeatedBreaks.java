package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;

/** Finds the entry that a list of wire breaks says again, so that a message or a file sent twice is one entry. */
final class RepeatedBreaks {
    private RepeatedBreaks() {}

    /**
     * A message stays retracted, since brokers and loggers repeat themselves unasked. A file that is sent again counts again.
     *
     * @throws BadInputException if the same file stands, and was read in another way
     */
    static Optional<Ledger.Added> in(Ledger ledger, JsonNode body) {
        Plan plan = ledger.plan().orElse(null);
        if (plan == null
                || (body.hasNonNull("id") && !body.has("file"))
                || !body.path("type").asText().equals("breaks")
                || body.has("assets")) {
            return Optional.empty();
        }
        JsonNode hash = body.path("file").path("sha256");
        for (Entry entry : ledger.entries()) {
            if (!(entry.statement() instanceof Statement.WireBreaks)
                    || !entry.body().path("file").path("sha256").equals(hash)) {
                continue;
            }
            boolean alike = entry.body().path("breaks").equals(body.path("breaks"));
            String retraction = plan.retractedBy().get(entry.id());
            if (alike && retraction == null) {
                return Optional.of(new Ledger.Added(ledger, entry, Reply.Outcome.UNCHANGED, List.of()));
            } else if (alike && hash.isMissingNode()) {
                return Optional.of(new Ledger.Added(
                        ledger,
                        entry,
                        Reply.Outcome.UNCHANGED,
                        List.of("These breaks were retracted, and do not count. To count them again, retract '"
                                + retraction + "'.")));
            } else if (retraction == null && !hash.isMissingNode()) {
                throw new BadInputException("file: the same content is in the ledger as '" + entry.id()
                        + "', and was read in another way, such as in another zone. Retract that first");
            }
        }
        return Optional.empty();
    }
}
