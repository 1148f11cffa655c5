package prn.verif.internal.world;

import prn.text.internal.Formats;

/**
 * One step of a schedule. For a delivery, {@code index} selects a message in flight, oldest first. For rounds and
 * waits, it is their number or length. Otherwise it is a pair.
 */
public record Move(Kind kind, int index) {
    public static final Move NETWORK = new Move(Kind.NETWORK, 0);
    public static final Move TIME = new Move(Kind.TIME, 0);
    public static final Move PAUSE = new Move(Kind.PAUSE, 0);
    public static final Move RESUME = new Move(Kind.RESUME, 0);

    /** Who steps. */
    public enum Kind {
        HOST,
        /** An auxiliary processor takes one entry, as in Figure 7. */
        AUX,
        /** An auxiliary processor takes every entry, as on the threads engine. */
        AUX_ALL,
        /** An auxiliary processor takes none, as when an entry is still crossing the FIFO. */
        AUX_NONE,
        /** The reduction network runs until it next takes vectors in or puts one out. */
        NETWORK,
        DELIVER,
        /** The clock moves on to the next timer of any host. */
        TIME,
        /** {@code index} milliseconds pass, whatever the timers, as in a long event or on a slow network. */
        WAIT,
        /** Hosts stop executing events, but go on sending and receiving. */
        PAUSE,
        RESUME,
        /**
         * In a round every pair steps, every message is delivered, the network runs until it is quiet, and time passes.
         */
        ROUNDS,
        /** Rounds in which only control messages are delivered. */
        CONTROL_ROUNDS,
        /** One round in which one pair does not step. */
        ROUND_WITHOUT,
        /** With several nodes: the subtree of a pair's node reduces, and puts a new result on its link to the root. */
        SUBTREE,
        /** The oldest vector on a node's link to the root arrives there. */
        UP,
        /** The oldest output on the link from the root reaches a node's subtree. */
        DOWN;

        public boolean isOfSubtree() {
            return this == SUBTREE || this == UP || this == DOWN;
        }

        public boolean namesPair() {
            return this == HOST || isAuxiliary() || isOfSubtree() || this == ROUND_WITHOUT;
        }

        /** Returns whether a move of this kind stands for many single steps. */
        public boolean isRound() {
            return this == ROUNDS || this == CONTROL_ROUNDS || this == ROUND_WITHOUT;
        }

        public boolean isAuxiliary() {
            return this == AUX || this == AUX_ALL || this == AUX_NONE;
        }
    }

    /** Reads what {@link #toString} wrote. */
    public static Move parse(String text) {
        for (Kind kind : Kind.values()) {
            if (text.matches(Formats.word(kind) + " \\d{1,6}")) {
                return new Move(kind, Integer.parseInt(text.substring(text.indexOf(' ') + 1)));
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a move");
    }

    @Override
    public String toString() {
        return Formats.word(kind) + " " + index;
    }
}
