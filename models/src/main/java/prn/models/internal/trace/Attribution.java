package prn.models.internal.trace;

/** Who sent a packet to whom, or why that cannot be told. */
sealed interface Attribution {
    void addTo(Trace.Builder trace, long timeNs, int length);

    record Between(String source, String destination) implements Attribution {
        @Override
        public void addTo(Trace.Builder trace, long timeNs, int length) {
            trace.add(timeNs, source, destination, length);
        }
    }

    record Unknown(String reason) implements Attribution {
        @Override
        public void addTo(Trace.Builder trace, long timeNs, int length) {
            trace.cover(timeNs);
            trace.skip(reason);
        }
    }
}
