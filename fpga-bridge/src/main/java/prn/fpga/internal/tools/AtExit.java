package prn.fpga.internal.tools;

/** A shutdown hook, for clean-up that must happen even if Ctrl-C ends the JVM first. Closing it removes the hook. */
public final class AtExit implements AutoCloseable {
    private final Thread hook;

    public AtExit(Runnable action) {
        hook = new Thread(action, "prn-at-exit");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The action is under way.
        }
    }
}
