package prn.fpga.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of one build, by name: ours from the jar, or a user's from a folder. */
final class Sources {
    private static final Pattern DESIGN = Pattern.compile(".*\\.s?v");
    private static final Pattern VHDL = Pattern.compile(".*\\.vhdl?");
    private static final Pattern DESIGN_OR_HEADER = Pattern.compile("[^.].*\\.(s?vh?|vhdl?)");
    private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.-]*");
    private static final long MAX_BYTES = 64 << 20;

    /** The wrapper's file. It is compiled first, since it may define macros. */
    static final String SOCKET = "prn_socket.v";

    private final SortedMap<String, byte[]> files = new TreeMap<>();

    private Sources() {}

    /** Returns some files from the jar. */
    static Sources of(String folder, String... names) {
        return new Sources().plus(folder, names);
    }

    /** Returns prn_core and what it instantiates. */
    static Sources core() {
        return of("rtl", "prn_alu.v", "prn_tree.v", "prn_banks.v", "prn_core.v");
    }

    /** Returns prn_gvt and what it instantiates. */
    static Sources gvtUnit() {
        return of("rtl", "prn_alu.v", "prn_tree.v", "prn_gvt_port.v", "prn_gvt.v");
    }

    /** Returns prn_board and what it instantiates, except for the core. */
    static Sources board() {
        return of("rtl", "prn_uart_rx.v", "prn_uart_tx.v", "prn_crc32.v", "prn_frame_rx.v", "prn_frame_tx.v")
                .plus("rtl", "prn_request.v", "prn_session.v", "prn_reply.v", "prn_self_test.v", "prn_board.v");
    }

    /** Returns the Verilog, SystemVerilog and VHDL files and headers that lie directly in a folder. */
    static Sources in(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is not a folder");
        }
        Sources sources = new Sources();
        try (Stream<Path> listed = Files.list(folder)) {
            long bytes = 0;
            for (Path file : listed.filter(Files::isRegularFile).toList()) {
                String name = file.getFileName().toString();
                if (!DESIGN_OR_HEADER.matcher(name).matches()) {
                    continue;
                }
                if (!PLAIN_NAME.matcher(name).matches() && !VHDL.matcher(name).matches()) {
                    throw new IllegalArgumentException(
                            file + ": Verilator's makefiles need a name of letters, digits, '_', '.' and '-'");
                }
                bytes += Files.size(file);
                if (bytes > MAX_BYTES) {
                    throw new IllegalArgumentException(folder + " has more than 64 MB of RTL");
                }
                sources.files.put(name, Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw Tool.failure("cannot read " + folder, e);
        }
        if (sources.designFiles().isEmpty() && sources.vhdlFiles().isEmpty()) {
            throw new IllegalArgumentException(folder + " has no .v or .sv file, and no .vhd file");
        }
        return sources;
    }

    /** Returns these files and some more from the jar. */
    Sources plus(String folder, String... names) {
        Sources more = new Sources();
        more.files.putAll(files);
        for (String name : names) {
            try (InputStream in = Sources.class.getResourceAsStream("/prn/fpga/" + folder + "/" + name)) {
                more.files.put(name, Objects.requireNonNull(in, name).readAllBytes());
            } catch (IOException e) {
                throw Tool.failure("cannot read " + name + " from the jar", e);
            }
        }
        return more;
    }

    /** Returns these files and some others, which replace any of the same name. */
    Sources plus(Sources others) {
        Sources more = new Sources();
        more.files.putAll(files);
        more.files.putAll(others.files);
        return more;
    }

    Sources with(String name, String text) {
        Sources more = plus(new Sources());
        more.files.put(name, text.getBytes(UTF_8));
        return more;
    }

    List<String> names() {
        return List.copyOf(files.keySet());
    }

    /** Returns a file's text, or "" if there is none of that name. */
    String text(String name) {
        return new String(files.getOrDefault(name, new byte[0]), UTF_8);
    }

    List<String> vhdlFiles() {
        return files.keySet().stream().filter(VHDL.asMatchPredicate()).toList();
    }

    /** Returns the names to compile: packages first, since SystemVerilog wants them before their users. */
    List<String> designFiles() {
        List<String> names =
                files.keySet().stream().filter(DESIGN.asMatchPredicate()).toList();
        return names.stream()
                .sorted(Comparator.comparingInt(name -> name.equals(SOCKET) ? 0 : name.contains("pkg") ? 1 : 2))
                .toList();
    }

    void writeTo(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
    }

    /** Returns a hash of these files and options, which names the program that they build. */
    String fingerprint(List<String> options) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
        digest.update(options.toString().getBytes(UTF_8));
        files.forEach((name, content) -> {
            digest.update(("\n" + name + " " + content.length + "\n").getBytes(UTF_8));
            digest.update(content);
        });
        return HexFormat.of().formatHex(digest.digest(), 0, 10);
    }
}
