import java.util.ArrayDeque;
import prn.sim.*;

/** Queues whose callers hang up. Plot the wait with: prn measure docs/examples/CallCentre.java --load 0.6,0.8,1,1.2 */
public class CallCentre implements Model {
    static final int ARRIVE = 0, FINISH = 1, HANG_UP = 2; // kinds of event
    static final int BUSY = 0; // a word of state
    static final double MINUTE = 1e6; // a call's mean length, in ticks

    @Parameter(value = "Calls offered, over what the agents can take", min = 0.01, max = 100) double load = 1;
    @Parameter(value = "Agents in each centre", min = 1) int agents = 5;
    @Parameter(value = "Mean minutes until a waiting caller hangs up", min = 0, max = 1e6) double patience = 2;

    record Caller(long arrival, long hangUpTimer) {}
    record Call(int centre, double arrival, double waited, boolean served) {}

    static class Line extends ArrayDeque<Caller> implements State {
        @Override public Line copy() { return (Line) clone(); }
        @Override public long fingerprint() { return stream().mapToLong(Caller::arrival).sum(); }
    }

    @Override public int lps() { return 8; }
    @Override public int stateWords() { return 1; }
    @Override public State newState(int centre) { return new Line(); }
    @Override public long ticksPerUnit() { return (long) MINUTE; }
    @Override public long endTime() { return 2000 * ticksPerUnit(); }
    @Override public void start(Lp centre) { centre.send(centre.id(), 0, ARRIVE); }

    @Override
    public void handle(Lp centre, Event event) {
        Line line = centre.state(Line.class);
        if (event.kind() == ARRIVE) {
            line.add(new Caller(centre.now(), centre.schedule(centre.exponential(patience * MINUTE), HANG_UP, centre.now())));
            centre.send(centre.id(), centre.exponential(MINUTE / load / agents), ARRIVE);
        } else if (event.kind() == FINISH) {
            centre.add(BUSY, -1);
        } else {
            line.remove(new Caller(event.value(), event.extra()));
            leave(centre, event.value(), false);
        }
        if (centre.get(BUSY) < agents && !line.isEmpty()) {
            Caller caller = line.remove();
            centre.cancel(caller.hangUpTimer());
            centre.add(BUSY, 1);
            centre.send(centre.id(), centre.exponential(MINUTE), FINISH);
            leave(centre, caller.arrival(), true);
        }
        centre.level("waiting", line.size());
    }

    void leave(Lp centre, long arrival, boolean served) {
        double waited = (centre.now() - arrival) / MINUTE;
        centre.observe("wait", waited);
        centre.observe("hungUp", served ? 0 : 1);
        centre.emit(new Call(centre.id(), arrival / MINUTE, waited, served));
    }
}
