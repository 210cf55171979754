package org.ropetwin.dashboard.notify;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;

/** Someone to notify, under a name from the {@code notify} section of the configuration. */
public final class Target {
    /** The key that gives a target its kind, and the keys of that kind. */
    private record Medium(String word, List<String> keys, Function<Fields, AlertTransport> transport) {}

    private static final List<Medium> MEDIA = List.of(
            new Medium("webhook", Webhook.KEYS, Webhook::new),
            new Medium("email", Email.KEYS, Email::new),
            new Medium("mqtt", MqttPublisher.KEYS, MqttPublisher::new),
            new Medium("slack", List.of("slack"), Chat::slack),
            new Medium("teams", List.of("teams"), Chat::teams));

    final String name;
    final String kind;
    final AlertTransport transport;
    final Interest interest;
    private final Medium medium;
    private final Fields fields;

    private Target(String name, Fields fields) {
        this.name = name;
        this.fields = fields;
        List<Medium> given =
                MEDIA.stream().filter(each -> fields.has(each.word())).toList();
        fields.allow(Stream.concat(
                        (given.size() == 1 ? given : MEDIA).stream().flatMap(each -> each.keys().stream()),
                        Interest.KEYS.stream())
                .distinct()
                .toArray(String[]::new));
        if (given.size() != 1) {
            throw fields.error(
                    given.isEmpty() ? "webhook" : given.get(1).word(),
                    "a target needs exactly one of webhook, email, mqtt, slack and teams");
        }
        medium = given.get(0);
        kind = medium.word();
        transport = newTransport();
        interest = Interest.read(fields);
    }

    /** Checks the settings, and connects to nothing. */
    public static List<Target> read(Fields section) {
        return section.keys().stream()
                .map(name -> {
                    if (!name.matches("[A-Za-z0-9_-]{1,60}")) {
                        throw section.error(name, "a target's name may hold up to 60 letters, digits, _ and -");
                    }
                    return new Target(name, section.section(name));
                })
                .toList();
    }

    /** A transport serves one thread, and may remember what it is in the middle of. */
    AlertTransport newTransport() {
        return medium.transport().apply(fields);
    }

    @Override
    public String toString() {
        return name + " (" + kind + ")";
    }
}
