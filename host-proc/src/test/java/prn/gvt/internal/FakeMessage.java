package prn.gvt.internal;

import prn.gvt.Envelope;

/** A message between hosts, with only what a GVT algorithm may know of it. */
record FakeMessage(int from, int to, long sequence, long time, boolean isAntimessage, long mark) implements Envelope {}
