package org.ropetwin.cli.serve;

import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Run the service: ingest, twins and the dashboard, until stopped.")
public final class ServeCommand implements Runnable {
    record Started(
            String url,
            @Nullable String mqtt,
            String data,
            @Nullable String signIn) {}

    @Mixin
    private ServeOptions options = new ServeOptions();

    @Option(
            names = "--sign-in",
            description = "Print a new link that signs you in as admin, in place of the last such link.")
    private boolean signIn;

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        ServiceSettings settings = options.settings();
        try (Service service = Service.start(settings)) {
            String token = service.access()
                    .firstToken()
                    .orElseGet(() -> signIn ? service.access().issueSignIn("sign-in") : null);
            Started started = new Started(
                    service.url(),
                    service.mqttUrl(),
                    settings.data().toString(),
                    token == null ? null : service.url() + "/#token=" + token);
            output.print(started, out -> {
                out.println("ropetwin is ready. Ctrl-C stops it.");
                out.println("  HTTP     " + started.url());
                if (started.mqtt() != null) {
                    out.println("  MQTT     " + started.mqtt());
                }
                out.println("  Data     " + started.data());
                if (started.signIn() != null) {
                    out.println("  Sign in  " + started.signIn());
                    out.println("The link holds an admin token, which is shown only this once.");
                } else if (settings.adminToken == null) {
                    out.println("If you have no token, start again with --sign-in.");
                }
            });
            service.runUntilStopped();
        }
    }
}
