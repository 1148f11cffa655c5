package prn.verif.internal;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.word;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.RunDescription;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Printable;
import prn.text.internal.Table;
import prn.verif.internal.explore.Configuration;
import prn.verif.internal.explore.Explorer;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;

/** What {@code prn verify} found, built up as text and as JSON side by side. */
public final class VerifyReport {
    private static final int EVENTS_SHOWN = 30;

    private final Map<String, @Nullable Object> json;
    private final StringBuilder text = new StringBuilder();
    private final String subject;
    private String verdict = "";
    private String covered = "";
    private boolean passed = true;
    private boolean interrupted;
    private boolean searchedInFull;
    private @Nullable SavedCounterexample counterexample;

    VerifyReport(String gvt, Subject.Loaded loaded, @Nullable String fault) {
        RunDescription flags = loaded.flags();
        json = Json.object("gvt", gvt, "fault", fault, "passed", true, "warnings", loaded.warnings());
        if (!flags.settings().isEmpty()) {
            json.put("flags", flags.values());
        }
        subject = Printable.line(
                gvt + String.join(" ", flags.arguments()) + (fault == null ? "" : " with the fault " + fault));
    }

    public boolean passed() {
        return passed && !interrupted;
    }

    public boolean hasCounterexample() {
        return counterexample != null;
    }

    void interrupt() {
        interrupted = true;
    }

    public Map<String, @Nullable Object> json() {
        json.put("passed", passed());
        return json;
    }

    public String text() {
        return text + (interrupted ? "INTERRUPTED: " : passed ? "PASSED: " : "FAILED: ") + subject + verdict + covered;
    }

    /** Adds the outcome of generated schedules, and returns their counterexample. */
    @Nullable
    Counterexample addEvidence(Verifier.Evidence evidence, long seed) {
        Map<String, Long> reached = new LinkedHashMap<>();
        Table table = new Table().row("schedules", "in which");
        evidence.reached().forEach((hardCase, times) -> {
            reached.put(word(hardCase), times);
            table.row(count(times), hardCase.description());
        });
        List<String> claims = evidence.claims().stream().map(Formats::word).toList();
        json.putAll(Json.object("seed", seed, "schedules", evidence.schedules(), "claims", claims, "reached", reached));
        Bounds bounds = evidence.bounds();
        json.put(
                "bounds",
                Json.object(
                        "pairs",
                        bounds.pairs(),
                        "events",
                        bounds.events(),
                        "time",
                        bounds.time(),
                        "messagesFromAHost",
                        bounds.messagesFromAHost(),
                        "gvtAdvances",
                        bounds.gvtAdvances(),
                        "rounds",
                        bounds.rounds(),
                        "clockNs",
                        bounds.clockNs()));
        if (evidence.counterexample() != null) {
            text.append("Schedule ")
                    .append(count(evidence.schedules()))
                    .append(" of seed ")
                    .append(seed)
                    .append(" broke a claim. The shortest run found:\n\n");
            return evidence.counterexample();
        }
        evidence.claims()
                .forEach(claim ->
                        text.append("holds  ").append(claim.description()).append('\n'));
        text.append('\n').append(table).append('\n');
        passed = evidence.missed().isEmpty() || searchedInFull;
        covered = "\nCovered: up to " + count(bounds.pairs(), "pair") + ", " + count(bounds.events(), "event") + ", "
                + count(bounds.messagesFromAHost(), "message") + " from a host, "
                + count(bounds.gvtAdvances(), "advance") + " of GVT,\n         " + count(bounds.rounds(), "fair round")
                + ", " + Formats.time((double) bounds.clockNs()) + " on the hosts' clocks, and virtual time "
                + (bounds.time() >= Model.NEVER - 2
                        ? "2^63 - " + (Model.NEVER - bounds.time() + 1)
                        : count(bounds.time()));
        verdict += ", " + count(evidence.schedules(), "schedule") + ", seed " + seed
                + (passed
                        ? ""
                        : "; never reached "
                                + evidence.missed().stream().map(Formats::word).collect(Collectors.joining(", "))
                                + ", so raise --tries");
        return null;
    }

    /** Adds the outcome of exhaustive searches, and returns their counterexample. */
    @Nullable
    Counterexample addExplorations(List<Verifier.Exploration> explorations) {
        Table table = new Table().row("configuration", "pairs", "grain", "states", "transitions", "search");
        List<Object> rows = new ArrayList<>();
        for (Verifier.Exploration exploration : explorations) {
            Explorer.Result result = exploration.result();
            Configuration configuration = exploration.configuration();
            table.row(
                    configuration.name(),
                    configuration.setup().pairs(),
                    word(configuration.grain()),
                    count(result.states()),
                    count(result.transitions()),
                    result.broken() != null
                            ? "found a failure"
                            : result.complete() ? "complete" : "INCOMPLETE: safety only, as far as it got");
            rows.add(Json.object(
                    "name",
                    configuration.name(),
                    "pairs",
                    configuration.setup().pairs(),
                    "grain",
                    word(configuration.grain()),
                    "states",
                    result.states(),
                    "transitions",
                    result.transitions(),
                    "complete",
                    result.complete()));
        }
        long states = explorations.stream()
                .mapToLong(exploration -> exploration.result().states())
                .sum();
        boolean complete = explorations.stream()
                .allMatch(exploration -> exploration.result().complete());
        searchedInFull = complete;
        json.putAll(Json.object("states", states, "complete", complete, "configurations", rows));
        text.append(table).append('\n');
        verdict = ", " + count(states, "state") + (complete ? ", search complete" : ", search incomplete");
        return explorations.get(explorations.size() - 1).counterexample();
    }

    void addDuration(long elapsedNs) {
        json.put("wallSeconds", elapsedNs / 1e9);
        verdict += ", " + Formats.time((double) elapsedNs) + " wall-clock";
    }

    void addReplay(SavedCounterexample saved, Counterexample.Replay replay) {
        counterexample = replay.violations().isEmpty() ? null : saved;
        Claim claim = saved.counterexample().claim();
        text.append(describe(saved.counterexample().setup()))
                .append('\n')
                .append(replay.steps())
                .append('\n');
        for (Violation violation : replay.violations()) {
            text.append("broken  ")
                    .append(violation.claim().description())
                    .append("\n        ")
                    .append(Printable.line(violation.detail()))
                    .append('\n');
        }
        passed = replay.violations().isEmpty();
        verdict =
                replay.reproduced() ? " breaks " + word(claim) : " does not break " + word(claim) + " on this schedule";
        List<List<String>> rows = replay.steps().rows();
        json.putAll(Json.object(
                "violations",
                        replay.violations().stream()
                                .map(found -> Json.object("claim", word(found.claim()), "detail", found.detail()))
                                .toList(),
                "counterexample", saved.json(),
                "steps",
                        rows.stream()
                                .skip(1)
                                .filter(row -> !row.get(0).isEmpty())
                                .map(row -> Json.object(
                                        "who",
                                        row.get(1),
                                        "trueGvt",
                                        row.get(2),
                                        "gvt",
                                        row.get(3),
                                        "what",
                                        row.get(4)))
                                .toList()));
    }

    public void save(Path file) {
        if (counterexample == null) {
            throw new IllegalStateException("there is no counterexample to save");
        }
        counterexample.write(file);
        json.put("saved", file.toString());
        verdict += "\nSaved for --replay as " + Printable.line(file);
    }

    private static String describe(Setup setup) {
        StringBuilder text = new StringBuilder(count(setup.pairs(), "pair") + ", " + count(setup.lanes(), "ack lane")
                + ", FIFOs of " + setup.fifoSize() + ", a history of " + setup.history()
                + (setup.script().objects() ? ", object state" : "") + (setup.lazy() ? ", lazy cancellation" : "")
                + "; LP k is on host k mod " + setup.pairs() + ".\n");
        Script script = setup.script();
        long[] times = script.times();
        for (int index = 0; index < Math.min(EVENTS_SHOWN, times.length); index++) {
            Script.Line line = script.lines().get(index);
            text.append("  LP ").append(line.lp()).append(" has an event at ").append(times[index]);
            if (line.parent() != Script.START) {
                text.append(", sent by LP ")
                        .append(script.lines().get(line.parent()).lp())
                        .append(" at ")
                        .append(times[line.parent()])
                        .append(line.fickle() ? " if that is its 1st, 3rd, ... event" : "");
            }
            text.append(
                    switch (line.fails()) {
                        case NEVER -> "\n";
                        case IF_ODD -> "; it throws if it is its LP's 1st, 3rd, ... event\n";
                        case ALWAYS -> "; it throws\n";
                    });
        }
        if (times.length > EVENTS_SHOWN) {
            text.append("  and ").append(count(times.length - EVENTS_SHOWN)).append(" more events\n");
        }
        return text.toString();
    }
}
