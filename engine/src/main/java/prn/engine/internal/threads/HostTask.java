package prn.engine.internal.threads;

import prn.host.internal.Host;

/** Steps a host, and calls back once when it has finished. Only one thread at a time may use it. */
final class HostTask {
    private final int pair;
    private final Host host;
    private final Runnable finished;
    private Thread thread = Thread.currentThread();
    private boolean done;

    HostTask(int pair, Host host, Runnable finished) {
        this.pair = pair;
        this.host = host;
        this.finished = finished;
    }

    /** Returns the host's index among the pairs of this process. */
    int pair() {
        return pair;
    }

    Host host() {
        return host;
    }

    /** Returns the thread that stepped the host last. From another thread this is approximate. */
    Thread thread() {
        return thread;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean step(int events) {
        if (thread != Thread.currentThread()) {
            thread = Thread.currentThread();
        }
        boolean worked = host.step(events);
        if (!done && host.isDone()) {
            done = true;
            finished.run();
        }
        return worked;
    }
}
