package prn.verif.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Texts;
import prn.text.internal.Values;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;

/** A counterexample as a JSON file, with the algorithm, its parameters and the fault that it is for. */
public record SavedCounterexample(
        String gvt,
        Map<String, Object> parameters,
        @Nullable String fault,
        Counterexample counterexample) {
    private static final String FORMAT = "prn-counterexample";
    private static final int VERSION = 2;
    private static final int MAX_LINES = 100_000;
    private static final int MAX_ROUNDS = 1_000_000;
    private static final int MAX_LINES_OF_VERSION_1 = 1000;
    private static final int MAX_PAIRS_OF_VERSION_1 = 64;

    public void write(Path file) {
        Texts.write(file, Json.pretty(json()) + "\n");
    }

    public Map<String, @Nullable Object> json() {
        Setup setup = counterexample.setup();
        Map<String, @Nullable Object> json = Json.object(
                "format",
                FORMAT,
                "version",
                fitsVersion1() ? 1 : VERSION,
                "gvt",
                gvt,
                "fault",
                fault,
                "claim",
                Formats.word(counterexample.claim()),
                "pairs",
                setup.pairs(),
                "ackLanes",
                setup.lanes(),
                "fifoSize",
                setup.fifoSize(),
                "history",
                setup.history(),
                "batch",
                setup.batch(),
                "lazyCancellation",
                setup.lazy(),
                "firstSequence",
                setup.firstSequence(),
                "lps",
                setup.script().lps(),
                "objects",
                setup.script().objects(),
                "events",
                setup.script().lines().stream()
                        .map(line -> Json.object(
                                "parent",
                                line.parent(),
                                "lp",
                                line.lp(),
                                "delay",
                                line.delay(),
                                "fickle",
                                line.fickle(),
                                "fails",
                                Formats.word(line.fails())))
                        .toList(),
                "moves",
                counterexample.moves());
        if (!parameters.isEmpty()) {
            json.put("parameters", parameters);
        }
        return json;
    }

    /** A file that needs nothing newer says version 1, so that any release can replay it. */
    private boolean fitsVersion1() {
        Script script = counterexample.setup().script();
        return parameters.isEmpty()
                && counterexample.claim() != Claim.NO_LIVELOCK
                && counterexample.setup().pairs() <= MAX_PAIRS_OF_VERSION_1
                && Math.max(script.lps(), script.lines().size()) <= MAX_LINES_OF_VERSION_1
                && script.latestTime() <= Integer.MAX_VALUE
                && script.equals(new Script(script.lps(), script.lines()).unfailing())
                && counterexample.moves().stream()
                        .noneMatch(move -> move.kind().isRound() || move.kind() == Move.Kind.WAIT);
    }

    public static SavedCounterexample read(Path file) {
        String text = Texts.read(file);
        try {
            return parse(Json.parse(text));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    file + " is not a counterexample that can be replayed: " + e.getMessage(), e);
        }
    }

    private static SavedCounterexample parse(JsonObject json) {
        json.requireFormat(FORMAT, VERSION);
        int lps = json.whole("lps", 1, MAX_LINES);
        List<Script.Line> lines = new ArrayList<>();
        List<JsonObject> events = json.objects("events");
        Values.requireRange("the number of \"events\"", events.size(), 0, MAX_LINES);
        long[] times = new long[events.size()];
        for (JsonObject line : events) {
            int parent = line.whole("parent", Script.START, lines.size() - 1);
            long sent = parent == Script.START ? 0 : times[parent];
            Values.requireRange("\"delay\"", line.whole("delay"), 0, Model.NEVER - 1 - sent);
            times[lines.size()] = sent + line.whole("delay");
            lines.add(new Script.Line(
                    parent,
                    line.whole("lp", 0, lps - 1),
                    line.whole("delay"),
                    line.flag("fickle"),
                    line.has("fails")
                            ? constant(Script.Fails.values(), "\"fails\"", line.text("fails"))
                            : Script.Fails.NEVER));
        }
        Setup setup = new Setup(
                json.whole("pairs", 1, Setup.MAX_PAIRS),
                json.whole("ackLanes", 1, Afa2p.MAX_LANES),
                json.whole("fifoSize", 1, 1024),
                json.whole("history", 1, Integer.MAX_VALUE),
                json.whole("batch", 1, 1024),
                json.flag("lazyCancellation"),
                json.whole("firstSequence", 0, Integer.MAX_VALUE),
                new Script(lps, lines, json.has("objects") && json.flag("objects")));
        Claim claim = constant(Claim.values(), "claim", json.text("claim"));
        List<Move> moves =
                json.list("moves", String.class).stream().map(Move::parse).toList();
        requirePlayable(moves, setup.pairs());
        if (Integer.bitCount(setup.fifoSize()) != 1) {
            throw new IllegalArgumentException("\"fifoSize\" must be a power of two");
        }
        Map<String, Object> parameters = new LinkedHashMap<>();
        if (json.has("parameters")) {
            JsonObject saved = json.object("parameters");
            saved.map().keySet().stream().map(String::valueOf).forEach(name -> parameters.put(name, saved.text(name)));
        }
        return new SavedCounterexample(
                json.text("gvt"),
                parameters,
                json.has("fault") ? json.text("fault") : null,
                new Counterexample(claim, setup, moves));
    }

    /** Refuses moves that cannot be played. Dropping one quietly would turn a mistake in the file into a pass. */
    private static void requirePlayable(List<Move> moves, int pairs) {
        long rounds = 0;
        for (Move move : moves) {
            boolean counts = move.kind().isRound() && !move.kind().namesPair();
            if (!counts && move.kind() != Move.Kind.WAIT && move.kind() != Move.Kind.DELIVER && move.index() >= pairs) {
                throw new IllegalArgumentException(
                        "the move '" + move + "' names a pair that a machine of " + pairs + " does not have");
            }
            rounds += counts ? move.index() : 0;
        }
        Values.requireRange("the number of rounds", rounds, 0, MAX_ROUNDS);
    }

    private static <E extends Enum<E>> E constant(E[] constants, String what, String name) {
        return Arrays.stream(constants)
                .filter(known -> Formats.word(known).equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no " + what + " '" + name + "'"));
    }
}
