package prn.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small models, written out for a test. */
public final class Models {
    private Models() {}

    /**
     * Writes a model of 6 LPs that pass tokens of kind 3 round until time 60. The members are on line 4, and the body,
     * which each event runs first, on line 8.
     */
    public static Path write(Path folder, String members, String body) {
        String source = """
                import java.util.*;
                import prn.sim.*;
                public class M implements Model {
                    %s
                    public int lps() { return 6; } public int stateWords() { return 1; } public long endTime() { return 60; }
                    public void start(Lp lp) { lp.send(lp.id(), 1, 3); }
                    public void handle(Lp lp, Event event) {
                        %s
                        lp.send(lp.nextInt(6), 1 + lp.nextInt(4), 3);
                    }
                }
                """.formatted(members, body);
        try {
            return Files.writeString(folder.resolve("M.java"), source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
