package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/** One way of reaching a receiver. The message of what it throws is shown to users, so it holds no secret. */
interface AlertTransport {
    Duration TIMEOUT = Duration.ofSeconds(15);

    /** Returns what the receiver said, once it has confirmed. */
    String send(Notification notification) throws IOException;

    /** The receiver works, but turns down this notification; it may well take the next. */
    final class RefusedException extends IOException {
        private static final long serialVersionUID = 1L;

        RefusedException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /** An error does not repeat the address, which may hold a secret. */
    static URI address(Fields fields, String key, String example, String... schemes) {
        String problem = "must be an address like " + example + " (" + String.join(", ", schemes)
                + "), with no user name or password in it";
        try {
            URI address = new URI(fields.text(key).strip());
            if (address.getHost() == null
                    || address.getUserInfo() != null
                    || address.getPort() > 65535
                    || !List.of(schemes).contains(String.valueOf(address.getScheme()))) {
                throw fields.error(key, problem);
            }
            return address;
        } catch (URISyntaxException e) {
            throw fields.error(key, problem);
        }
    }

    /** Why {@link #send} failed. The words of any other exception may hold a secret. */
    static String problem(Exception failure) {
        return failure instanceof IOException
                ? String.valueOf(failure.getMessage())
                : failure.getClass().getName();
    }

    /** The innermost cause that has words. */
    static String reason(Throwable failure) {
        String reason = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            reason = cause.getMessage() == null ? reason : cause.getMessage();
        }
        return reason.strip().replaceAll("\\s+", " ");
    }
}
