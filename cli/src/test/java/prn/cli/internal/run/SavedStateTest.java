package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;
import prn.emulator.internal.plan.SavedRun;

/** States that are easy to bring back wrong, with a fingerprint that would not tell. */
@Tag("slow")
class SavedStateTest {
    @TempDir
    Path folder;

    /** Runs a model whose state has these members, and whose events add what they work out to a word. */
    private Prn run(String members, String body) throws IOException {
        Path model = Models.write(
                folder,
                """
                final Map<String, int[]> table = new HashMap<>(Map.of("a", new int[1]));
                enum Kind { ONE }
                class S implements State {
                    %s
                    public State copy() { return new S(); }
                    public long fingerprint() { return 0; }
                }
                public State newState(int lp) { return new S(); }""".formatted(members),
                "S s = lp.state(S.class); int n = lp.nextInt(9); long x; " + body + " lp.add(0, x);");
        Files.writeString(model, """
                class Constants {
                    static final Object IDLE = new Object();
                    static final Comparator<Integer> ODD = Comparator.comparing(n -> n % 2);
                    static final long STEP = Long.getLong("prn.test.step", 1);
                }""", StandardOpenOption.APPEND);
        return Prn.run(
                "run --json --engine sequential --end 200000 --checkpoint-every 1ms --checkpoint",
                folder.resolve("saved"),
                model);
    }

    private Prn resume() {
        return Prn.run("resume --json", folder.resolve("saved"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Set<Integer> a = new TreeSet<>(Comparator.comparingLong(n -> this.z[n])); long[] z = new long[9];"
                        + "|if (s.z[n] == 0) { s.z[n] = lp.nextLong(); s.a.add(n); } x = s.a.size() + s.a.iterator().next();",
                "int[] row; Object job;|x = s.row == table.get(\"a\") && s.job == Constants.IDLE ? 1 : 0; s.row = table.get(\"a\"); s.job = Constants.IDLE;",
                "TreeSet<Integer> set = new TreeSet<>();|x = s.set.size(); s.set = new TreeSet<>(Constants.ODD); s.set.addAll(List.of(1, 2, 3));",
                "List<Integer> all = new ArrayList<>(List.of(0)), view; Map<Kind, Long> none;"
                        + "|s.all.set(0, n); s.view = s.view == null ? Collections.unmodifiableList(s.all) : s.view; x = s.view.get(0); s.none = new EnumMap<>(Kind.class);"
            })
    void itComesBack(String members, String body) throws IOException {
        JsonNode whole = run(members, body).json();
        assertThat(SavedRun.in(folder.resolve("saved")).header().whole("time")).isPositive();
        JsonNode resumed = resume().json();
        assertThat(resumed.get("digest")).isEqualTo(whole.get("digest"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Queue<Integer> q = new PriorityQueue<>(Comparator.comparing(n -> n));|x = 0; s.q = new PriorityQueue<>(Comparator.comparing(m -> -m));|a lambda",
                "java.util.function.LongSupplier f = of(3); java.util.function.LongSupplier of(int k) { return () -> k; }|x = 0; s.f = s.of(5);|a lambda",
                "Runnable f = of(new int[1]); Runnable of(int[] k) { return () -> k[0]++; }|x = 0; s.f.run();|has captured",
                "Deque<Long> q = new ArrayDeque<>() { public boolean add(Long n) { return false; } };|x = 0;|overrides how",
                "Random random = new Random();|x = 1 / 0;|java.util.Random"
            })
    void orIsRefused(String members, String body, String cause) throws IOException {
        run(members, body).assertRefused(2, cause);
    }

    @Test
    void aConstantOfAnotherClassIsPartOfTheModel() throws IOException {
        run("", "x = Constants.STEP;").json();
        Prn.run("resume", folder.resolve("saved"), "--output", folder.resolve("late.csv"))
                .assertRefused(2, "had no --output");
        System.setProperty("prn.test.step", "2");
        try {
            resume().assertRefused(2, "Constants.STEP");
        } finally {
            System.clearProperty("prn.test.step");
        }
    }
}
