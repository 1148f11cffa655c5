package prn.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.cluster.internal.Loopback.failureOf;
import static prn.cluster.internal.Loopback.with;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.emulator.Emulator;
import prn.emulator.Result;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;

/** What can go wrong as nodes meet, and what must not disturb them afterwards. */
@Tag("slow")
class NodeJoinerTest {
    private static Emulator phold(String flags) {
        return with(Emulator.load("phold"), "lps=32 end=20 " + flags);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "seed=2 | --seed (2 there, the default at node 0)",
                "end=21 | --end (21 there, 20 at node 0)",
                "remote=0.5 | the model's --remote (0.5 there, 0.25 at node 0)",
                "gvt=mattern | --gvt (mattern there, afa2p at node 0)",
                "pairs=4 | --pairs (4 there, 3 at node 0)",
                "lps=33 | the model's --lps (33 there, 32 at node 0); and in the number of LPs"
            })
    void aDifferenceIsNamedAtEveryNode(String flags, String difference) {
        Loopback.start(3, node -> phold(node == 2 ? flags : ""))
                .forEach(node -> assertThat(failureOf(node))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContainingAll("node 2 (127.0.0.1:", "differs in " + difference));
    }

    @Test
    void differencesThatAreNotNamedAreCounted() {
        Loopback.start(2, node -> phold(node == 0 ? "" : "seed=2 end=21 remote=0.5 gvt=mattern pairs=4"))
                .forEach(node -> assertThat(failureOf(node)).hasMessageEndingWith("; and in 1 more"));
    }

    @Test
    void aFileCountsByWhatItHolds(@TempDir Path folder) throws IOException {
        String rows = "Time,Source,Destination,Length\n0,a,b,60\n";
        List<Path> files = List.of(
                Files.writeString(folder.resolve("0.csv"), rows), Files.writeString(folder.resolve("1.csv"), rows));
        IntFunction<Emulator> traces = node -> Emulator.load("trace").input(files.get(node));
        assertThat(Loopback.start(2, traces))
                .allSatisfy(node -> assertThat(node.join().committedEvents()).isEqualTo(2));
        Files.writeString(files.get(1), rows.replace("60", "61"));
        assertThat(Loopback.start(2, traces))
                .allSatisfy(node -> assertThat(failureOf(node)).hasMessageContaining("its input file"));
    }

    @Test
    void aFieldThatDiffersIsNamedWithItsRemedy() {
        Loopback.start(2, node -> {
                    Gossip model = new Gossip();
                    model.home = node;
                    return Emulator.of(model);
                })
                .forEach(node ->
                        assertThat(failureOf(node)).hasMessageContainingAll("the field home", "mark it transient"));
    }

    @Test
    void aFileThatOnlyAnotherNodeAsksForIsWarnedOf(@TempDir Path folder) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Loopback.start(
                        2,
                        node -> node == 0
                                ? phold("")
                                : phold("")
                                        .checkpoint(folder, Duration.ofDays(1))
                                        .onWarning(warnings::add))
                .forEach(CompletableFuture::join);
        assertThat(warnings).anyMatch(warning -> warning.startsWith("--checkpoint has no effect unless node 0"));
    }

    @Test
    void defaultsAndThreadsMayBeSpeltOut() {
        assertThat(Loopback.start(2, node -> phold(node == 0 ? "" : "seed=1 remote=0.25 gvt=afa2p threading=shared")))
                .allSatisfy(node -> assertThat(node.join().digest())
                        .isEqualTo(phold("").run().digest()));
    }

    @Test
    void aNodeThatNeverComesIsNamed() {
        String addresses = Loopback.addresses(3);
        Stream.of(0, 2)
                .map(node -> Loopback.start(phold("join-timeout=2s"), node, addresses))
                .toList()
                .forEach(node -> assertThat(failureOf(node))
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContainingAll(
                                "node 1 (" + addresses.split(",", -1)[1] + ")", "did not come within 2s"));
    }

    /** It lasts longer than the silence that would be a death. */
    @Test
    void aLongEventIsNoDeath() {
        assertThat(Loopback.run(2, () -> with(Emulator.of(new Gossip()), "dawdle=12s"))
                        .digest())
                .isEqualTo(Emulator.of(new Gossip()).run().digest());
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + taken.getLocalPort();
            assertThat(failureOf(Loopback.start(phold(""), 0, address + "," + Loopback.addresses(1))))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessage("cannot listen on " + address + ": another program has that UDP port");
        }
    }

    /** While node 0 waits for node 1, it gets noise, and greetings from a node 1 whose run has other addresses. */
    @Test
    void strayPacketsAndAnotherRunAreIgnored() throws IOException {
        List<String> ports = List.of(Loopback.addresses(3).split(",", -1));
        String addresses = ports.get(0) + "," + ports.get(1);
        CompletableFuture<Result> first = Loopback.start(phold("end=600"), 0, addresses);
        assertThat(failureOf(Loopback.start(phold("seed=9 join-timeout=1s"), 1, ports.get(0) + "," + ports.get(2))))
                .hasMessageContaining("did not come");
        CompletableFuture<Result> second = Loopback.start(phold("end=600"), 1, addresses);
        Random random = new Random(1);
        try (DatagramSocket noise = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int count = 0; count < 3000 && !first.isDone(); count++) {
                byte[] packet = new byte[random.nextInt(200)];
                random.nextBytes(packet);
                if (packet.length >= 8 && count % 2 == 0) {
                    // Aeron's version and one of its types, with a length that may lie.
                    ByteBuffer.wrap(packet)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(random.nextInt(300))
                            .putShort((short) 0)
                            .putShort((short) random.nextInt(8));
                }
                noise.send(new DatagramPacket(
                        packet,
                        packet.length,
                        InetAddress.getLoopbackAddress(),
                        Integer.parseInt(ports.get(count % 3 % 2).replaceFirst(".*:", ""))));
                LockSupport.parkNanos(100_000);
            }
        }
        assertThat(first.join().digest())
                .isEqualTo(second.join().digest())
                .isEqualTo(phold("end=600 engine=sequential").run().digest());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nodes=a:1,b node=0 | is not such an address",
                "nodes=a:1,b:70000 node=0 | is not such an address",
                "nodes=a:1,a:1 node=0 | has a:1 twice",
                "nodes=a:1,b:1 | needs --node I",
                "nodes=a:1,b:1 node=2 | --node must be from 0 to 1",
                "nodes=0.0.0.0:1,127.0.0.1:1 node=0 | is not the name or address of one machine",
                "node=1 | --node needs --nodes",
                "nodes=a:1,b:1 node=0 processes=2 | does not go with --nodes",
                "nodes=a:1,b:1 node=0 engine=cycle | needs the threads engine",
                "processes=3 pairs=2 | --pairs counts the pairs of all 3 processes",
                "processes=33 | starts at most 32"
            })
    void badFlagsAreRefused(String flags, String problem) {
        assertThatThrownBy(phold(flags)::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void whatNeedsOneProcessIsRefused() {
        assertThatThrownBy(phold("processes=2")::check)
                .hasMessageContaining("--check follows the run within one process");
        assertThatThrownBy(phold("processes=2").metered(true)::run).hasMessageContaining("true GVT");
        assertThatThrownBy(Emulator.of(new Gossip()).set("processes", 2)::run).hasMessageContaining("given by name");
    }

    @Test
    void theIndexComesFromTheLauncher() {
        RunDescription run = RunDescription.DEFAULT.with(Placement.NODES, "a:1,b:1,c:1");
        Map<String, String> slurm = Map.of("SLURM_PROCID", "2", "SLURM_STEP_NUM_TASKS", "3");
        assertThat(Placement.node(Placement.complete(run, slurm))).isEqualTo(2);
        assertThat(Placement.node(Placement.complete(run.with(Placement.NODE, 1), slurm)))
                .isEqualTo(1);
        assertThat(Placement.node(Placement.complete(run, Map.of("SLURM_PROCID", "0", "PMI_RANK", "1"))))
                .isEqualTo(1);
        assertThatThrownBy(
                        () -> Placement.complete(run, Map.of("OMPI_COMM_WORLD_RANK", "0", "OMPI_COMM_WORLD_SIZE", "2")))
                .hasMessage("--nodes has 3 nodes, but OMPI_COMM_WORLD_SIZE is 2");
    }
}
