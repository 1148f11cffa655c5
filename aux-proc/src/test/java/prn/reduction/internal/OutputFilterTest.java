package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.reduction.fakes.FakePort.values;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.network.StateVector;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;

/** Which of six ports each algorithm has woken for a change in the output. */
class OutputFilterTest {
    private static final ReductionOptions TWO_LANES = new ReductionOptions(2, 2, pair -> AuxProbe.NONE);
    private static final List<Integer> ALL = List.of(0, 1, 2, 3, 4, 5);

    private static List<Integer> woken(OutputFilter filter, StateVector before, StateVector after) {
        Set<Integer> ports = new TreeSet<>();
        filter.forEachConcerned(before, after, ALL.size(), ports::add);
        return List.copyOf(ports);
    }

    private static StateVector withAck(int elements, int element, int sender, int receiver) {
        StateVector vector = new StateVector(elements);
        vector.set(element, 10, AckTag.of(sender, receiver, 0, 1));
        return vector;
    }

    @Test
    void aNewGvtAloneWakesNobodyAndIsReadOffTheOutput() {
        StateVector before = values(10, 20, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        StateVector after = values(40, 30, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        for (OutputFilter filter : List.<OutputFilter>of(
                new Afa2p(TWO_LANES),
                new Afa(TWO_LANES),
                new PrnCount(TWO_LANES),
                new WithBarrier(new Afa2p(TWO_LANES), pair -> new WithBarrier.Link()))) {
            assertThat(woken(filter, before, after)).isEmpty();
            assertThat(List.of(filter.gvtOf(before), filter.gvtOf(after))).containsExactly(10L, 30L);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void anAckOrAnEchoWakesItsSenderAndReceiverWhenItComesAndWhenItGoes(int element) {
        StateVector ack = withAck(6, element, 1, 2);
        for (OutputFilter filter : List.<OutputFilter>of(new Afa2p(TWO_LANES), new Afa(TWO_LANES))) {
            assertThat(woken(filter, new StateVector(6), ack)).containsExactly(1, 2);
            assertThat(woken(filter, ack, ack)).isEmpty();
            assertThat(woken(filter, ack, withAck(6, element, 4, 5))).containsExactly(1, 2, 4, 5);
        }
    }

    @Test
    void countingWakesAllWhenTheEpochsChangeOrOneDrainsButNotForEveryNewBalance() {
        OutputFilter filter = new PrnCount(TWO_LANES);
        long inEpochOne = ~0b010;
        long inEpochsZeroAndOne = ~0b011;
        StateVector twoInTransit = values(50, 20, inEpochOne, 2);
        assertThat(woken(filter, values(50, 20, inEpochsZeroAndOne, 2), twoInTransit))
                .isEqualTo(ALL);
        assertThat(woken(filter, twoInTransit, values(50, 20, inEpochOne, 1))).isEmpty();
        assertThat(woken(filter, twoInTransit, values(50, 20, inEpochOne, 0))).isEqualTo(ALL);
    }

    @Test
    void roundsWakeAllWhenOneEndsAndHaveNoGvtToReadOffTheOutput() {
        OutputFilter filter = new RoundsOnNetwork(false, (host, reducer) -> null);
        StateVector before = values(0b01, 1, 2, 3, 4);
        assertThat(woken(filter, before, values(0b01, 5, 6, 7, 8))).isEmpty();
        assertThat(woken(filter, before, values(0b11, 1, 2, 3, 4))).isEqualTo(ALL);
        assertThat(filter.gvtOf(before)).isZero();
    }

    @Test
    void aBarrierWakesAllWhenItIsReachedAndOtherwiseWhomItsAlgorithmWould() {
        OutputFilter filter = new WithBarrier(new Afa2p(TWO_LANES), pair -> new WithBarrier.Link());
        StateVector before = new StateVector(11);
        assertThat(woken(filter, before, values(0, 0, 0, 0, 0, 0, 0b11, 0, 0, 0, 0)))
                .isEqualTo(ALL);
        assertThat(woken(filter, before, withAck(11, Afa2p.primaryAck(1), 1, 2)))
                .containsExactly(1, 2);
    }
}
