package prn.reduction.fakes;

import prn.gvt.Envelope;

/** A message between hosts, with only what a GVT algorithm may know of it. */
public record FakeMessage(int from, int to, long sequence, long time, long mark) implements Envelope {
    @Override
    public boolean isAntimessage() {
        return false;
    }
}
