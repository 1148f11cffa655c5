package prn.verif.internal.faults;

import java.util.function.BiFunction;
import java.util.function.Function;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.GvtAgent;
import prn.reduction.Auxiliary;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.Afa2pAux;
import prn.reduction.internal.Afa2pHost;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;

/**
 * A mistake that can be seeded into an algorithm. Each is a subclass or a wrapper; the shipped code has no switch for
 * it.
 */
public enum Fault {
    PAPER_FIGURE_7(
            "DO_ACK as printed: an ack whose batch is no longer listed is ignored", auxSide(AuxFaults.Figure7::new)),
    PAPER_FIGURE_5(
            "Figure 5's DO_ACK behind a FIFO: an ack is echoed without looking", auxSide(AuxFaults.Figure5::new)),
    MARKED_BATCH_COUNTS(
            "the last acknowledged batch stays in the unreceived time", auxSide(AuxFaults.MarkedBatchCounts::new)),
    SINGLE_PHASE_ACK(
            "a receiver withdraws its ack once that has won the reduction", auxSide(AuxFaults.SinglePhase::new)),
    TORN_VECTOR("the clock reaches the IN register a step before the rest", auxSide(AuxFaults::tearing)),
    EAGER_START("a port presents an infinite clock before its host has spoken", auxSide(AuxFaults.EagerStart::new)),
    UNACKED_ANTIMESSAGES(
            "antimessages are neither counted nor acknowledged", hostSide(HostFaults.UnackedAntimessages::new)),
    ACK_BEFORE_CLOCK("RCVD_MSG goes ahead of the NEW_CLOCK that it causes", hostSide(HostFaults.AckBeforeClock::new)),
    LATE_SENT_MSG("SENT_MSG follows the next NEW_CLOCK", hostSide(HostFaults.LateSentMsg::new)),
    LOSSY_FIFO("an entry that finds the FIFO full is dropped", hostSide(HostFaults.LossyFifo::new)),
    IDLE_CLOCK("an idle host's clock stays at its last event", hostSide(HostFaults.IdleClock::new)),
    SKIPPED_INBOX(
            "a host whose sends fill its FIFO skips its inbox, and executes anyway",
            hostSide((fifo, cell) -> new AgentFaults.SkippedInbox(new Afa2pHost(fifo, cell)))),
    TRANSIENT_MESSAGE(
            "any algorithm: messages in flight are not counted",
            gvt -> AgentFaults.wrap(gvt, AgentFaults.TransientMessage::new)),
    SIMULTANEOUS_REPORTING(
            "any algorithm: a host counts a message as received, yet reports its minimum from before it",
            gvt -> AgentFaults.wrap(gvt, AgentFaults.SimultaneousReporting::new));

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final Function<Algorithm, Algorithm.Factory> seeder;

    Fault(String description, Function<Algorithm, Algorithm.Factory> seeder) {
        this.description = description;
        this.seeder = seeder;
    }

    public String description() {
        return description;
    }

    /** Returns the algorithm with this fault in it. */
    public Algorithm seedInto(Algorithm gvt) {
        return gvt.madeBy(seeder.apply(gvt));
    }

    private static Function<Algorithm, Algorithm.Factory> auxSide(Function<Afa2pAux.Wiring, Auxiliary> faulty) {
        return onlyAfa2p((run, options) -> new Afa2p(options) {
            @Override
            protected Auxiliary newAuxSide(Afa2pAux.Wiring wiring) {
                return faulty.apply(wiring);
            }
        });
    }

    private static Function<Algorithm, Algorithm.Factory> hostSide(
            BiFunction<EntryFifo, LatestValue, GvtAgent> faulty) {
        return onlyAfa2p((run, options) -> new Afa2p(options) {
            @Override
            protected GvtAgent newHostSide(EntryFifo fifo, LatestValue cell) {
                return faulty.apply(fifo, cell);
            }
        });
    }

    private static Function<Algorithm, Algorithm.Factory> onlyAfa2p(Algorithm.Factory factory) {
        return gvt -> {
            if (!gvt.has(Algorithm.Trait.TWO_PHASE_ACKS)) {
                throw new IllegalArgumentException("that fault is in AFA2P's code; into " + gvt.name()
                        + " only transient-message and simultaneous-reporting can be seeded");
            }
            return factory;
        };
    }
}
