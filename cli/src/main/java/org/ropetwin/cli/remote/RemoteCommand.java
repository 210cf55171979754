package org.ropetwin.cli.remote;

import org.ropetwin.cli.Output;
import picocli.CommandLine.Mixin;

/** A command that talks to a running service. */
abstract class RemoteCommand implements Runnable {
    @Mixin
    final ServiceClient service = new ServiceClient();

    @Mixin
    final Output output = new Output();
}
