package prn.host.internal;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The run's output could not be written. That happens in a commit action, but is no fault of the model's. */
public final class OutputFailed extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    public OutputFailed(String message, IOException cause) {
        super(message, cause);
    }
}
