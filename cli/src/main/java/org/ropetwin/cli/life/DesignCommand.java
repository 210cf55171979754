package org.ropetwin.cli.life;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code ropetwin design}. */
@Command(
        name = "design",
        description = "Work out a design's damage per year from its load cases, or give one, and record it.",
        footer = {
            "",
            "docs/design.md describes the table of cases. Examples:",
            "  ropetwin design cases.csv --asset line.yaml --skip 200s --save design.json",
            "  ropetwin design cases.zip --asset line-a --to http://127.0.0.1:8080",
            "  ropetwin design --damage-per-year 0.004 --segment top-chain --asset line-a --to http://127.0.0.1:8080"
        })
final class DesignCommand extends LoadCasesCommand {
    @Override
    Map<String, @Nullable String> ownKeys() {
        return Map.of("type", "design");
    }
}
