package org.ropetwin.cli.backup;

import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.output.Output;

/** Prints a result, and gives the exit code. */
final class BackupText {
    private BackupText() {}

    /** {@code whole} is what to say if there are no faults, and {@code incomplete} if there are. */
    static int print(Output output, BackupResult result, String whole, String incomplete) {
        result.warnings().forEach(output::warn);
        output.print(result, out -> {
            if (result.faults().isEmpty()) {
                out.println(whole);
            }
        });
        if (result.faults().isEmpty()) {
            return 0;
        }
        output.err().println("ropetwin: " + incomplete);
        result.faults().forEach(fault -> output.err().println("  " + fault.replace('\u001b', '?')));
        return 1;
    }
}
