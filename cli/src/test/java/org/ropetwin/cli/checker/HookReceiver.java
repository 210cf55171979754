package org.ropetwin.cli.checker;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** A webhook on loopback, which notes all that it is given. */
public final class HookReceiver implements AutoCloseable {
    record Body(String id, String kind, PublicApi.Revision alert) {}

    /** One that was not {@code answered} is not delivered, and must come again. */
    record Given(String headerId, Body body, boolean answered) {}

    private final HttpServer server;
    private final Queue<Given> given = new ConcurrentLinkedQueue<>();
    private final AtomicReference<CompletableFuture<HttpExchange>> wanted = new AtomicReference<>();

    public HookReceiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::take);
        server.start();
    }

    private void take(HttpExchange exchange) throws IOException {
        Body body = PublicApi.JSON.readValue(exchange.getRequestBody().readAllBytes(), Body.class);
        CompletableFuture<HttpExchange> holder = isNewsOfTheService(body) ? null : wanted.getAndSet(null);
        given.add(new Given(exchange.getRequestHeaders().getFirst("webhook-id"), body, holder == null));
        if (holder == null) {
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        } else {
            holder.complete(exchange);
        }
    }

    private static boolean isNewsOfTheService(Body body) {
        return body.kind().equals("service");
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    /** Runs a fault while the next notification waits for its answer, and then hangs up on that. */
    public void duringTheNext(Duration patience, Runnable fault) {
        CompletableFuture<HttpExchange> holder = new CompletableFuture<>();
        wanted.set(holder);
        HttpExchange held =
                holder.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS).join();
        fault.run();
        held.close();
    }

    List<Given> about(String asset) {
        return given.stream()
                .filter(each -> each.body().alert().asset().equals(asset))
                .toList();
    }

    /** The rule of each notification that is about none of these assets. For news of the service, that is {@code service}. */
    public List<String> rulesBeside(List<String> assets) {
        return given.stream()
                .map(each -> each.body().alert())
                .filter(alert -> !assets.contains(alert.asset()))
                .map(PublicApi.Revision::rule)
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
