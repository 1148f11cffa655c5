package prn.storage.internal.inputs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.host.internal.Input;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Shell;
import prn.text.internal.Texts;

/**
 * A file of inputs, as JSON Lines: a header, the events, and, if a run recorded it, how that run ended.
 *
 * @param recordedBy the arguments of the run that recorded it; empty if a user wrote it
 */
public record InputFile(
        Path path,
        List<String> recordedBy,
        List<Input> inputs,
        @Nullable Ending ending) {
    public static final Setting<Path> FLAG = Setting.optional(
                    "inputs",
                    Path.class,
                    "Inject the events of a file from --record-inputs, and end where that run did")
            .scoped(Scope.RESULT);

    public static final int MOST_EVENTS = 1_000_000;

    static final String FORMAT = "prn-inputs";
    static final int VERSION = 1;

    /** The tick before which the recorded run committed all, and its digest. */
    public record Ending(long time, String digest) {}

    private record Place(long time, int lp) {}

    /** Reads a file of inputs for a model of so many LPs, or throws an {@link IllegalArgumentException} that names the line. */
    public static InputFile read(Path path, int lps) {
        Iterator<String> lines = Texts.read(path).lines().iterator();
        List<Input> inputs = new ArrayList<>();
        Map<Place, Integer> ranks = new HashMap<>();
        Ending ending = null;
        int number = 1;
        try {
            JsonObject header = Json.parse(lines.hasNext() ? lines.next() : "");
            header.requireFormat(FORMAT, VERSION);
            List<String> recordedBy = header.has("run") ? header.list("run", String.class) : List.of();
            while (lines.hasNext()) {
                number++;
                String line = lines.next();
                if (line.isBlank()) {
                    continue;
                }
                require(ending == null, "nothing may follow the line with \"end\"");
                JsonObject object = Json.parse(line);
                if (object.map().containsKey("end")) {
                    ending = new Ending(
                            object.has("end") ? object.whole("end", 0, Model.NEVER) : Model.NEVER,
                            object.text("digest"));
                    continue;
                }
                require(inputs.size() < MOST_EVENTS, "a file has at most " + Formats.count(MOST_EVENTS, "event"));
                InjectionRequest request = InjectionRequest.of(object, lps);
                long time = object.whole("time", 0, Model.NEVER - 1);
                inputs.add(request.at(time, ranks.merge(new Place(time, request.lp()), 1, Integer::sum) - 1));
            }
            return new InputFile(path, recordedBy, Collections.unmodifiableList(inputs), ending);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    FLAG.flag() + " " + path + ", line " + number + ": "
                            + String.valueOf(e.getMessage()).replace("JSON at line 1", "JSON"),
                    e);
        }
    }

    /** Returns whether the run that recorded it failed or was killed. */
    public boolean isUnfinished() {
        return ending == null && !recordedBy.isEmpty();
    }

    /** Returns a warning, if a run that went as far as the recorded one has another digest. */
    public Optional<String> differenceFrom(long endTime, String digest) {
        return ending == null || ending.time() != endTime || ending.digest().equals(digest)
                ? Optional.empty()
                : Optional.of("the run that recorded " + path + " had the digest " + ending.digest()
                        + ", so the model, its parameters, the seed or the file must differ; that was "
                        + Shell.command(Stream.concat(Stream.of("run"), recordedBy.stream())
                                .toList()));
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
