package prn.models.internal.epidemic;

import static prn.models.internal.common.Limits.LONGEST;
import static prn.models.internal.common.Limits.TICK;
import static prn.models.internal.common.Limits.TICKS_PER_UNIT;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import prn.models.internal.common.Limits;
import prn.models.internal.epidemic.Disease.Exposure;
import prn.models.internal.epidemic.Disease.Phase;
import prn.models.internal.epidemic.Geography.Range;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.Parameter;
import prn.sim.RunContext;
import prn.sim.State;

/**
 * The reaction–diffusion epidemic of Weber's thesis, §5.2.3. An LP is a location, and its state holds every person who
 * is there. Two timers drive it: one refreshes the {@link Disease}, and the other sends somebody to a linked location.
 */
public final class Epidemic implements Model {
    static final int REFRESH = 0;
    static final int DIFFUSION = 1;
    static final int ARRIVAL = 2;

    /** The state word that counts the people who have left a location, less those who have come. */
    private static final int NET_DEPARTURES = 0;

    @Parameter(value = "Regions", min = 1)
    int regions = 1000;

    @Parameter(value = "Fewest locations in a region", min = 1)
    int minLocations = 10;

    @Parameter(value = "Most locations in a region", min = 1)
    int maxLocations = 10;

    @Parameter(value = "Fewest people who start at a location", min = 0)
    int minPeople = 100;

    @Parameter(value = "Most people who start at a location", min = 0)
    int maxPeople = 100;

    @Parameter(value = "Shortest time from a location to the hub", min = TICK, max = LONGEST)
    double minTravelTime = 50;

    @Parameter(value = "Longest time from a location to the hub", min = TICK, max = LONGEST)
    double maxTravelTime = 400;

    @Parameter(value = "Shortest time between a location's departures", min = TICK, max = LONGEST)
    double minDiffusionInterval = 200;

    @Parameter(value = "Longest time between a location's departures", min = TICK, max = LONGEST)
    double maxDiffusionInterval = 500;

    @Parameter(value = "K: a location's links in the small-world network", min = 0)
    int neighbours = 8;

    @Parameter(value = "Beta: the chance that a link is moved at random", min = 0, max = 1)
    double rewiring = 0.1;

    @Parameter(value = "Chance that one fully infective person exposes another in a refresh", min = 0, max = 1)
    double transmissibility = 0.12;

    @Parameter(value = "How long a person is latent", min = 0, max = LONGEST)
    double latentDwell = 200;

    @Parameter(value = "How infective they are then", min = 0, max = 1)
    double latentInfectivity = 0;

    @Parameter(value = "How long a person is incubating", min = 0, max = LONGEST)
    double incubatingDwell = 100;

    @Parameter(value = "How infective they are then", min = 0, max = 1)
    double incubatingInfectivity = 0.3;

    @Parameter(value = "How long a person is infectious", min = 0, max = LONGEST)
    double infectiousDwell = 400;

    @Parameter(value = "How infective they are then", min = 0, max = 1)
    double infectiousInfectivity = 1;

    @Parameter(value = "How long a person is asymptomatic", min = 0, max = LONGEST)
    double asymptDwell = 200;

    @Parameter(value = "How infective they are then", min = 0, max = 1)
    double asymptInfectivity = 0.5;

    @Parameter(value = "Chance that exposure makes an unvaccinated person latent", min = 0, max = 1)
    double probUlu = 0.2;

    @Parameter(value = "Chance that it makes them incubating", min = 0, max = 1)
    double probUiu = 0.3;

    @Parameter(value = "Chance that an exposed vaccinated person recovers at once", min = 0, max = 1)
    double probUrv = 0.5;

    @Parameter(value = "Chance that one who does not becomes latent", min = 0, max = 1)
    double probUlv = 0.9;

    @Parameter(value = "Chance that one who does not becomes incubating", min = 0, max = 1)
    double probUiv = 0.1;

    @Parameter(value = "Time between updates of the disease at a location", min = TICK, max = LONGEST)
    double refreshInterval = 50;

    @Parameter(value = "Share of people who start infectious", min = 0, max = 1)
    double infected = 0.001;

    @Parameter(value = "Share of people who are vaccinated", min = 0, max = 1)
    double vaccinated = 0.25;

    @Parameter(value = "Refreshes between points of the infection curve", min = 1)
    int curveEvery = 10;

    private Geography geography;
    private Disease disease;
    private long refreshTicks;

    @Override
    public void prepare(RunContext context) {
        Geography.Plan plan = new Geography.Plan(
                regions,
                new Range("locations", minLocations, maxLocations),
                new Range("people", minPeople, maxPeople),
                new Range("travel-time", minTravelTime, maxTravelTime),
                new Range("diffusion-interval", minDiffusionInterval, maxDiffusionInterval),
                neighbours,
                rewiring);
        double locations = Limits.lps("--regions times --max-locations", (long) regions * maxLocations);
        // A person, with the saved copies of their location, takes about half the room of an event, and a link a tenth.
        Limits.requireRoom(locations * (4 + maxPeople / 2.0 + Math.min(neighbours, locations) / 10));
        disease = new Disease(
                transmissibility,
                new Phase(Limits.ticksOrZero("--latent-dwell", latentDwell), latentInfectivity),
                new Phase(Limits.ticksOrZero("--incubating-dwell", incubatingDwell), incubatingInfectivity),
                new Phase(Limits.ticksOrZero("--infectious-dwell", infectiousDwell), infectiousInfectivity),
                new Phase(Limits.ticksOrZero("--asympt-dwell", asymptDwell), asymptInfectivity),
                new Exposure(probUlu, probUlv, probUrv, probUiv, probUiu));
        geography = new Geography(plan, context.seed());
        refreshTicks = Limits.ticks(refreshInterval);
    }

    @Override
    public int lps() {
        return geography.locations();
    }

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public State newState(int lp) {
        return new Location();
    }

    @Override
    public long ticksPerUnit() {
        return TICKS_PER_UNIT;
    }

    @Override
    public long endTime() {
        return 7500 * TICKS_PER_UNIT;
    }

    @Override
    public long lookahead() {
        return geography.leastTravelTicks();
    }

    @Override
    public int[] sendsTo(int lp) {
        return geography.links(lp).clone();
    }

    @Override
    public void start(Lp lp) {
        Location location = lp.state(Location.class);
        for (long number = geography.firstPerson(lp.id()); number < geography.firstPerson(lp.id() + 1); number++) {
            location.add(Location.person(number, lp.nextDouble() < vaccinated), 0);
            if (lp.nextDouble() < infected) {
                disease.enter(location, location.size() - 1, Stage.INFECTIOUS, 0);
            }
        }
        // Timers that all began at 0 would make every location's events simultaneous.
        lp.send(lp.id(), Math.floorMod(lp.nextLong(), refreshTicks), REFRESH);
        lp.send(lp.id(), Math.floorMod(lp.nextLong(), geography.diffusionTicks(lp.id())), DIFFUSION);
    }

    @Override
    public void handle(Lp lp, Event event) {
        Location location = lp.state(Location.class);
        switch (event.kind()) {
            case REFRESH -> {
                location.setCurvePoint(Math.toIntExact(lp.now() / refreshTicks / curveEvery + 1));
                disease.refresh(lp, location);
                lp.send(lp.id(), refreshTicks, REFRESH);
            }
            case DIFFUSION -> {
                sendSomebody(lp, location);
                lp.send(lp.id(), geography.diffusionTicks(lp.id()), DIFFUSION);
            }
            default -> {
                location.add(event.value(), event.extra());
                lp.add(NET_DEPARTURES, -1);
            }
        }
    }

    private void sendSomebody(Lp lp, Location location) {
        int[] links = geography.links(lp.id());
        if (location.size() > 0 && links.length > 0) {
            int index = lp.nextInt(location.size());
            int target = links[lp.nextInt(links.length)];
            lp.send(
                    target,
                    geography.travelTicks(lp.id(), target),
                    ARRIVAL,
                    location.person(index),
                    location.stageEnd(index));
            location.remove(index);
            lp.add(NET_DEPARTURES, 1);
        }
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        List<Location> locations = IntStream.range(0, lps())
                .mapToObj(lp -> state.state(lp, Location.class))
                .toList();
        Map<Stage, Long> people = new EnumMap<>(Stage.class);
        for (Location location : locations) {
            for (int index = 0; index < location.size(); index++) {
                people.merge(location.stage(index), 1L, Long::sum);
            }
        }
        Map<String, Object> results = new LinkedHashMap<>();
        for (Stage stage : Stage.ALL) {
            results.put(stage.name().toLowerCase(Locale.ROOT), people.getOrDefault(stage, 0L));
        }
        results.put("travelling", state.sum(NET_DEPARTURES));
        results.put("curveInterval", (double) refreshTicks * curveEvery / TICKS_PER_UNIT);
        results.put("infectionCurve", curve(locations));
        return results;
    }

    private static List<Long> curve(List<Location> locations) {
        int last = locations.stream().mapToInt(Location::curvePoint).max().orElseThrow();
        long[] curve = new long[last + 1];
        locations.forEach(location -> location.addChangesTo(curve));
        Arrays.parallelPrefix(curve, Long::sum);
        return Arrays.stream(curve).boxed().toList();
    }
}
