package prn.cluster.internal.mesh;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.RethrowingErrorHandler;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.concurrent.NoOpLock;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Placement;
import prn.text.internal.Texts;

/**
 * Sets up Aeron for one process: a publication to each other process, and one subscription for them all. Neither the
 * driver nor the client has a thread. Aeron's own time-outs are in effect disabled, because the {@link Mesh}
 * distinguishes a dead process from a paused one. Only one thread at a time may use this class.
 */
public final class AeronTransport implements AutoCloseable {
    private static final long FOR_EVER_NS = TimeUnit.DAYS.toNanos(1000);

    /**
     * How often the client, and an IPC driver, are invoked. Between processes of one machine, the driver only updates
     * the back-pressure limits.
     */
    private static final long HOUSEKEEPING_EVERY_NS = 200_000;

    private static final int MB = 1 << 20;
    private static final int DRIVER_BYTES = 10 * MB;

    private final @Nullable MediaDriver driver;
    private final Aeron aeron;
    private final boolean udp;
    private final Subscription subscription;
    private final List<@Nullable ExclusivePublication> publications = new ArrayList<>();
    private long housekeepingAtNs = System.nanoTime();

    /** Opens one node's streams: over IPC if {@code addresses} is empty, and otherwise over UDP. */
    public AeronTransport(Path folder, int node, int nodes, List<String> addresses) {
        udp = !addresses.isEmpty();
        String home = folder.resolve("driver").toString();
        List<InetSocketAddress> resolved =
                addresses.stream().map(AeronTransport::resolve).toList();
        if (udp) {
            requireFree(resolved.get(node), addresses.get(node));
        }
        driver = udp || node == 0 ? MediaDriver.launch(driverContext(home, termBytes(nodes, udp))) : null;
        Aeron client = null;
        try {
            client = Aeron.connect(clientContext(home, driver));
            // Packets of a run with other addresses are for another stream, which the driver drops.
            int stream = addresses.hashCode();
            subscription = udp
                    ? client.addSubscription("aeron:udp?endpoint=" + text(resolved.get(node)), stream)
                    : client.addSubscription("aeron:ipc", node);
            for (int to = 0; to < nodes; to++) {
                publications.add(
                        to == node
                                ? null
                                : udp
                                        ? client.addExclusivePublication(
                                                channel(resolved.get(node), resolved.get(to)), stream)
                                        : client.addExclusivePublication("aeron:ipc", to));
            }
        } catch (AeronException e) {
            CloseHelper.quietCloseAll(client, driver);
            throw new UncheckedIOException(
                    "cannot open the streams to the other nodes: " + e.getMessage(), new IOException(e));
        }
        aeron = client;
    }

    /** Returns the shared memory that one driver needs. */
    public static long bytesFor(int nodes, boolean udp) {
        return DRIVER_BYTES + streams(nodes, udp) * (3L * termBytes(nodes, udp) + 4096);
    }

    private static int streams(int nodes, boolean udp) {
        return (udp ? 2 : nodes) * (nodes - 1);
    }

    /**
     * Chooses the length of Aeron's term buffers. Long terms absorb bursts, but a container may have only 64 MB of
     * shared memory, even for several nodes.
     */
    private static int termBytes(int nodes, boolean udp) {
        return Integer.highestOneBit(Math.max(MB / 16, Math.min(udp ? MB / 4 : MB, 6 * MB / streams(nodes, udp))));
    }

    private static MediaDriver.Context driverContext(String home, int termBytes) {
        return new MediaDriver.Context()
                .aeronDirectoryName(home)
                .threadingMode(ThreadingMode.INVOKER)
                // Allocate every page now: a page claimed later could find the memory full, which crashes the process.
                .termBufferSparseFile(false)
                .performStorageChecks(false)
                .publicationTermBufferLength(termBytes)
                .ipcTermBufferLength(termBytes)
                .counterValuesBufferLength(MB)
                .errorBufferLength(MB)
                .clientLivenessTimeoutNs(FOR_EVER_NS)
                .publicationUnblockTimeoutNs(2 * FOR_EVER_NS)
                .imageLivenessTimeoutNs(FOR_EVER_NS)
                .publicationConnectionTimeoutNs(FOR_EVER_NS)
                .statusMessageTimeoutNs(TimeUnit.MILLISECONDS.toNanos(20))
                // Ignore the driver's later errors: they are stray packets, or addresses that cannot be reached just
                // now.
                .errorHandler(error -> {});
    }

    private static Aeron.Context clientContext(String home, @Nullable MediaDriver driver) {
        return new Aeron.Context()
                .aeronDirectoryName(home)
                .useConductorAgentInvoker(true)
                .clientLock(NoOpLock.INSTANCE)
                .driverAgentInvoker(driver == null ? null : driver.sharedAgentInvoker())
                .driverTimeoutMs(TimeUnit.NANOSECONDS.toMillis(FOR_EVER_NS))
                .errorHandler(error -> {})
                .subscriberErrorHandler(new RethrowingErrorHandler());
    }

    private static InetSocketAddress resolve(String address) {
        String host = Placement.hostOf(address);
        InetSocketAddress resolved =
                new InetSocketAddress(host, Integer.parseInt(address.substring(host.length() + 1)));
        if (resolved.isUnresolved()
                || resolved.getAddress().isAnyLocalAddress()
                || resolved.getAddress().isMulticastAddress()) {
            throw new IllegalArgumentException("--nodes: '" + host + "' is not the name or address of one machine");
        }
        return resolved;
    }

    private static void requireFree(InetSocketAddress own, String name) {
        try {
            new DatagramSocket(own).close();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot listen on " + name + ": "
                            + (String.valueOf(e.getMessage()).contains("in use")
                                    ? "another program has that UDP port"
                                    : Texts.reason(e) + "; is --node the one for this machine?"),
                    e);
        }
    }

    /**
     * Returns the URI of a UDP publication. It names an interface, or the sending socket would listen for replies on
     * every address of the machine.
     */
    private static String channel(InetSocketAddress from, InetSocketAddress to) {
        boolean inLoopbackNet = from.getAddress().isLoopbackAddress() && from.getAddress() instanceof Inet4Address;
        return "aeron:udp?endpoint=" + text(to) + "|interface=" + text(new InetSocketAddress(from.getAddress(), 0))
                + (inLoopbackNet ? "/8" : "");
    }

    private static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    boolean isUdp() {
        return udp;
    }

    ExclusivePublication publication(int to) {
        return Objects.requireNonNull(publications.get(to));
    }

    /** Lets the driver send and receive, and runs the housekeeping of the driver and the client when it is due. */
    void work(long nowNs) {
        boolean due = nowNs - housekeepingAtNs >= 0;
        if (driver != null && (udp || due)) {
            driver.sharedAgentInvoker().invoke();
        }
        if (due) {
            aeron.conductorAgentInvoker().invoke();
            housekeepingAtNs = nowNs + HOUSEKEEPING_EVERY_NS;
        }
    }

    int poll(FragmentHandler handler, int most) {
        return subscription.poll(handler, most);
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(aeron, driver);
    }
}
