package prn.models.internal.epidemic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import prn.sim.State;

/**
 * The people who are at one location, and its share of the infection curve. A person is two words, which travel as an
 * event's payload: who they are (number, vaccination and stage), and when their stage ends.
 */
final class Location implements State {
    private static final int STAGE_MASK = 7;
    private static final int VACCINATED = 8;
    private static final int NUMBER_SHIFT = 4;

    /** By how many the infected grew here between two points of the curve. Immutable, so copies share the list. */
    private static final class Change {
        final int point;
        final int amount;
        final @Nullable Change earlier;

        Change(int point, int amount, @Nullable Change earlier) {
            this.point = point;
            this.amount = amount;
            this.earlier = earlier;
        }
    }

    private long[] people = {};
    private int size;
    private @Nullable Change changes;

    /** The point of the curve that comes next, and the change since the one before. */
    private int point;

    private int change;

    /** Returns the first word of an uninfected person. */
    static long person(long number, boolean vaccinated) {
        return number << NUMBER_SHIFT | (vaccinated ? VACCINATED : 0);
    }

    static long numberOf(long person) {
        return person >> NUMBER_SHIFT;
    }

    int size() {
        return size;
    }

    long person(int index) {
        return people[2 * index];
    }

    long stageEnd(int index) {
        return people[2 * index + 1];
    }

    Stage stage(int index) {
        return Stage.ALL.get((int) person(index) & STAGE_MASK);
    }

    boolean isVaccinated(int index) {
        return (person(index) & VACCINATED) != 0;
    }

    @SuppressWarnings("EnumOrdinal") // Packed here and unpacked by stage(), within one run.
    void setStage(int index, Stage stage, long end) {
        change += (stage.isInfected() ? 1 : 0) - (stage(index).isInfected() ? 1 : 0);
        put(index, (person(index) & ~STAGE_MASK) | stage.ordinal(), end);
    }

    void add(long person, long stageEnd) {
        if (2 * size == people.length) {
            people = Arrays.copyOf(people, 2 * (size + size / 8 + 4));
        }
        put(size++, person, stageEnd);
    }

    /** Takes a person out. The last one gets their index. */
    void remove(int index) {
        size--;
        put(index, person(size), stageEnd(size));
    }

    private void put(int index, long person, long stageEnd) {
        people[2 * index] = person;
        people[2 * index + 1] = stageEnd;
    }

    int curvePoint() {
        return point;
    }

    /** Says at which point of the curve the changes of stage from now on first show. */
    void setCurvePoint(int next) {
        if (next != point && change != 0) {
            changes = new Change(point, change, changes);
            change = 0;
        }
        point = next;
    }

    /** Adds to each point of the curve the change here since the point before. */
    void addChangesTo(long[] curve) {
        curve[point] += change;
        for (Change each = changes; each != null; each = each.earlier) {
            curve[each.point] += each.amount;
        }
    }

    @Override
    public Location copy() {
        Location copy = new Location();
        copy.people = Arrays.copyOf(people, 2 * size);
        copy.size = size;
        copy.changes = changes;
        copy.point = point;
        copy.change = change;
        return copy;
    }

    @Override
    public long fingerprint() {
        long hash = fold(fold(size, point), change);
        for (int word = 0; word < 2 * size; word++) {
            hash = fold(hash, people[word]);
        }
        for (Change each = changes; each != null; each = each.earlier) {
            hash = fold(fold(hash, each.point), each.amount);
        }
        return hash;
    }

    private static long fold(long hash, long word) {
        return Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 29) + word;
    }
}
