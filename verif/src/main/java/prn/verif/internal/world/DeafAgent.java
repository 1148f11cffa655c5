package prn.verif.internal.world;

/**
 * An agent that can keep its host from the inbox alone, which the shipped host has no way to do. For a seeded fault.
 */
public interface DeafAgent {
    boolean isDeaf();
}
