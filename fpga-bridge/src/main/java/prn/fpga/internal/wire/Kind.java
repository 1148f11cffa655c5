package prn.fpga.internal.wire;

/**
 * The kind of a frame, which is its second byte. A reply has the top bit set, and is of its request's kind, or REFUSED
 * or DAMAGED.
 */
public enum Kind {
    HELLO(1),
    OPEN(2),
    EXCHANGE(3),
    INSPECT(4),
    REFUSED(5),
    DAMAGED(6);

    static final int REPLY = 0x80;

    final int code;

    Kind(int code) {
        this.code = code;
    }
}
