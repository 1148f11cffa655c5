package prn.cli.internal.console;

import java.io.File;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Java decodes its arguments and its working folder by the locale, before any code runs, and what does not fit is lost.
 * With no locale that is every accent. The launcher sets one, and for the bare jar this says what to do.
 */
public final class FileNames {
    private static final char LOST = '\uFFFD';

    private FileNames() {}

    /** Returns the error if an argument is lost. A lost working folder brings a warning, as many commands need none. */
    public static Optional<IllegalArgumentException> check(String[] args, PrintWriter err) {
        if (!new File(System.getProperty("user.dir")).exists()) {
            err.println("prn: files may not be found, or be written elsewhere: " + notIn("the working folder's name"));
        }
        return Stream.of(args)
                .filter(word -> word.indexOf(LOST) >= 0)
                .findFirst()
                .map(word -> new IllegalArgumentException(notIn("'" + word.replace(LOST, '?') + "'")));
    }

    private static String notIn(String name) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        return name + " is not in the locale's encoding, " + encoding + "; "
                + (encoding.equals("UTF-8") ? "rename it" : "set LC_ALL=C.UTF-8, or use bin/prn, which does");
    }
}
