package prn.fpga.internal.tools;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of {@code prn board export}: our RTL, its test benches and a note, for a user's own project. */
public final class Export {
    private Export() {}

    /** Returns each file's text, by its path in the project. */
    public static SortedMap<String, String> files() {
        SortedMap<String, String> files = new TreeMap<>();
        add(files, "rtl/", Sources.core().plus(Sources.gvtUnit()).plus(Sources.board()));
        add(files, "bench/", Sources.of("export", "prn_core_bench.v", "prn_gvt_bench.v"));
        add(files, "", Sources.of("export", "README.md"));
        return files;
    }

    private static void add(Map<String, String> files, String folder, Sources sources) {
        sources.names().forEach(name -> files.put(folder + name, sources.text(name)));
    }
}
