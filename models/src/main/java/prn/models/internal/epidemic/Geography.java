package prn.models.internal.epidemic;

import java.util.Arrays;
import java.util.Random;
import prn.models.internal.common.Limits;

/**
 * What is fixed about the locations: their first inhabitants, their times, and the network along which people travel.
 */
final class Geography {
    /** The bounds of a uniform draw, from the flags {@code --min-NAME} and {@code --max-NAME}. */
    record Range(String name, double min, double max) {
        Range {
            Limits.require(min <= max, "--min-" + name + " must not be above --max-" + name);
        }

        private int drawCount(Random random) {
            return (int) min + (int) (random.nextDouble() * (max - min + 1));
        }

        private long drawTicks(Random random) {
            long lowest = Limits.ticks(min);
            long highest = Limits.ticks(max);
            return lowest + (long) (random.nextDouble() * (double) (highest - lowest));
        }
    }

    /**
     * What a geography is drawn from.
     *
     * @param neighbours K of the Watts–Strogatz network
     * @param rewiring its β
     */
    record Plan(
            int regions,
            Range locationsPerRegion,
            Range peoplePerLocation,
            Range travelTimeToHub,
            Range diffusionInterval,
            int neighbours,
            double rewiring) {
        Plan {
            Limits.require(neighbours % 2 == 0, "--neighbours must be even");
        }
    }

    /** By location, the number of its first inhabitant; and then the number of people. */
    private final long[] firstPerson;

    private final long[] hubTicks;
    private final long[] diffusionTicks;
    private final int[][] links;

    Geography(Plan plan, long seed) {
        // Unlike the newer generators, this one's draws are specified for every JVM.
        Random random = new Random(seed);
        int locations = 0;
        for (int region = 0; region < plan.regions(); region++) {
            locations += plan.locationsPerRegion().drawCount(random);
        }
        firstPerson = new long[locations + 1];
        hubTicks = new long[locations];
        diffusionTicks = new long[locations];
        for (int location = 0; location < locations; location++) {
            firstPerson[location + 1] =
                    firstPerson[location] + plan.peoplePerLocation().drawCount(random);
            hubTicks[location] = plan.travelTimeToHub().drawTicks(random);
            diffusionTicks[location] = plan.diffusionInterval().drawTicks(random);
        }
        links = SmallWorld.links(locations, plan.neighbours(), plan.rewiring(), random);
    }

    int locations() {
        return links.length;
    }

    /** Returns the number of a location's first inhabitant. The others follow, up to the next location's first. */
    long firstPerson(int location) {
        return firstPerson[location];
    }

    long diffusionTicks(int location) {
        return diffusionTicks[location];
    }

    int[] links(int location) {
        return links[location];
    }

    long travelTicks(int from, int to) {
        return hubTicks[from] + hubTicks[to];
    }

    /** Returns a time that no journey is shorter than. */
    long leastTravelTicks() {
        return 2 * Arrays.stream(hubTicks).min().orElseThrow();
    }
}
