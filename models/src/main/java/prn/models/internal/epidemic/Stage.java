package prn.models.internal.epidemic;

import java.util.List;

/** How far the disease has gone in one person. */
enum Stage {
    UNINFECTED,
    LATENT,
    INCUBATING,
    INFECTIOUS,
    ASYMPTOMATIC,
    RECOVERED;

    static final List<Stage> ALL = List.of(values());

    boolean isInfected() {
        return this != UNINFECTED && this != RECOVERED;
    }

    /** Returns the stage that follows an infected one. */
    Stage next() {
        return switch (this) {
            case LATENT -> INFECTIOUS;
            case INCUBATING -> ASYMPTOMATIC;
            default -> RECOVERED;
        };
    }
}
