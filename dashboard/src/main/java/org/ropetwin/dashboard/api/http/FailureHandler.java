package org.ropetwin.dashboard.api.http;

import io.micronaut.context.annotation.Primary;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.exceptions.BufferLengthExceededException;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.http.server.exceptions.response.Error;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Collectors;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.ingest.live.intake.UnknownAssetException;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever went wrong into a problem document, telling the caller's fault from ours. */
@Singleton
final class FailureHandler implements ExceptionHandler<Exception, HttpResponse<byte[]>> {
    private static final Logger LOG = LoggerFactory.getLogger(FailureHandler.class);

    @Override
    @SuppressWarnings("rawtypes")
    public HttpResponse<byte[]> handle(HttpRequest request, Exception failure) {
        return problem(request, failure).response();
    }

    private static Problem problem(HttpRequest<?> request, Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof Problem problem) {
            return problem;
        } else if (failure instanceof CompletionException && failure.getCause() != null) {
            return problem(request, failure.getCause());
        } else if (failure instanceof UnknownAssetException) {
            return new Problem(HttpStatus.NOT_FOUND, message);
        } else if (failure instanceof BadInputException) {
            return Problem.badInput(message);
        } else if (failure instanceof UnavailableException) {
            return new Problem(HttpStatus.SERVICE_UNAVAILABLE, message);
        } else if (failure instanceof CancellationException) {
            return new Problem(HttpStatus.GONE, "The work was cancelled");
        } else if (failure instanceof RejectedExecutionException) {
            return new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Already serving " + RequestThreads.MOST + " requests. Try again shortly");
        } else if (failure instanceof ContentLengthExceededException
                || failure instanceof BufferLengthExceededException) {
            return new Problem(HttpStatus.REQUEST_ENTITY_TOO_LARGE, message);
        }
        // The query is left out, since InfluxDB clients put their token there.
        LOG.error("{} {} failed", request.getMethodName(), request.getPath(), failure);
        return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause");
    }

    /** The same for what Micronaut refuses by itself, such as an unknown path or method. */
    @Singleton
    @Primary
    static final class OfTheServer implements ErrorResponseProcessor<byte[]> {
        @Override
        public MutableHttpResponse<byte[]> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
            String detail = response.getStatus() == HttpStatus.NOT_FOUND
                    ? "There is no such route. They are listed at /api-docs/"
                    : context.getErrors().stream().map(Error::getMessage).collect(Collectors.joining("\n"));
            return new Problem(response.getStatus(), detail).describe(response);
        }
    }
}
