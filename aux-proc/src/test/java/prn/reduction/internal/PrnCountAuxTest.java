package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.reduction.fakes.FakePort.values;
import static prn.sim.Model.NEVER;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import prn.network.StateVector;
import prn.reduction.fakes.FakePort;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;

/** The vectors are: the clock, the unreceived time, the absent epochs, and the balance. */
class PrnCountAuxTest {
    private final FakePort port = new FakePort(4);
    private final EntryFifo fifo = new EntryFifo(8, AuxProbe.NONE);
    private final LatestValue gvt = new LatestValue(AuxProbe.NONE);
    private final LatestValue nextEpoch = new LatestValue(AuxProbe.NONE);
    private final PrnCountAux aux = new PrnCountAux(port, fifo, gvt, nextEpoch);

    /** Returns the AND of the absent epochs of ports that are in these. */
    private static long inEpochs(int... epochs) {
        return ~IntStream.of(epochs).mapToLong(epoch -> 1L << epoch).sum();
    }

    private void take(EntryType type, long time, long epoch) {
        fifo.enqueue(type, time, 1, epoch);
        aux.step(8);
    }

    /** Sends a message for time 20 in epoch 0 and one for 30 in epoch 1, with the clock at 50. */
    private void sendInTwoEpochs() {
        take(EntryType.SENT_MSG, 20, 0);
        take(EntryType.NEW_CLOCK, 50, 1);
        nextEpoch.write(1);
        take(EntryType.SENT_MSG, 30, 0);
    }

    @Test
    void aPortBeginsInEpochZeroWithAClockOfZeroAndThenRests() {
        assertThat(aux.step(8)).isTrue();
        assertThat(port.presented()).isEqualTo(values(0, NEVER, inEpochs(0), 0));
        assertThat(aux.step(8)).isFalse();
        assertThat(port.writes()).isOne();
    }

    @Test
    void theBalanceIsOfThePreviousEpochAndTheUnreceivedTimeOfBoth() {
        sendInTwoEpochs();
        assertThat(port.presented()).isEqualTo(values(50, 20, inEpochs(1), 1));
        take(EntryType.RCVD_EPOCH, 60, 1);
        take(EntryType.RCVD_EPOCH, 60, 2);
        assertThat(port.presented().value(PrnCount.BALANCE)).isOne();
        take(EntryType.RCVD_EPOCH, 60, 0);
        take(EntryType.RCVD_EPOCH, 60, 0);
        assertThat(port.presented().value(PrnCount.BALANCE)).isEqualTo(-1);
    }

    @Test
    void anEpochIsDroppedWhenAllPortsAreInTheNextAndItsBalanceIsZero() {
        sendInTwoEpochs();
        port.show(values(50, 20, inEpochs(1), 0));
        assertThat(aux.step(0)).isTrue();
        assertThat(gvt.read()).isEqualTo(20);
        assertThat(port.presented().value(Afa2p.MIN_UNRECEIVED)).isEqualTo(30);
        assertThat(nextEpoch.read()).isEqualTo(2);
    }

    @Test
    void aPortThatMissedThatOutputFollowsOneThatHasMovedOn() {
        sendInTwoEpochs();
        port.show(values(50, 20, inEpochs(1, 2), 7));
        aux.step(0);
        assertThat(port.presented().value(Afa2p.MIN_UNRECEIVED)).isEqualTo(30);
        assertThat(nextEpoch.read()).isEqualTo(2);
    }

    @Test
    void anEpochIsKeptWhileAMessageIsInTransitOrAPortIsBehind() {
        sendInTwoEpochs();
        for (StateVector output : List.of(values(50, 20, inEpochs(1), 1), values(50, 20, inEpochs(0, 1), 0))) {
            port.show(output);
            aux.step(0);
            assertThat(port.presented().value(Afa2p.MIN_UNRECEIVED)).isEqualTo(20);
            assertThat(nextEpoch.read()).isOne();
        }
    }

    @Test
    void epochsStandStillWhileNoMessageIsUnreceived() {
        port.show(values(50, NEVER, inEpochs(0), 0));
        aux.step(0);
        assertThat(nextEpoch.read()).isZero();
    }

    @Test
    void anEpochsNumberComesRoundAgainWithAFreshBalance() {
        sendInTwoEpochs();
        LongStream.of(2, 0, 1).forEach(epoch -> take(EntryType.NEW_CLOCK, 50, epoch));
        assertThat(port.presented()).isEqualTo(values(50, NEVER, inEpochs(1), 0));
    }
}
