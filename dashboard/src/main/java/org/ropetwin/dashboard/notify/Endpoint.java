package org.ropetwin.dashboard.notify;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;

/** An HTTP address. Its path is often its secret, so what is said of it names the host alone. */
final class Endpoint {
    private static final int BYTES_READ = 4096;
    private static final int CHARACTERS_SHOWN = 200;
    /** A part of an address that is shorter than this is a word such as "hook", and no secret. */
    private static final int SHORTEST_SECRET = 6;

    /** Made on first use. */
    private static final class Shared {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(AlertTransport.TIMEOUT)
                .build();
    }

    private final URI address;

    Endpoint(Fields fields, String key, String example) {
        address = AlertTransport.address(fields, key, example, "https", "http");
    }

    HttpRequest.Builder request() {
        return HttpRequest.newBuilder(address).timeout(AlertTransport.TIMEOUT).header("User-Agent", "ropetwin");
    }

    HttpRequest.Builder post(byte[] json) {
        return request().header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofByteArray(json));
    }

    /**
     * Returns what the receiver said, if that was a 2xx.
     *
     * @param aboutTheBody the statuses that turn down this request alone
     */
    String call(HttpRequest.Builder request, Set<Integer> aboutTheBody) throws IOException {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<?> exchange = Shared.CLIENT.sendAsync(request.build(), head -> {
            status.complete(head.statusCode());
            return HttpResponse.BodySubscribers.ofByteArrayConsumer(
                    part -> part.filter(unused -> body.size() < BYTES_READ).ifPresent(body::writeBytes));
        });
        try {
            // The request's timeout ends with the headers, so the body has one of its own.
            CompletableFuture.anyOf(status, exchange).get();
            exchange.get(1, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            if (!status.isDone()) {
                String why = e.getCause() instanceof ConnectException ? "cannot connect" : AlertTransport.reason(e);
                throw new IOException(address.getHost() + ": " + shown(why), e);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while sending");
        } finally {
            exchange.cancel(true);
        }
        int code = status.join();
        String words = shown(body.toString(StandardCharsets.UTF_8));
        String answer = address.getHost() + " answered HTTP " + code + (words.isEmpty() ? "" : ": " + words);
        if (code / 100 != 2) {
            throw aboutTheBody.contains(code)
                    ? new AlertTransport.RefusedException(answer, null)
                    : new IOException(answer);
        }
        return answer;
    }

    /** An error page may repeat the address that was asked for. */
    private String shown(String said) {
        String text = said;
        for (String part : Stream.of(address.getRawPath(), address.getPath(), address.getRawQuery(), address.getQuery())
                .filter(Objects::nonNull)
                .flatMap(whole -> Stream.of(whole.split("[/&=]")))
                .filter(part -> part.length() >= SHORTEST_SECRET)
                .toList()) {
            text = text.replace(part, "***");
        }
        return Wording.cut(Wording.oneLine(text).strip(), CHARACTERS_SHOWN);
    }
}
