package prn.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.Parameter;
import prn.sim.State;

/** A model that is hard on records, timers, statistics, output and stops: many ties, zero delays and stragglers. */
final class Exchange implements Model {
    private static final int TIMER = 0;
    private static final int ECHO = 3;

    @Parameter("The time from which an LP may end the run")
    long stopFrom = Long.MAX_VALUE;

    enum Colour {
        RED,
        GREEN
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Parcel(int hops, String label, Colour colour, long[] trail, Row last, Object any) {}

    record Row(int lp, long time, long timer, String note) {}

    static final class Shelf implements State {
        ArrayDeque<Long> timers = new ArrayDeque<>();

        @Override
        public State copy() {
            Shelf copy = new Shelf();
            copy.timers = timers.clone();
            return copy;
        }

        @Override
        public long fingerprint() {
            return List.copyOf(timers).hashCode();
        }
    }

    @Override
    public int lps() {
        return 12;
    }

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public State newState(int lp) {
        return new Shelf();
    }

    @Override
    public long endTime() {
        return 150;
    }

    @Override
    public void start(Lp lp) {
        lp.set(TIMER, lp.schedule(5, 1, 0));
        lp.level("timers", 0);
        lp.send(lp.nextInt(lps()), lp.nextInt(3), new Parcel(0, "", Colour.RED, new long[0], new Row(0, 0, 0, ""), 0));
    }

    @Override
    public void handle(Lp lp, Event event) {
        ArrayDeque<Long> timers = lp.state(Shelf.class).timers;
        if (event.message() instanceof Parcel parcel) {
            forward(lp, parcel, timers);
        } else if (event.kind() != ECHO) {
            assertThat(timers.remove(event.extra()) || lp.get(TIMER) == event.extra())
                    .as("a cancelled timer fired")
                    .isTrue();
            lp.emit(new Row(lp.id(), lp.now(), event.extra(), "fired"));
            lp.cancel(event.extra());
            lp.send(lp.nextInt(lps()), 1, ECHO);
        }
        lp.level("timers", timers.size());
        if (lp.now() >= stopFrom && lp.nextInt(20) == 0) {
            lp.emit(new Row(lp.id(), lp.now(), 0, "stop"));
            lp.stop();
        }
    }

    private void forward(Lp lp, Parcel parcel, ArrayDeque<Long> timers) {
        lp.cancel(lp.get(TIMER));
        lp.set(TIMER, lp.schedule(lp.nextInt(6), 1, 0));
        timers.add(lp.schedule(lp.nextInt(8) == 0 ? 100 : lp.nextInt(9), 2, parcel.hops));
        if (lp.nextInt(2) == 0) {
            lp.cancel(lp.nextInt(2) == 0 ? timers.removeFirst() : timers.removeLast());
        }
        lp.observe("size", (lp.nextDouble() - 0.5) * StrictMath.pow(10, lp.nextInt(30)));
        Row row = new Row(
                lp.id(),
                lp.now(),
                lp.get(TIMER),
                parcel.label
                        + parcel.colour
                        + parcel.last.lp
                        + parcel.any.getClass().getSimpleName()
                        + parcel.any.toString().length());
        lp.emit(row);
        long[] trail = Arrays.copyOf(parcel.trail, lp.nextInt(40));
        Arrays.setAll(trail, index -> trail[index] + timers.size());
        // The target follows from the time, so that a lazy host often sends the same event with another record.
        lp.send(
                (int) ((lp.id() + lp.now()) % lps()),
                lp.nextInt(8) == 0 ? 0 : 2,
                new Parcel(
                        parcel.hops + 1,
                        "é," + Arrays.hashCode(trail),
                        Colour.values()[lp.nextInt(2)],
                        trail,
                        row,
                        List.of("text", 7, 0.5, Colour.GREEN, row).get(lp.nextInt(5))));
        Arrays.fill(trail, -1);
    }
}
