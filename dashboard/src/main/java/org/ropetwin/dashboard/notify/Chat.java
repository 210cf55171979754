package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;

/** Posts to a channel in Slack or Teams. Nothing is signed: the address is the secret. */
final class Chat implements AlertTransport {
    private final Endpoint endpoint;
    private final Function<Notification, Map<String, Object>> body;
    private final Set<Integer> aboutTheBody;

    private Chat(Endpoint endpoint, Function<Notification, Map<String, Object>> body, Set<Integer> aboutTheBody) {
        this.endpoint = endpoint;
        this.body = body;
        this.aboutTheBody = aboutTheBody;
    }

    static Chat slack(Fields fields) {
        return new Chat(
                new Endpoint(fields, "slack", "https://hooks.slack.com/services/..."),
                SlackMessage::of,
                Set.of(400, 413));
    }

    /** A 400 may be about the workflow and not the card, so it gives nothing up. */
    static Chat teams(Fields fields) {
        return new Chat(new Endpoint(fields, "teams", "https://example.org/workflows/..."), TeamsCard::of, Set.of(413));
    }

    @Override
    public String send(Notification notification) throws IOException {
        return endpoint.call(endpoint.post(Json.bytes(body.apply(notification))), aboutTheBody);
    }
}
