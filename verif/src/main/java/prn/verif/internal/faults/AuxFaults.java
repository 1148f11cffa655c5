package prn.verif.internal.faults;

import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.Afa2pAux;
import prn.sim.Model;

/** Variants of AFA2P's auxiliary processor, each with one procedure wrong. */
final class AuxFaults {
    private AuxFaults() {}

    /**
     * Only the last acknowledged batch stays listed, as marked. An acknowledgment of any other batch that comes back is
     * ignored.
     */
    static final class Figure7 extends Afa2pAux {
        private final long[] marked;

        Figure7(Wiring wiring) {
            super(wiring);
            marked = new long[wiring.lanes()];
        }

        @Override
        protected boolean takeAck(int lane, long tag) {
            if (outstanding.hasSeen(tag) && outstanding.remove(tag) > 0) {
                marked[lane] = tag;
            }
            return marked[lane] == tag;
        }
    }

    static final class Figure5 extends Afa2pAux {
        Figure5(Wiring wiring) {
            super(wiring);
        }

        @Override
        protected boolean takeAck(int lane, long tag) {
            outstanding.remove(tag);
            return true;
        }
    }

    static final class MarkedBatchCounts extends Afa2pAux {
        private long marked;

        MarkedBatchCounts(Wiring wiring) {
            super(wiring);
        }

        @Override
        protected boolean takeAck(int lane, long tag) {
            if (outstanding.hasSeen(tag) && tag != marked) {
                outstanding.remove(marked);
                marked = tag;
            }
            return marked == tag;
        }
    }

    static final class SinglePhase extends Afa2pAux {
        SinglePhase(Wiring wiring) {
            super(wiring);
        }

        @Override
        protected boolean isComplete(int lane, long submitted) {
            return global.tag(Afa2p.primaryAck(lane)) == submitted;
        }
    }

    static final class EagerStart extends Afa2pAux {
        EagerStart(Wiring wiring) {
            super(wiring);
            local.set(Afa2p.CLOCK, Model.NEVER, 0);
        }
    }

    /** An IN register with one bank, written element by element, so that the network can see half of a vector. */
    static Auxiliary tearing(Afa2pAux.Wiring wiring) {
        StateVector whole = new StateVector(Afa2p.elements(wiring.lanes()));
        StateVector register = new StateVector(whole.elements());
        Port torn = new Port() {
            @Override
            public void write(StateVector vector) {
                whole.copyFrom(vector);
                register.set(Afa2p.CLOCK, vector.value(Afa2p.CLOCK), 0);
                wiring.port().write(register);
            }

            @Override
            public boolean read(StateVector into) {
                return wiring.port().read(into);
            }
        };
        Auxiliary auxiliary = new Afa2pAux(
                new Afa2pAux.Wiring(wiring.id(), wiring.lanes(), torn, wiring.fifo(), wiring.cell(), wiring.probe()));
        return entries -> {
            boolean unfinished = !register.equals(whole);
            if (unfinished) {
                register.copyFrom(whole);
                wiring.port().write(register);
            }
            return auxiliary.step(entries) || unfinished;
        };
    }
}
