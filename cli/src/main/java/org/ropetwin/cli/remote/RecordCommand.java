package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "record",
        description = "Record damage, an inspection, a correction or a replacement in a running service.",
        footer = {
            "",
            "Types: damage, inspection, calibration, exclusion, withdrawal, curve, replacement, sensor-replacement, retensioning, pretension, retirement,",
            "lift-off, strand-replacement, reference-period, unmeasured-time, design, prior-service.",
            "The commands design and prior-service count load cases for those two.",
            "docs/events.md lists their keys. Examples:",
            "  ropetwin record stay-12 damage time=2026-05-04 'position=12.5 m' broken=3",
            "  ropetwin record stay-12 calibration channel=T1 from=2026-03-01 gain=0.952381 --preview",
            "  ropetwin record stay-12 --file inspection.yaml",
            "  ropetwin record --structure 'North bridge' withdrawal from=2026-03-01 to=2026-03-02 assets=all"
        })
final class RecordCommand extends StatementCommand {
    @Parameters(
            paramLabel = "ASSET TYPE KEY=VALUE",
            hideParamSyntax = true,
            description =
                    "The asset's id, the type of statement, then its keys. A value may be a YAML list or mapping.")
    List<String> words = List.of();

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Take the statement, or some of its keys, from YAML or JSON.")
    @Nullable
    Path file;

    @Override
    List<String> words() {
        return words;
    }

    @Override
    ObjectNode statement(List<String> ownWords) {
        List<String> keys = new ArrayList<>(ownWords);
        if (!keys.isEmpty() && !keys.get(0).contains("=")) {
            keys.set(0, "type=" + keys.get(0));
        }
        return Assignments.read(file, keys);
    }
}
