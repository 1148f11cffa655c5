package example;

import java.util.Map;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.Parameter;
import prn.sim.RunContext;

/** Tokens go round a ring of stations. See its flags with: prn models Ring.java */
public class Ring implements Model {
    private static final long TICKS_PER_UNIT = 1000;
    private static final int VISITS = 0;

    @Parameter(value = "Stations in the ring", min = 2, max = 1_000_000)
    int stations = 16;

    @Parameter(value = "Hops of a token in a unit of time", min = 0.001, max = 100)
    double hopRate = 3;

    // PRN has a --batch of its own, so this one is --set batch=N.
    @Parameter(value = "Tokens that start at each station", min = 1, max = 1000)
    int batch = 1;

    private double meanHopTicks;

    @Override
    public void prepare(RunContext context) {
        meanHopTicks = TICKS_PER_UNIT / hopRate;
    }

    @Override
    public int lps() {
        return stations;
    }

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public long ticksPerUnit() {
        return TICKS_PER_UNIT;
    }

    @Override
    public long endTime() {
        return 50 * TICKS_PER_UNIT;
    }

    @Override
    public void start(Lp station) {
        for (int token = 0; token < batch; token++) {
            passOn(station);
        }
    }

    @Override
    public void handle(Lp station, Event token) {
        station.add(VISITS, 1);
        passOn(station);
    }

    private void passOn(Lp station) {
        station.send((station.id() + 1) % stations, station.exponential(meanHopTicks), 0);
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        return Map.of("visits", state.sum(VISITS));
    }
}
