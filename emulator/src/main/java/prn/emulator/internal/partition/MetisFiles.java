package prn.emulator.internal.partition;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.agrona.collections.IntArrayList;
import prn.text.internal.Formats;
import prn.text.internal.Texts;

/** The two text formats of METIS: the graph that it reads, and the partition that it writes. */
final class MetisFiles {
    private static final Pattern PART = Pattern.compile("[0-9]{1,9}");
    private static final int CHARACTERS_QUOTED = 40;

    private MetisFiles() {}

    /** Reads one part number a line. Blank lines, and comments that begin with % or #, are passed over. */
    static int[] readPartition(Path file) {
        IntArrayList parts = new IntArrayList();
        Iterator<String> lines = Texts.read(file).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next().strip();
            if (PART.matcher(line).matches()) {
                parts.addInt(Integer.parseInt(line));
            } else if (!line.isEmpty() && !line.startsWith("%") && !line.startsWith("#")) {
                String quoted = line.length() > CHARACTERS_QUOTED ? line.substring(0, CHARACTERS_QUOTED) + "..." : line;
                throw new IllegalArgumentException(file + ", line " + Formats.count(number) + ": '" + quoted
                        + "' is not a host's number; a METIS partition file has one on each line, counted from 0");
            }
        }
        return parts.toIntArray();
    }

    /** Writes a graph with the weights of its vertices and edges. METIS counts vertices from 1. */
    static void writeGraph(Graph graph, Path file) {
        StringBuilder text = new StringBuilder(graph.size() + " " + graph.edges() + " 011\n");
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            text.append(graph.weight(vertex));
            for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
                text.append(' ').append(graph.target(edge) + 1).append(' ').append(graph.edgeWeight(edge));
            }
            text.append('\n');
        }
        Texts.write(file, text.toString());
    }
}
