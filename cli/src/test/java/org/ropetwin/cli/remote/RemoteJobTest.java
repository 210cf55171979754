package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.ropetwin.cli.Run;

/** A command against a service that answers from a script. */
class RemoteJobTest {
    private static final String RUNNING = "202 {\"id\": \"j1\", \"progress\": 0.5}";
    private static final String ANSWER = "200 {\"events\": []}";
    private static final String UNKNOWN = "404 {\"detail\": \"no such job\"}";
    private static final String QUESTION = "GET /api/v1/assets/stay/events";
    private static final String POLL = "GET /api/v1/jobs/j1";
    private static final String DELETE = "DELETE /api/v1/jobs/j1";

    private final List<String> requests = new CopyOnWriteArrayList<>();

    /** The last answer is given again and again. */
    private Run events(String... answers) throws IOException {
        HttpServer service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        service.createContext("/", exchange -> {
            String answer = answers[Math.min(requests.size(), answers.length - 1)];
            requests.add(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath());
            int status = Integer.parseInt(answer.substring(0, 3));
            exchange.getResponseHeaders()
                    .add("Content-Type", status < 400 ? "application/json" : "application/problem+json");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(answer.substring(4).getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        service.start();
        try {
            return Run.ropetwin(
                    "events",
                    "stay",
                    "--json",
                    "--token",
                    "t",
                    "--to",
                    "http://127.0.0.1:" + service.getAddress().getPort());
        } finally {
            service.stop(0);
        }
    }

    @Test
    void aServiceThatHasNoJobsAnswersAtOnce() throws IOException {
        assertThat(events(ANSWER).json()).hasToString("{\"events\":[]}");
        assertThat(requests).containsExactly(QUESTION);
    }

    @Test
    void aJobIsPolledPastAnInstanceThatLacksItAndThenDeleted() throws IOException {
        assertThat(events(RUNNING, RUNNING, UNKNOWN, RUNNING, ANSWER).json()).hasToString("{\"events\":[]}");
        assertThat(requests).containsExactly(QUESTION, POLL, POLL, POLL, POLL, DELETE);
    }

    @Test
    void aJobsRefusalIsTheCommands() throws IOException {
        Run run = events(RUNNING, "400 {\"detail\": \"asOf: is too early\"}");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("asOf: is too early");
    }

    @Test
    void aJobThatIsGoneIsNotTheUsersFault() throws IOException {
        Run run = events(RUNNING, UNKNOWN);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("no longer has the job");
    }
}
