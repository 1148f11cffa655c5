package prn.network;

/** Writes state vectors briefly, for tests. */
public final class Vectors {
    private Vectors() {}

    /** Returns a vector, given each element's value and then its tag. */
    public static StateVector vector(long... words) {
        StateVector vector = new StateVector(words.length / 2);
        vector.load(words, 0);
        return vector;
    }
}
