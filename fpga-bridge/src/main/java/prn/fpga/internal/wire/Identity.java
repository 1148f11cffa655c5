package prn.fpga.internal.wire;

/** What a board says of itself in the handshake. */
public record Identity(CoreSize size, long clockHz, boolean hasSelfTest) {}
