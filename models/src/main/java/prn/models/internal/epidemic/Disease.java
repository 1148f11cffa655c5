package prn.models.internal.epidemic;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import prn.models.internal.common.Limits;
import prn.sim.Lp;

/** The reaction function between people, and the timed transitions within one. */
final class Disease {
    /** How long a stage lasts, and how infective a person is in it, from 0 to 1. */
    record Phase(long dwellTicks, double infectivity) {}

    /**
     * What exposure does to an uninfected person. A vaccinated one recovers at once with probability {@code urv}.
     * Otherwise a person becomes latent ({@code ulu}, or {@code ulv} if vaccinated), or incubating ({@code uiu}, {@code
     * uiv}), or stays uninfected.
     */
    record Exposure(double ulu, double ulv, double urv, double uiv, double uiu) {
        Exposure {
            Limits.require(ulu + uiu <= 1, "--prob-ulu and --prob-uiu must add up to at most 1");
            Limits.require(ulv + uiv <= 1, "--prob-ulv and --prob-uiv must add up to at most 1");
        }

        Stage draw(Lp lp, boolean vaccinated) {
            if (vaccinated && lp.nextDouble() < urv) {
                return Stage.RECOVERED;
            }
            double drawn = lp.nextDouble();
            if (drawn < (vaccinated ? ulv : ulu)) {
                return Stage.LATENT;
            }
            return drawn < (vaccinated ? ulv + uiv : ulu + uiu) ? Stage.INCUBATING : Stage.UNINFECTED;
        }
    }

    /** @param escape the chance that one person in this stage does not expose another in one refresh */
    private record Course(long dwellTicks, double escape) {}

    private final Map<Stage, Course> courses = new EnumMap<>(Stage.class);
    private final double transmissibility;
    private final Exposure exposure;

    Disease(
            double transmissibility,
            Phase latent,
            Phase incubating,
            Phase infectious,
            Phase asymptomatic,
            Exposure exposure) {
        this.transmissibility = transmissibility;
        this.exposure = exposure;
        define(Stage.LATENT, latent);
        define(Stage.INCUBATING, incubating);
        define(Stage.INFECTIOUS, infectious);
        define(Stage.ASYMPTOMATIC, asymptomatic);
    }

    private void define(Stage stage, Phase phase) {
        courses.put(stage, new Course(phase.dwellTicks(), 1 - phase.infectivity() * transmissibility));
    }

    /** Moves on those whose stage has run its time, and then lets the infected expose the uninfected. */
    void refresh(Lp lp, Location location) {
        double escape = 1;
        for (int index = 0; index < location.size(); index++) {
            while (location.stage(index).isInfected() && location.stageEnd(index) <= lp.now()) {
                enter(location, index, location.stage(index).next(), lp.now());
            }
            if (location.stage(index).isInfected()) {
                escape *= course(location.stage(index)).escape();
            }
        }
        for (int index = 0; escape < 1 && index < location.size(); index++) {
            if (location.stage(index) == Stage.UNINFECTED && lp.nextDouble() >= escape) {
                enter(location, index, exposure.draw(lp, location.isVaccinated(index)), lp.now());
            }
        }
    }

    void enter(Location location, int index, Stage stage, long now) {
        location.setStage(index, stage, stage.isInfected() ? now + course(stage).dwellTicks() : 0);
    }

    private Course course(Stage stage) {
        return Objects.requireNonNull(courses.get(stage));
    }
}
