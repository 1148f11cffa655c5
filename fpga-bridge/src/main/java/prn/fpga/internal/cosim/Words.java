package prn.fpga.internal.cosim;

import java.util.SplittableRandom;

/**
 * Generates random values or tags of some width. Words of one kind interact in the tree in ways that uniform words
 * never would.
 */
final class Words {
    private enum Kind {
        UNIFORM,
        /** At and next to zero and both ends of the range. */
        EXTREME,
        /** Ties, and neighbours. */
        CLOSE,
        /** Words that differ in one bit, which also keeps a wide AND or OR from saturating. */
        ONE_BIT,
        /** The same above some bit, so that the bits below decide a comparison. */
        SAME_TOP,
        /** The same below some bit, so that a borrow runs all the way up to it. */
        SAME_BOTTOM,
        /** At and next to a power of two or its negative: sums carry from any bit to any other. */
        CARRY,
        /** Of any magnitude and either sign. */
        SCALED,
        /** A word and its negative, whose sum is zero. */
        OPPOSITE,
        CONSTANT
    }

    private static final Kind[] KINDS = Kind.values();

    private final int bits;
    private final SplittableRandom random;
    private Kind kind = Kind.UNIFORM;
    private boolean mixed;
    private long base;
    private long bottom;

    Words(int bits, SplittableRandom random) {
        this.bits = bits;
        this.random = random;
    }

    /** Turns to another kind, or to a mixture of all. */
    void vary() {
        mixed = random.nextInt(4) == 0;
        kind = anyKind();
        bottom = bit() - 1;
        base = random.nextInt(4) == 0 ? random.nextInt(2) - 1 : word(random.nextBoolean() ? Kind.UNIFORM : anyKind());
    }

    long next() {
        return word(mixed ? anyKind() : kind) & (-1L >>> (Long.SIZE - bits));
    }

    /** Returns a uniformly random word, whatever the current kind. */
    long uniform() {
        return random.nextLong() >>> (Long.SIZE - bits);
    }

    private long word(Kind of) {
        return switch (of) {
            case UNIFORM -> random.nextLong();
            case EXTREME -> (random.nextBoolean() ? 0 : 1L << (bits - 1)) + random.nextInt(-2, 2);
            case CLOSE -> base + random.nextInt(-1, 2);
            case ONE_BIT -> base ^ bit();
            case SAME_TOP -> base ^ (random.nextLong() & bottom);
            case SAME_BOTTOM -> base ^ (random.nextLong() & ~bottom);
            case CARRY -> (random.nextBoolean() ? bit() : -bit()) + random.nextInt(-1, 2);
            case SCALED -> random.nextLong() >> (Long.SIZE - 1 - random.nextInt(bits));
            case OPPOSITE -> random.nextBoolean() ? base : -base;
            case CONSTANT -> base;
        };
    }

    private long bit() {
        return 1L << random.nextInt(bits);
    }

    private Kind anyKind() {
        return KINDS[random.nextInt(KINDS.length)];
    }
}
