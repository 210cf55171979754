package org.ropetwin.cli.models;

import picocli.CommandLine.Command;

/** {@code ropetwin fatigue}, which only holds its subcommands. */
@Command(
        description = "Fit an S-N curve to rope tests; area loss and suitability of locked coil.",
        subcommands = {FitCommand.class, LossCommand.class, SuitabilityCommand.class})
public final class FatigueCommand {}
