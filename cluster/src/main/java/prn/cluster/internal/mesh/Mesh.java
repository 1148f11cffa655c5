package prn.cluster.internal.mesh;

import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/**
 * This process's links to all the other processes. Any thread that finds the mesh free pumps it: normally a host's
 * thread, between two steps. A background thread pumps it too, so the links survive a long event. Handlers and tasks
 * run under the mesh's lock, and must not block.
 *
 * <p>The first failure, here or in another process, is kept as the mesh's {@link #fault}. Every later pump throws it.
 */
public final class Mesh implements AutoCloseable {
    private static final long BACKGROUND_PUMP_NS = 4_000_000;
    private static final int FRAGMENTS_PER_PUMP = 64;

    /** The longest that a closing process waits for the others to receive its last frames. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);

    /** Reads one frame. The buffer is valid only until the handler returns. */
    public interface Handler {
        void take(int from, ByteBuffer body);
    }

    /** Work that runs in every pump. It sends what is due, and returns whether there was anything. */
    public interface Task {
        boolean run(long nowNs);
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final AeronTransport transport;
    private final int node;
    private final FailureDetector detector;
    private final List<Link> links = new ArrayList<>();

    /** The links, by Aeron session. The first stream to greet as a node is that node's, and any other is ignored. */
    private final Int2ObjectHashMap<Link> bySession = new Int2ObjectHashMap<>();

    private final Map<Frame, Handler> handlers = new EnumMap<>(Frame.class);

    private final FragmentHandler receiver = this::receive;
    private final List<Task> tasks = new ArrayList<>();
    private final CompletableFuture<Throwable> fault = new CompletableFuture<>();
    private final Consumer<RuntimeException> faults = fault::complete;
    private IntConsumer beforeFrame = to -> {};
    private boolean toldOfFault;
    private volatile boolean closed;

    public Mesh(AeronTransport transport, int node, FailureDetector detector) {
        this.transport = transport;
        this.node = node;
        this.detector = detector;
        IntStream.range(0, detector.nodes())
                .filter(other -> other != node)
                .forEach(other -> links.add(new Link(node, other, transport.publication(other))));
        Stream.of(Frame.values()).forEach(kind -> on(kind, (from, body) -> require(false)));
        on(Frame.HEARTBEAT, (from, body) -> {});
        on(Frame.BYE, (from, body) -> link(from).gone = true);
        on(Frame.CONTROL, (from, body) -> link(from).controlPieces.add(rest(body)));
        on(Frame.ABORT, (from, body) -> toldOfFault |= fault.complete(Aborts.decode(body)));
        Thread background = new Thread(this::pumpInBackground, "prn-mesh");
        background.setDaemon(true);
        background.start();
    }

    public int node() {
        return node;
    }

    public int nodes() {
        return detector.nodes();
    }

    /** Returns the numbers of the other nodes. */
    public int[] others() {
        return links.stream().mapToInt(link -> link.node).toArray();
    }

    public String nameOf(int other) {
        return detector.nameOf(other);
    }

    public void on(Frame kind, Handler handler) {
        locked(() -> handlers.put(kind, handler));
    }

    public void add(Task task) {
        locked(() -> tasks.add(task));
    }

    /** Sets a listener that is given the receiving node before each frame is begun. It may send a frame of its own. */
    public void beforeEachFrame(IntConsumer listener) {
        locked(() -> beforeFrame = listener);
    }

    /** Runs some work while no handler or task runs. Any thread may call this. */
    public void locked(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    /**
     * Begins a frame, and returns the buffer into which the caller must put its body at once. Call it under the lock.
     */
    public ByteBuffer frame(int to, Frame kind, int length) {
        beforeFrame.accept(to);
        return link(to).frame(kind, length);
    }

    /** Sends a frame. Any thread. */
    public void send(int to, Frame kind, byte[] body) {
        locked(() -> frame(to, kind, body.length).put(body));
    }

    /** Returns how many bytes for a node are waiting for room in Aeron. */
    public int backlog(int to) {
        return link(to).backlog();
    }

    public long bytesSent() {
        return links.stream().mapToLong(link -> link.bytesSent).sum();
    }

    /** Returns the nodes whose greeting has not arrived yet, or to which this node's greeting has not been sent. */
    public List<Integer> missing() {
        return links.stream()
                .filter(link -> !link.greeted || link.bytesSent == 0)
                .map(link -> link.node)
                .toList();
    }

    public static byte[] rest(ByteBuffer body) {
        byte[] bytes = new byte[body.remaining()];
        body.get(bytes);
        return bytes;
    }

    /** Rejects a malformed frame. Call it from within the frame's handler. */
    public static void require(boolean sensible) {
        if (!sensible) {
            throw new BufferUnderflowException();
        }
    }

    Link link(int other) {
        return links.get(other < node ? other : other - 1);
    }

    /** Completes with the fault, if there ever is one. */
    public CompletableFuture<Throwable> fault() {
        return fault;
    }

    /** Receives and sends, unless another thread is doing so, and returns whether anything moved. */
    public boolean pump() {
        boolean worked = tryToWork();
        if (fault.isDone()) {
            throw unchecked(fault.join());
        }
        return worked;
    }

    public static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    /** Pumps until a condition holds. */
    public void await(BooleanSupplier condition) {
        IdleStrategy idle = new BackoffIdleStrategy(0, 100, 50_000, 1_000_000);
        while (!condition.getAsBoolean()) {
            idle.idle(pump() ? 1 : 0);
        }
    }

    private void pumpInBackground() {
        while (!closed) {
            tryToWork();
            LockSupport.parkNanos(BACKGROUND_PUMP_NS);
        }
    }

    private boolean tryToWork() {
        if (lock.isLocked() || !lock.tryLock()) {
            return false;
        }
        try {
            // Aeron's memory is unmapped once it is closed.
            return !closed && work(System.nanoTime());
        } catch (RuntimeException | Error e) {
            fault.complete(e);
            return false;
        } finally {
            lock.unlock();
        }
    }

    private boolean work(long nowNs) {
        detector.look(nowNs);
        transport.work(nowNs);
        boolean worked = transport.poll(receiver, FRAGMENTS_PER_PUMP) > 0;
        for (int index = 0; worked && index < links.size(); index++) {
            deliver(links.get(index));
        }
        if (!worked) {
            detector.judge(links, faults);
        }
        for (int index = 0; index < tasks.size() && !fault.isDone(); index++) {
            worked |= tasks.get(index).run(nowNs);
        }
        boolean sent = false;
        for (int index = 0; index < links.size(); index++) {
            Link link = links.get(index);
            if (transport.isUdp()) {
                detector.beat(link, nowNs);
            }
            sent |= link.offer();
        }
        if (sent) {
            transport.work(nowNs);
        }
        return worked || sent;
    }

    private void receive(DirectBuffer fragment, int offset, int length, Header header) {
        Link link = bySession.get(header.sessionId());
        if (link != null) {
            link.take(fragment, offset, length);
            return;
        }
        boolean isFirst = header.termId() == header.initialTermId() && header.termOffset() == 0;
        int from = isFirst ? Link.senderOf(fragment, offset, length) : -1;
        if (from >= 0 && from < nodes() && from != node && !link(from).greeted) {
            link(from).greeted = true;
            bySession.put(header.sessionId(), link(from));
            link(from).take(fragment, offset + Link.GREETING_BYTES, length - Link.GREETING_BYTES);
        }
    }

    private void deliver(Link link) {
        try {
            link.deliver(handlers);
        } catch (BufferUnderflowException e) {
            fault.complete(Aborts.lost(nameOf(link.node) + " has sent a frame that makes no sense"));
        }
    }

    /** Tells the other nodes of a failure, unless it came from one of them. */
    public void abort(Throwable failure) {
        locked(() -> {
            fault.complete(failure);
            if (!toldOfFault) {
                toldOfFault = true;
                links.forEach(link -> send(link.node, Frame.ABORT, Aborts.encode(failure, nameOf(node))));
            }
        });
    }

    /**
     * Says goodbye to the other processes, waits briefly for their goodbyes, and closes the transport. The wait is
     * needed because a lost packet is resent only while its sender is still there.
     */
    @Override
    public void close() {
        locked(() -> {
            tasks.clear();
            links.forEach(link -> link.frame(Frame.BYE, 0));
        });
        long deadlineNs = System.nanoTime() + CLOSE_TIMEOUT.toNanos();
        do {
            tryToWork();
            LockSupport.parkNanos(100_000);
        } while (System.nanoTime() - deadlineNs < 0 && links.stream().anyMatch(link -> link.greeted && !link.gone));
        tryToWork();
        locked(() -> {
            closed = true;
            transport.close();
        });
    }
}
