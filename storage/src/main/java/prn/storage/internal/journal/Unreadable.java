package prn.storage.internal.journal;

/** The good part of a journal ends here, for the reason in the message. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    Unreadable(String reason) {
        super(reason);
    }
}
