package prn.cli.internal.console;

/** A command whose {@code --help} is not the list of all its options. */
public interface OwnHelp {
    String help();
}
