package prn.verif.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jetbrains.kotlinx.lincheck.LinChecker;
import org.jetbrains.kotlinx.lincheck.annotations.Operation;
import org.jetbrains.kotlinx.lincheck.annotations.Validate;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.ModelCheckingOptions;
import org.jetbrains.kotlinx.lincheck.strategy.stress.StressOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.engine.internal.threads.AuxiliaryScheduler;
import prn.engine.internal.threads.LateStart;
import prn.engine.internal.threads.LtsfQueue;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.host.internal.SharedMemoryNetwork;
import prn.network.StateVector;
import prn.network.internal.OutRegisters;
import prn.network.internal.TripleBuffer;
import prn.reduction.Auxiliary;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.LatestValue;

/**
 * The pieces that threads share, under Lincheck: its model checker switches threads at every shared access, and its
 * stress mode runs them on the real memory system. The pieces of a pool have no
 * sequential meaning to be linearized to, so each validates its own promise.
 */
@Tag("slow")
public class ConcurrencyTest {
    @ParameterizedTest
    @ValueSource(classes = {In.class, Out.class, Cell.class, Network.class, Hosts.class, Stage.class, Start.class})
    void isLinearizable(Class<?> piece) {
        LinChecker.check(
                piece,
                new ModelCheckingOptions()
                        .iterations(1)
                        .invocationsPerIteration(250)
                        .threads(2)
                        .actorsPerThread(4)
                        .actorsBefore(0));
        LinChecker.check(
                piece,
                new StressOptions()
                        .iterations(1)
                        .invocationsPerIteration(500)
                        .threads(2)
                        .actorsPerThread(4)
                        .actorsBefore(0));
    }

    @Test
    void aSingleBankIsCaughtTearing() {
        assertThatThrownBy(() -> isLinearizable(OneBank.class)).isInstanceOf(AssertionError.class);
    }

    private static StateVector next(StateVector vector) {
        vector.set(0, vector.value(0) + 1, vector.value(0) + 1);
        return vector;
    }

    public static class In {
        private final TripleBuffer buffer = new TripleBuffer(1);
        private final StateVector written = new StateVector(1);

        @Operation(nonParallelGroup = "writer")
        public void write() {
            buffer.write(next(written));
        }

        @Operation(nonParallelGroup = "reader")
        public String read() {
            return buffer.take() + " " + buffer.value(0) + " " + buffer.tag(0);
        }
    }

    public static class OneBank {
        private final StateVector bank = new StateVector(1);

        @Operation(nonParallelGroup = "writer")
        public void write() {
            next(bank);
        }

        @Operation(nonParallelGroup = "reader")
        public String read() {
            return bank.value(0) + " " + bank.tag(0);
        }
    }

    /** A read that the writer overtakes may miss, so the reader asks once more than the writer can publish. */
    public static class Out {
        private final OutRegisters registers = new OutRegisters(1);
        private final OutRegisters.Reader reader = registers.newReader();
        private final StateVector seen = new StateVector(1);
        private long count;

        @Operation(nonParallelGroup = "writer")
        public void publish() {
            count++;
            registers.publish(new long[] {count, count}, 0);
        }

        @Operation(nonParallelGroup = "reader")
        public String read() {
            for (int attempt = 0; attempt < 5; attempt++) {
                reader.read(seen);
            }
            return seen.value(0) + " " + seen.tag(0);
        }
    }

    public static class Cell {
        private final LatestValue cell = new LatestValue(AuxProbe.NONE);
        private long count;

        @Operation(nonParallelGroup = "writer")
        public void write() {
            cell.write(++count);
        }

        @Operation(nonParallelGroup = "reader")
        public long read() {
            return cell.read();
        }
    }

    /** A ring of four that starts half way round, so that the sender's four messages wrap. */
    public static class Network {
        private final SharedMemoryNetwork network = new SharedMemoryNetwork(1, 4);
        private final HostNetwork.Endpoint sender = network.endpoint(0);
        private final HostNetwork.Endpoint receiver = network.endpoint(0);
        private final Message outgoing = new Message();
        private final Message incoming = new Message();
        private long count;

        public Network() {
            for (int lap = 0; lap < 2; lap++) {
                send();
                poll();
            }
        }

        @Operation(nonParallelGroup = "writer")
        public final void send() {
            count++;
            outgoing.load(new long[] {0, count, 0, count, 0, 0, 0, 0, 0}, 0);
            sender.send(outgoing);
            sender.flush();
        }

        @Operation(nonParallelGroup = "reader")
        public final String poll() {
            return receiver.poll(incoming) ? incoming.sequence() + " " + incoming.time() : "none";
        }
    }

    /** Work that only one thread at a time may do. Two at once lose a count. */
    private static final class Exclusive {
        private final AtomicInteger begun = new AtomicInteger();
        private int done;

        boolean work() {
            done = done + 1;
            begun.incrementAndGet();
            return true;
        }

        void validate() {
            check(done == begun.get(), "two threads did one piece of work at once");
        }
    }

    private static void check(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalStateException(problem);
        }
    }

    /** No host is with two workers, and none is lost. */
    public static class Hosts {
        private final LtsfQueue queue = new LtsfQueue(2);
        private final Exclusive[] hosts = {new Exclusive(), new Exclusive()};

        @Operation
        public void runLowest() {
            int host = queue.takeLowest();
            if (host != LtsfQueue.NONE) {
                step(host);
            }
        }

        @Operation
        public void visit() {
            if (queue.take(0)) {
                step(0);
            }
        }

        private void step(int host) {
            hosts[host].work();
            queue.put(host, hosts[host].done / 2);
        }

        @Validate
        public void validate() {
            for (int host = 0; host < hosts.length; host++) {
                hosts[host].validate();
                check(queue.take(host), "a host was lost");
                queue.put(host, 0);
            }
        }
    }

    /** An auxiliary processor steps after each step of its host, and under one worker at a time. This rings the doorbell. */
    public static class Stage {
        private final Exclusive stage = new Exclusive();
        private final AtomicIntegerArray unseen = new AtomicIntegerArray(2);
        private final AuxiliaryScheduler auxiliaryScheduler =
                new AuxiliaryScheduler(new Auxiliary[] {entries -> see(0), entries -> see(1)}, null, null);

        private boolean see(int pair) {
            unseen.set(pair, 0);
            return stage.work();
        }

        @Operation(nonParallelGroup = "first")
        public void stepFirst() {
            step(0);
        }

        @Operation(nonParallelGroup = "second")
        public void stepSecond() {
            step(1);
        }

        private void step(int pair) {
            unseen.set(pair, 1);
            auxiliaryScheduler.hostStepped(pair);
            auxiliaryScheduler.serve();
        }

        @Validate
        public void validate() {
            auxiliaryScheduler.serve();
            stage.validate();
            check(unseen.get(0) + unseen.get(1) == 0, "a host's step went unheard");
        }
    }

    /** Whenever the second thread begins, each thread is left with a task of its own. */
    public static class Start {
        private final Exclusive one = new Exclusive();
        private final Exclusive other = new Exclusive();
        private final LateStart start = new LateStart(one::work, other::work, () -> true);

        @Operation(nonParallelGroup = "early")
        public void early() {
            start.stepEarly();
        }

        @Operation(nonParallelGroup = "late")
        public void late() {
            start.stepLate();
        }

        @Validate
        public void validate() {
            late();
            int difference = one.done - other.done;
            early();
            late();
            check(one.done - other.done == difference, "both threads have one task");
            one.validate();
            other.validate();
        }
    }
}
