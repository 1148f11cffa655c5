package prn.reduction.fakes;

import prn.network.Port;
import prn.network.StateVector;

/** A port with no network behind it: the test looks at what was presented, and makes up the outputs. */
public final class FakePort implements Port {
    private final StateVector presented;
    private final StateVector output;
    private boolean unread;
    private int writes;

    public FakePort(int elements) {
        presented = new StateVector(elements);
        output = new StateVector(elements);
    }

    /** Returns a vector with these values, and no tags. */
    public static StateVector values(long... values) {
        StateVector vector = new StateVector(values.length);
        for (int element = 0; element < values.length; element++) {
            vector.set(element, values[element], 0);
        }
        return vector;
    }

    public StateVector presented() {
        return presented;
    }

    public int writes() {
        return writes;
    }

    /** Changes the whole output. */
    public void show(StateVector vector) {
        output.copyFrom(vector);
        unread = true;
    }

    /** Changes one element of the output. */
    public void show(int element, long value, long tag) {
        output.set(element, value, tag);
        unread = true;
    }

    @Override
    public void write(StateVector vector) {
        presented.copyFrom(vector);
        writes++;
    }

    @Override
    public boolean read(StateVector into) {
        if (!unread) {
            return false;
        }
        unread = false;
        into.copyFrom(output);
        return true;
    }
}
