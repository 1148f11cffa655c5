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
 * This process's links to all the others. Whichever thread finds it free pumps it: normally a host's, between two steps.
 * A keeper thread does so too, so the links live through a long event. Handlers and chores run under its lock, and must not
 * wait for anything.
 *
 * <p>The first thing to go wrong, here or in another process, is the mesh's fault. Every later pump throws it.
 */
public final class Mesh implements AutoCloseable {
    private static final long KEEPER_NS = 4_000_000;
    private static final int FRAGMENTS_PER_PUMP = 64;

    /** The longest that a process waits for the others to take its last words. */
    private static final Duration FAREWELL = Duration.ofSeconds(1);

    /** Reads one frame. The buffer is valid until it returns. */
    public interface Handler {
        void take(int from, ByteBuffer body);
    }

    /** Sends what is due, and returns whether there was anything. */
    public interface Chore {
        boolean run(long nowNs);
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final AeronTransport transport;
    private final int node;
    private final FailureDetector detector;
    private final List<Link> links = new ArrayList<>();

    /** By Aeron's session. The first stream to greet as a node is that node's, and any other is ignored. */
    private final Int2ObjectHashMap<Link> bySession = new Int2ObjectHashMap<>();

    private final Map<Frame, Handler> handlers = new EnumMap<>(Frame.class);

    private final FragmentHandler receiver = this::receive;
    private final List<Chore> chores = new ArrayList<>();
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
        on(Frame.BEAT, (from, body) -> {});
        on(Frame.BYE, (from, body) -> link(from).gone = true);
        on(Frame.MAIL, (from, body) -> link(from).channel.add(rest(body)));
        on(Frame.ABORT, (from, body) -> toldOfFault |= fault.complete(Aborts.decode(body)));
        Thread keeper = new Thread(this::keep, "prn-mesh");
        keeper.setDaemon(true);
        keeper.start();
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

    public void add(Chore chore) {
        locked(() -> chores.add(chore));
    }

    /** Has something be told of the receiver before each frame is begun. It may send a frame of its own. */
    public void beforeEachFrame(IntConsumer listener) {
        locked(() -> beforeFrame = listener);
    }

    /** Does something while no handler or chore runs. Any thread. */
    public void locked(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    /** Begins a frame, and returns where its bytes must be put at once. Only under the lock. */
    public ByteBuffer frame(int to, Frame kind, int length) {
        beforeFrame.accept(to);
        return link(to).frame(kind, length);
    }

    /** Sends a frame. Any thread. */
    public void send(int to, Frame kind, byte[] body) {
        locked(() -> frame(to, kind, body.length).put(body));
    }

    /** Returns the bytes for which a link has no room yet. */
    public int backlog(int to) {
        return link(to).backlog();
    }

    public long bytesSent() {
        return links.stream().mapToLong(link -> link.bytesSent).sum();
    }

    /** Returns the nodes that have not greeted this one yet, or not taken its greeting. */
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

    /** Refuses a frame that makes no sense, from within its handler. */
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

    /** Receives and sends, unless another thread is at it, and returns whether anything moved. */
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

    /** Pumps until something holds. */
    public void await(BooleanSupplier condition) {
        IdleStrategy idle = new BackoffIdleStrategy(0, 100, 50_000, 1_000_000);
        while (!condition.getAsBoolean()) {
            idle.idle(pump() ? 1 : 0);
        }
    }

    private void keep() {
        while (!closed) {
            tryToWork();
            LockSupport.parkNanos(KEEPER_NS);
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
        for (int index = 0; index < chores.size() && !fault.isDone(); index++) {
            worked |= chores.get(index).run(nowNs);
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

    /** Tells the others of a failure, unless it came from one of them. */
    public void abort(Throwable failure) {
        locked(() -> {
            fault.complete(failure);
            if (!toldOfFault) {
                toldOfFault = true;
                links.forEach(link -> send(link.node, Frame.ABORT, Aborts.encode(failure, nameOf(node))));
            }
        });
    }

    /** A lost packet is sent again only while its sender is there, so each process waits for the others to say that they are through. */
    @Override
    public void close() {
        locked(() -> {
            chores.clear();
            links.forEach(link -> link.frame(Frame.BYE, 0));
        });
        long deadlineNs = System.nanoTime() + FAREWELL.toNanos();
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
