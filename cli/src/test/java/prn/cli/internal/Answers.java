package prn.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.cli.internal.live.Served;

/**
 * Takes the steps of a {@link Contract}, and says all that is true of each answer, as lines. In both, {@code @} is a folder.
 * A JSON key gives {@code key = value}, and {@code key: type} unless it is null. A step is one of these:
 *
 * <ul>
 *   <li>The arguments of {@code prn}.
 *   <li>{@code cat FILE}, for a file that an earlier step has written.
 *   <li>{@code serve ARGUMENTS}, which begins a run with {@code --serve 0 --json}.
 *   <li>{@code GET PATH} or {@code POST PATH BODY}, to that run. {@code -H NAME: VALUE} may follow, and takes the place of the
 *       usual header. {@code CLIENT} is the number of the stream, and {@code PADDING} 4096 zeros.
 *   <li>{@code wait}, which gives that run's summary once it has ended, and the rest of its stream.
 * </ul>
 */
final class Answers implements AutoCloseable {
    /** Matches a line about a key: the key, and what stands before its value or its type. */
    static final Pattern KEY = Pattern.compile("(\\S+)( = |: ).*");

    private final Path folder;
    private Served served;
    private BufferedReader stream;
    private String client = "";

    Answers(Path folder) {
        this.folder = folder;
    }

    static boolean isRequest(String step) {
        return step.matches("(GET|POST) .*");
    }

    Set<String> to(String step) throws IOException, InterruptedException {
        List<String> words = Stream.of(step.split(" ", -1))
                .map(word -> word.replace("@", folder.toString()))
                .toList();
        List<String> rest = words.subList(1, words.size());
        List<String> lines = new ArrayList<>();
        switch (words.get(0)) {
            case "cat" -> addText(Files.readString(Path.of(rest.get(0)), ISO_8859_1), lines);
            case "serve" -> {
                close();
                served = new Served(String.join(" ", rest));
                lines.add("serves");
            }
            case "GET", "POST" -> request(step, lines);
            case "wait" -> {
                addResult(served.ended(), true, lines);
                while (stream != null && addEvent(lines)) {}
            }
            default -> addResult(Prn.run(words.get(0), rest.toArray()), words.contains("--json"), lines);
        }
        return lines.stream()
                .map(line -> line.replace(folder.toString(), "@"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void addResult(Prn run, boolean isJson, List<String> lines) throws IOException {
        lines.add("exit " + run.exitCode());
        if (!isJson) {
            addText(run.out(), lines);
            return;
        }
        JsonNode json = run.json(run.exitCode());
        walk("", json, lines);
        if (json.has("folder")) {
            addFiles(Path.of(json.get("folder").asText()), lines);
        }
    }

    private static void addText(String text, List<String> lines) {
        String first = text.lines().findFirst().orElse("");
        if (first.chars().noneMatch(letter -> letter == 0)) {
            lines.add("begins " + first);
        }
        lines.add("hashes to " + text.hashCode());
    }

    private static void addFiles(Path folder, List<String> lines) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                lines.add("writes " + file.getFileName()
                        + (file.toString().endsWith(".csv")
                                ? " " + Files.readAllLines(file).get(0)
                                : ""));
            }
        }
    }

    private void request(String step, List<String> lines) throws IOException {
        String[] parts = step.replace("CLIENT", client)
                .replace("PADDING", "0".repeat(4096))
                .split(" -H ", 2);
        String[] words = parts[0].split(" ", 3);
        String body = words.length < 3 ? "" : words[2];
        Map<String, String> headers = new LinkedHashMap<>();
        for (String header : List.of(
                "Host: HOST",
                "Authorization: Bearer TOKEN",
                "Content-Length: " + body.length(),
                parts.length < 2 ? "Accept: */*" : parts[1])) {
            headers.put(header.substring(0, header.indexOf(':')), header);
        }
        String text = words[0] + " " + words[1] + " HTTP/1.0\n" + String.join("\n", headers.values()) + "\n\n" + body;
        BufferedReader in =
                new BufferedReader(new InputStreamReader(served.open(text).getInputStream(), UTF_8));
        lines.add("status " + in.readLine().split(" ", -1)[1]);
        String type = "";
        for (String header = in.readLine(); !header.isEmpty(); header = in.readLine()) {
            type = header.matches("(?i)content-type:.*") ? header.split("[:;]", -1)[1].strip() : type;
        }
        lines.add("is " + type);
        if (type.equals("text/event-stream")) {
            stream = in;
            addEvent(lines);
        } else {
            walk("", Served.parse(in.lines().collect(Collectors.joining())), lines);
        }
    }

    /** Reads an event, whose keys come under its name. Returns false at the end of the stream. */
    private boolean addEvent(List<String> lines) throws IOException {
        String name = "";
        for (String line = stream.readLine(); line != null; line = stream.readLine()) {
            if (line.startsWith("event: ")) {
                name = line.substring("event: ".length());
            } else if (line.startsWith("data: ")) {
                JsonNode data = Served.parse(line.substring("data: ".length()));
                client = data.path("client").asText(client);
                walk(name, data, lines);
                return true;
            }
        }
        return false;
    }

    private static void walk(String path, JsonNode node, List<String> lines) {
        if (node.isObject()) {
            // A flag's default means something only beside its name.
            String prefix =
                    node.has("default") ? path + node.get("name").asText() + "." : path.isEmpty() ? "" : path + ".";
            node.properties().forEach(each -> walk(prefix + each.getKey(), each.getValue(), lines));
        } else if (node.isArray()) {
            node.forEach(item -> walk(path + "[]", item, lines));
        } else {
            lines.add(path + " = " + node);
            if (!node.isNull()) {
                lines.add(path + ": " + node.getNodeType().name().toLowerCase(Locale.ROOT));
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (served != null) {
            served.close();
        }
        served = null;
        stream = null;
    }
}
