package org.ropetwin.mechanics;

/** Input that cannot be used. The message is for the person who gave it: it names the cause and the fix. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
