package prn.fpga.internal.tools;

import java.util.List;
import prn.network.Operator;

/** The inputs of prn_core at one rising edge, as docs/cores.md names them. A set of ports has a bit for each. */
public final class Pins {
    public boolean reset;
    public boolean tick;
    public int lastElement;

    /** An operator for every element that was built, in use or not. */
    public List<Operator> operators = List.of();

    public long inWrite;
    public int inElement;
    public long inValue;
    public long inTag;
    public long inCommit;
    public boolean outTake;
    public int outElement;

    public List<Operator> operatorsInUse() {
        return operators.subList(0, lastElement + 1);
    }

    /** Returns whether the edge is a minor cycle, which a reset prevents. */
    public boolean isMinorCycle() {
        return tick && !reset;
    }

    /** Returns whether the interface says what out_value and out_tag are after the edge. */
    public boolean readsOutput() {
        return !reset && outElement <= lastElement;
    }

    /** Lowers every input that makes something happen. */
    public void rest() {
        reset = false;
        tick = false;
        inWrite = 0;
        inCommit = 0;
        outTake = false;
    }

    public Pins copy() {
        Pins copy = new Pins();
        copy.reset = reset;
        copy.tick = tick;
        copy.lastElement = lastElement;
        copy.operators = operators;
        copy.inWrite = inWrite;
        copy.inElement = inElement;
        copy.inValue = inValue;
        copy.inTag = inTag;
        copy.inCommit = inCommit;
        copy.outTake = outTake;
        copy.outElement = outElement;
        return copy;
    }
}
