package org.pcsp.model;

/** Bad input. The message names the place and the cause, and is fit to show to a user as it is. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same error, inside a wider place such as a file or a constraint. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
