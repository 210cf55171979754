package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HexFormat;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;

/** What must hold of a twin for a definition or a deletion to be taken. Only the twin can tell, since it alone takes them one at a time. */
public final class Preconditions {
    /** Starts the refusal of an edit whose author had not seen the present definition. */
    public static final String CHANGED_MEANWHILE = "The definition was changed meanwhile";

    /** The version of an asset that has no definition. */
    public static final String NO_VERSION = "none";

    private static final String REPLACES = "replaces";

    private Preconditions() {}

    public static String version(JsonNode definition) {
        return HexFormat.of().formatHex(Sha256.digest().digest(Json.bytes(definition)), 0, 10);
    }

    /** The same statement, to be taken only while the definition has this version. */
    public static Event.Statement replacing(String version, Event.Statement statement) {
        return new Event.Statement(
                statement.request(),
                statement.by(),
                statement.body().<ObjectNode>deepCopy().put(REPLACES, version));
    }

    /** Throws unless they hold. Gives the statement as the ledger is to keep it. */
    static Event.Statement checked(TwinState state, Event.Statement statement, Statement said) {
        if (said instanceof Statement.Deletion) {
            requireEmpty(state);
        }
        JsonNode replaces = statement.body().get(REPLACES);
        if (replaces == null || !(said instanceof Statement.Definition definition)) {
            return statement;
        }
        String present = state.defined() && !state.ledger().isDeleted()
                ? version(state.asset().definition())
                : NO_VERSION;
        // The same edit again, after a lost reply, is no conflict.
        if (!present.equals(replaces.asText()) && !present.equals(version(definition.asset()))) {
            throw new BadInputException(CHANGED_MEANWHILE);
        }
        return new Event.Statement(
                statement.request(),
                statement.by(),
                statement.body().<ObjectNode>deepCopy().without(REPLACES));
    }

    private static void requireEmpty(TwinState state) {
        String keep = ". If it was a real rope, retire it instead, which keeps its record in view";
        for (Entry entry : state.ledger().entries()) {
            if (!(entry.isDefinition()
                    || entry.statement() instanceof Statement.Retraction
                    || entry.statement() instanceof Statement.Deletion
                    || entry.statement() instanceof Statement.Withdrawal
                    || state.plan().retractedBy().containsKey(entry.id()))) {
                throw new BadInputException("It cannot be deleted while the " + entry.type() + " '" + entry.id()
                        + "' stands. Retract that first" + keep);
            }
        }
        for (Channel channel : state.asset().sensors()) {
            if (!channel.fromStructure()
                    && !state.signals
                            .get(channel.name())
                            .history()
                            .tally(Period.ALL)
                            .isEmpty()) {
                throw new BadInputException(
                        "It cannot be deleted while " + channel.name() + " holds readings. Withdraw them first" + keep);
            }
        }
    }
}
