package prn.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cluster.internal.mesh.AeronTransport;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.FailureDetector;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.plan.LoadedParts;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.RunProgress;
import prn.host.internal.CommitStream;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.host.internal.Nodes;
import prn.host.internal.SharedMemoryNetwork;
import prn.host.internal.Workload;
import prn.host.internal.flat.Payloads;
import prn.sim.ModelException;
import prn.storage.internal.checkpoint.CutFormat;

/** Two nodes with no run on them. */
class MeshTest {
    private List<Mesh> meshes = List.of();

    @BeforeEach
    void meet(@TempDir Path folder) {
        List<String> addresses = List.of(Loopback.addresses(2).split(",", -1));
        meshes = IntStream.range(0, 2)
                .mapToObj(node -> new Mesh(
                        new AeronTransport(folder.resolve("" + node), node, 2, addresses),
                        node,
                        new FailureDetector(2, addresses, unused -> Optional.empty())))
                .toList();
        meshes.forEach(mesh -> mesh.await(() -> mesh.missing().isEmpty()));
    }

    @AfterEach
    void part() {
        CompletableFuture<Void> other = CompletableFuture.runAsync(meshes.get(1)::close);
        meshes.get(0).close();
        other.join();
    }

    /** Together they are far more than a stream holds, and nobody waits for room. */
    @Test
    void framesOfAnySizeArriveWholeAndInOrder() {
        BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
        meshes.get(0).on(Frame.ROW, (from, body) -> arrived.add(Mesh.rest(body)));
        Random random = new Random(1);
        List<byte[]> sent = IntStream.range(0, 200)
                .mapToObj(index -> new byte[random.nextInt(1 << index % 20)])
                .toList();
        for (byte[] bytes : sent) {
            random.nextBytes(bytes);
            meshes.get(1).send(0, Frame.ROW, bytes);
        }
        meshes.get(0).await(() -> !meshes.get(1).pump() && arrived.size() == sent.size());
        assertThat(arrived).containsExactlyElementsOf(sent);
    }

    @ParameterizedTest
    @CsvSource({"STOP, 7", "STOP, 9", "STOP, 3000000", "DONE, 0"})
    void aFrameOfTheWrongLengthOrKindIsAFault(Frame kind, int length) {
        meshes.get(0).on(Frame.STOP, (from, body) -> body.getLong());
        meshes.get(1).send(0, kind, new byte[length]);
        assertMakesNoSense();
    }

    /** Returns the network of node 0's one host. */
    private SharedMemoryNetwork openGateway() {
        SharedMemoryNetwork network = new SharedMemoryNetwork(0, 1, 16);
        Gateway unused = new Gateway(
                meshes.get(0),
                new Nodes(2, 2),
                network.gateway(),
                new RecordClasses(meshes.get(0), new Payloads(), name -> Object.class));
        return network;
    }

    @Test
    void whileAReceiverStandsStillMessagesWaitWithTheirSender() {
        HostNetwork.Endpoint host = openGateway().endpoint(0);
        Message toHostOne = new Message();
        toHostOne.load(Arrays.copyOf(new long[] {1 << 17}, Message.WORDS), 0);
        meshes.get(1).on(Frame.MESSAGE, (from, body) -> Mesh.rest(body));
        meshes.get(1).locked(() -> {
            for (int count = 0; count < 50_000; count++) {
                host.send(toHostOne);
                host.flush();
                meshes.get(0).pump();
            }
            meshes.get(0).locked(() -> assertThat(meshes.get(0).backlog(1)).isBetween(1, 100_000));
        });
    }

    @Test
    void mailOfManyPiecesArrivesWhole() {
        byte[] bytes = new byte[100_000];
        new Random(1).nextBytes(bytes);
        new ControlChannel(meshes.get(1)).write(0, out -> out.write(bytes));
        byte[] arrived = new ControlChannel(meshes.get(0)).read(1, in -> in.readNBytes(bytes.length));
        assertThat(arrived).isEqualTo(bytes);
    }

    private CommitMerger commitsAt(int node) {
        LoadedParts parts =
                new LoadedParts(RunDescription.of(new Choice("phold")), new CompiledSources(), false, warning -> {});
        return new CommitMerger(
                meshes.get(node),
                new Workload(parts.model(), 1, 100),
                new CutFormat(parts.model(), parts.modelCode()),
                false,
                null,
                null);
    }

    @Test
    void aStopHoldsGvtUntilEveryNodeKnowsOfIt() {
        List<CommitStream> streams =
                List.of(commitsAt(0).runState().stream, commitsAt(1).runState().stream);
        TerminationDetector first = new TerminationDetector(meshes.get(0), streams.get(0));
        TerminationDetector unused = new TerminationDetector(meshes.get(1), streams.get(1));
        meshes.get(1).locked(() -> {
            streams.get(0).stopAt(5);
            meshes.get(0).locked(first::tellOfStop);
            assertThat(streams.get(0).isStopAgreed()).isFalse();
        });
        meshes.get(0).await(() -> streams.stream().allMatch(CommitStream::isStopAgreed));
        assertThat(streams.get(1).end()).isEqualTo(5);
    }

    /** Another thread may come to write before the one that failed has ended the run. */
    @Test
    void nothingIsWrittenAfterAFailure() {
        CommitMerger commits = commitsAt(0);
        CommitMerger other = commitsAt(1);
        commits.failed(new long[] {1}, new ModelException("first", null));
        commits.failed(new long[] {2}, new ModelException("second", null));
        Stream.of(commits, other).forEach(each -> each.reportFrom(() -> new RunProgress(9, 0), () -> 9, false));
        assertThatThrownBy(() -> meshes.get(0).await(commits::writeDue)).hasMessage("first");
        assertThat(commits.writeDue()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "0, 0"})
    void aMessageMustBeBetweenHostsOfItsNodes(int from, int to) {
        openGateway();
        ByteBuffer message = ByteBuffer.allocate(Message.WORDS * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        meshes.get(1)
                .send(0, Frame.MESSAGE, message.putInt(to << 17 | from << 2).array());
        assertMakesNoSense();
    }

    /** Node 0 may be slow to build its machine, and another node's journal is drained ten times a second. */
    @Test
    void recordsMayComeBeforeTheJournalIsConnected() {
        JournalRelay unused = new JournalRelay(meshes.get(0));
        new JournalRelay(meshes.get(1))
                .connect(null, new AtomicLong(), () -> {})
                .drained(1);
        new ControlChannel(meshes.get(1)).write(0, out -> out.writeInt(7));
        assertThat(new ControlChannel(meshes.get(0)).read(1, DataInputStream::readInt))
                .isEqualTo(7);
        assertThat(meshes.get(0).fault()).isNotDone();
    }

    private void assertMakesNoSense() {
        assertThat(meshes.get(0).fault().join())
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("node 1 (", "has sent a frame that makes no sense");
    }

    @Test
    void aNodeReadsNodeZerosClockWithinItsError() {
        SharedClock first = new SharedClock(
                meshes.get(0), System.nanoTime() - Duration.ofMinutes(10).toNanos());
        SharedClock second = new SharedClock(meshes.get(1));
        long hourNs = Duration.ofHours(1).toNanos();
        first.skip(hourNs);
        second.skip(hourNs);
        // A later sample may be less exact, by the drift since.
        long errorNs = second.measure() + 1_000_000;
        long beforeNs = first.getAsLong();
        assertThat(second.getAsLong())
                .isBetween(beforeNs - errorNs, first.getAsLong() + errorNs)
                .isNegative();
    }
}
