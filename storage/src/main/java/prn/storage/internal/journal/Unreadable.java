package prn.storage.internal.journal;

/** Thrown where the good part of a journal ends. The message says why. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    Unreadable(String reason) {
        super(reason);
    }
}
