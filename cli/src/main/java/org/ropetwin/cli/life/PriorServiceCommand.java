package org.ropetwin.cli.life;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ropetwin prior-service}. */
@Command(
        name = "prior-service",
        description = "Work out the damage of the years before monitoring from load cases, or give it, and record it.",
        footer = {
            "",
            "docs/design.md describes the table of cases. Examples:",
            "  ropetwin prior-service cases.csv --asset line.yaml --years 9 --save prior.json",
            "  ropetwin prior-service cases.csv --asset line-a --to http://127.0.0.1:8080"
        })
final class PriorServiceCommand extends LoadCasesCommand {
    @Option(names = "--years", paramLabel = "N", description = "How long it lasted.")
    private @Nullable String years;

    @Option(
            names = "--until",
            paramLabel = "DATE",
            description = "Or when it ended, counting from installed. With --to, the default is the first sample.")
    private @Nullable String until;

    @Override
    Map<String, @Nullable String> ownKeys() {
        Map<String, @Nullable String> keys = new HashMap<>(Map.of("type", "prior-service"));
        keys.put("years", years);
        keys.put("until", until);
        return keys;
    }
}
