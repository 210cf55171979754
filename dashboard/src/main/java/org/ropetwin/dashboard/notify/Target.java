package org.ropetwin.dashboard.notify;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;

/** Someone to notify, under a name from the {@code notify} section of the configuration. */
public final class Target {
    private static final List<String> KINDS = List.of("webhook", "email", "mqtt");

    final String name;
    final String kind;
    final AlertTransport transport;
    private final Severity least;

    private Target(String name, Fields fields) {
        this.name = name;
        List<String> kinds = KINDS.stream().filter(fields::has).toList();
        if (kinds.size() != 1) {
            fields.allow(Stream.of(Webhook.KEYS, Email.KEYS, MqttPublisher.KEYS)
                    .flatMap(List::stream)
                    .distinct()
                    .toArray(String[]::new));
            throw fields.error(
                    kinds.isEmpty() ? "webhook" : kinds.get(1),
                    "a target needs exactly one of webhook, email and mqtt");
        }
        kind = kinds.get(0);
        transport = switch (kind) {
            case "webhook" -> new Webhook(fields);
            case "email" -> new Email(fields);
            default -> new MqttPublisher(fields);
        };
        least = fields.has("severity") ? fields.choice("severity", Severity.class) : Severity.INFO;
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

    boolean wants(Alert alert) {
        return alert.announce() && !least.above(alert.severity());
    }

    @Override
    public String toString() {
        return name + " (" + kind + ")";
    }
}
