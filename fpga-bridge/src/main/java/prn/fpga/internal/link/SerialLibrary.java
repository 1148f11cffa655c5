package prn.fpga.internal.link;

import static prn.fpga.internal.tools.Tool.failure;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import prn.fpga.internal.tools.Scratch;

/**
 * Loads jSerialComm safely. This must come before any other use of the library.
 *
 * <p>The library's class initialiser trusts a folder of a fixed name in the temporary folder, and another in the home
 * folder. It runs the native library that it finds there, leaves its own writable by everyone, and deletes all else,
 * following links. Any user of the machine could thus run code as the current user, or delete the current user's files.
 * So while the class loads, both system properties name new private folders. The home folder is needed where the
 * temporary folder is mounted noexec.
 */
final class SerialLibrary {
    private static final String TEMPORARY = "java.io.tmpdir";
    private static final String HOME = "user.home";

    private static boolean loaded;

    private SerialLibrary() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        String temporary = System.getProperty(TEMPORARY);
        String home = System.getProperty(HOME);
        List<Scratch> folders = privateFoldersIn(temporary, home);
        try {
            System.setProperty(TEMPORARY, folders.get(0).path().toString());
            System.setProperty(HOME, folders.get(folders.size() - 1).path().toString());
            Class.forName(SerialPort.class.getName());
            loaded = true;
        } catch (LinkageError | ClassNotFoundException e) {
            // The error's message has a line for every processor that the library knows, so only PRN_STACK_TRACE shows
            // it.
            throw new UncheckedIOException(
                    "cannot load the serial library, jSerialComm: it has no code for " + System.getProperty("os.name")
                            + " on " + System.getProperty("os.arch") + ", or programs may run from neither " + temporary
                            + " nor " + home + "; PRN_JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another",
                    new IOException(e));
        } finally {
            System.setProperty(TEMPORARY, temporary);
            System.setProperty(HOME, home);
            // A library that is loaded needs its file no more.
            folders.forEach(Scratch::close);
        }
    }

    private static List<Scratch> privateFoldersIn(String... parents) {
        List<Scratch> folders = new ArrayList<>();
        for (String parent : parents) {
            try {
                folders.add(new Scratch(Path.of(parent)));
            } catch (IOException | InvalidPathException unwritable) {
                // One private folder is enough.
            }
        }
        if (folders.isEmpty()) {
            throw failure("cannot load the serial library, jSerialComm: it must be unpacked, and neither "
                    + String.join(" nor ", parents) + " can be written to");
        }
        return folders;
    }
}
