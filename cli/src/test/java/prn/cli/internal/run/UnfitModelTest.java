package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;

/** Models that break a rule of Time Warp, and models that only look as if they did. */
@Tag("slow")
class UnfitModelTest {
    private static final String Q = "Q q = lp.state(Q.class); ";

    @TempDir
    Path folder;

    private static String state(String fields, String copy, String fingerprint) {
        return state(fields, copy, fingerprint, "new Q()");
    }

    private static String state(String fields, String copy, String fingerprint, String given) {
        return "static class Q implements State { " + fields + " public State copy() { Q c = new Q(); " + copy
                + " return c; } public long fingerprint() { return " + fingerprint + "; } }"
                + " public State newState(int lp) { return " + given + "; }";
    }

    static Stream<Arguments> alwaysRefused() {
        String copyValues = "copy the values into local variables first, and use those in the action (M.java:8)";
        return Stream.of(
                arguments("", "lp.onCommit(() -> lp.now());", copyValues),
                arguments("", "lp.onCommit(() -> event.value());", copyValues),
                arguments("", "lp.onCommit(() -> lp.send(0, 1, 0));", copyValues),
                arguments("", "lp.onCommit(() -> lp.nextDouble());", copyValues),
                arguments(
                        state("long n;", "c = this;", "n"),
                        Q + "q.n++;",
                        "field n of a state (M$Q) that is its own copy"),
                arguments(state("long n;", "c = this;", "0"), Q + "q.n ^= 1;", "its own copy"),
                arguments(
                        state("final long[] a = new long[100_000];", "c = this;", "0"),
                        Q + "if (lp.now() > 50) q.a[7]++;",
                        "its own copy"),
                arguments(
                        "final Q one = new Q(); "
                                + state(
                                        "final List<Long> l = new ArrayList<>();",
                                        "c.l.addAll(l);",
                                        "0",
                                        "lp % 5 == 0 ? one : new Q()"),
                        Q + "q.l.add(1L);",
                        "that LPs 0 and 5 share"));
    }

    @ParameterizedTest
    @MethodSource
    void alwaysRefused(String members, String body, String message) {
        Path file = Models.write(folder, members, body);
        for (String engine : List.of("sequential", "cycle --shuffle-lps", "threads")) {
            Prn.run("run --engine " + (message.contains("LPs 0") ? engine.replace(" --shuffle-lps", "") : engine), file)
                    .assertRefused(1, message);
        }
    }

    static Stream<Arguments> refusedByTheCheck() {
        return Stream.of(
                arguments(
                        state("List<Long> l = new ArrayList<>();", "c.l = l;", "0"),
                        Q + "q.l.add(1L);",
                        "the field l in a copy.*shallow copy"),
                arguments(
                        state("long[][] a = new long[2][2];", "c.a = a.clone();", "0"),
                        Q + "q.a[1][1]++;",
                        "shallow copy"),
                arguments(state("long n;", "", "n"), Q + "q.n++;", "another fingerprint, and differs in the field n"),
                arguments(
                        state("long n;", "", "0"),
                        Q + "if (++q.n == 9) lp.set(0, 1);",
                        "1 in word 0, and then 0.*incomplete copy"),
                arguments(state("", "", "hashCode()"), "", "depends on which object"),
                arguments(
                        "long next;",
                        "lp.set(0, ++next);",
                        "1 in word 0, and then 2; the field next has changed.*a field that changes"),
                arguments("long last;", "last = lp.now();", "the field last has changed"),
                arguments(
                        "final long[] big = new long[1_000_000];",
                        "if (lp.now() > 50) big[9] = 1;",
                        "the field big has changed"),
                arguments("static class Ids { static int n; }", "Ids.n++;", "the field Ids.n has changed"),
                arguments(
                        "final Random random = new Random(1);",
                        "lp.set(0, random.nextLong());",
                        "random number from elsewhere"),
                arguments(
                        "",
                        "lp.send(0, 99, 0, System.nanoTime());",
                        "it sent kind 0 .* and then kind 0.*random number from elsewhere"),
                arguments(
                        state("double x;", "c.x = x;", "0"),
                        Q + "q.x = Math.random();",
                        "something else in the field x.*random"),
                arguments(
                        state("Set<Integer> s = new HashSet<>(1024);", "c.s = new HashSet<>(s);", "0"),
                        Q + "q.s.add(lp.nextInt(999)); lp.set(0, q.s.iterator().next());",
                        "iteration over a hashed set"),
                arguments("enum Kind { A; long n; }", "Kind.A.n++;", "the field Kind.A has changed"),
                arguments(
                        "final LongSummaryStatistics waits = new LongSummaryStatistics();",
                        "waits.accept(1);",
                        "the field waits has changed"),
                arguments(
                        "final long[] scratch = new long[1];",
                        "scratch[0] = 5; lp.add(0, scratch[0]); scratch[0] = 0;",
                        "scratch was changed for a while"),
                arguments(
                        state("Event last;", "c.last = last;", "0"),
                        Q + "q.last = event;",
                        "left the Lp or the Event in its state"),
                arguments(
                        "public Map<String, Object> results(FinalState s) { return Map.of(\"n\", s.state(0, Q.class).n); } "
                                + state("long n;", "", "0"),
                        Q + "q.n++;",
                        "other results, and differ in the field n"),
                arguments("", "System.out.println(1);", "printed to standard output"),
                arguments(
                        state("long n;", "c.n = n;", "n"),
                        Q + "q.n++; lp.onCommit(() -> Long.toString(q.n));",
                        "copy the values first"),
                arguments(
                        "volatile long seen;",
                        "lp.set(0, seen); lp.onCommit(() -> seen++);",
                        "a parallel run differs .* in the words"));
    }

    @ParameterizedTest
    @MethodSource
    void refusedByTheCheck(String members, String body, String pattern) {
        Prn prn = Prn.run("run --check --engine cycle", Models.write(folder, members, body));
        prn.assertRefused(1, "fails --check");
        assertThat(prn.err())
                .containsPattern(pattern)
                .containsPattern("^prn: (LP \\d, at time \\d+, .* an event of kind 3|the model)");
    }

    @Test
    void theCheckTurnsAssertionsOn() {
        Prn.run("run --check", Models.write(folder, "", "assert lp.now() < 9 : \"late\";"))
                .assertRefused(1, "AssertionError: late (M.java:8)");
    }

    static Stream<Arguments> fit() {
        return Stream.of(
                arguments(
                        "static final Q ONE = new Q(); "
                                + state("final int[] route = {1, 2}; long hash;", "c = this;", "hash = 7", "ONE"),
                        Q + "lp.add(0, q.route[1]);"),
                arguments(
                        "final transient Map<Long, Long> cache = new java.util.concurrent.ConcurrentHashMap<>();",
                        "lp.add(0, cache.computeIfAbsent(lp.now(), t -> t * t));"),
                arguments(
                        "enum Speed { SLOW(9), FAST(1); final int delay; Speed(int d) { delay = d; } } "
                                + state(
                                        "Speed s = Speed.SLOW; long scratch; SplittableRandom r;",
                                        "c.s = s;",
                                        "s.ordinal()"),
                        Q
                                + "q.scratch = q.s.delay; lp.add(0, q.scratch); q.r = new SplittableRandom(1); q.s = Speed.values()[lp.nextInt(2)];"),
                arguments("long total;", "long now = lp.now(); lp.onCommit(() -> total += now);"),
                arguments(
                        state(
                                "Map<Integer, long[]> m = new HashMap<>(1024);",
                                "c.m = new HashMap<>(); for (var e : m.entrySet()) c.m.put(e.getKey(), e.getValue().clone());",
                                "m.size()"),
                        Q + "lp.add(0, q.m.computeIfAbsent(lp.nextInt(99), k -> new long[1])[0]++);"),
                arguments(
                        "record Job(long at) {} "
                                + state(
                                        "PriorityQueue<Job> p = new PriorityQueue<>(Comparator.comparingLong(Job::at));",
                                        "c.p = new PriorityQueue<>(p);",
                                        "p.size()"),
                        Q
                                + "q.p.add(new Job(lp.exponential(9))); if (lp.nextDouble() < 0.5) lp.add(0, q.p.poll().at());"));
    }

    @ParameterizedTest
    @MethodSource
    void fit(String members, String body) {
        Path file = Models.write(folder, members, body);
        assertThat(Prn.run("run --check --json", file).json().get("digest"))
                .isEqualTo(
                        Prn.run("run --engine sequential --json", file).json().get("digest"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "phold --end 20 --engine sequential",
                "pcs --end 5",
                "traffic --end 50",
                "airport --end 50 --shuffle-lps",
                "epidemic --end 2"
            })
    void theBuiltInModelsAreFit(String model) {
        assertThat(Prn.run("run --check --json " + model)
                        .json()
                        .at("/check/passed")
                        .asBoolean())
                .isTrue();
    }
}
