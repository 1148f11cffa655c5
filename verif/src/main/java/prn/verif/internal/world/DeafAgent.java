package prn.verif.internal.world;

/**
 * An agent that can stop its host from reading the inbox while the host does everything else. The shipped host cannot
 * do that; a seeded fault needs it.
 */
public interface DeafAgent {
    boolean isDeaf();
}
