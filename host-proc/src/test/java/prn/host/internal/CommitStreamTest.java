package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CommitStreamTest {
    private final List<Object> done = new ArrayList<>();
    private final CommitStream stream = new CommitStream(new ScriptedModel(2).workload(), null);

    @Test
    void actionsRunInEventOrderOnceGvtHasPassedThem() {
        stream.enter(List.of(logging(7, 0), logging(5, 2), logging(9, 0)));
        stream.enter(List.of(logging(5, 1)));
        assertThat(stream.hasBelow(5)).isFalse();
        assertThat(stream.hasBelow(6)).isTrue();
        assertThat(stream.releasedBelow(9)).isEqualTo(5);

        stream.release(9, 0);
        assertThat(done).containsExactly("5 sent at 1", "5 sent at 2", "7 sent at 0");
        assertThat(stream.hasBelow(9)).isFalse();
        assertThat(stream.releasedBelow(8)).isEqualTo(8);
    }

    @Test
    void aWithdrawnEntryNeverRuns() {
        CommitStream.Entry undone = logging(5, 0);
        stream.enter(List.of(undone, logging(6, 0)));
        stream.withdraw(undone);
        stream.release(NEVER, 0);
        assertThat(done).containsExactly("6 sent at 0");
    }

    @Test
    void withdrawnEntriesAreSweptOutOnceTheyAreOverHalf() {
        List<CommitStream.Entry> entries =
                LongStream.rangeClosed(1, 6).mapToObj(time -> logging(time, 0)).toList();
        stream.enter(entries);
        assertThat(entries.subList(0, 5).stream().map(entry -> {
                    stream.withdraw(entry);
                    stream.enter(List.of());
                    return stream.releasedBelow(NEVER);
                }))
                .containsExactly(1L, 1L, 1L, 5L, 5L);
    }

    @Test
    void anActionThatThrowsFailsTheRunForEveryHostAndNothingRunsAfterIt() {
        stream.enter(List.of(logging(4, 0), logging(6, 0), entryOf(5, 0, () -> {
            throw new IllegalStateException("full");
        })));
        for (int host = 0; host < 2; host++) {
            int reader = host;
            assertThatThrownBy(() -> stream.release(NEVER, reader))
                    .hasMessage("LP 1, at time 5, threw java.lang.IllegalStateException: full");
        }
        assertThat(done).containsExactly("4 sent at 0");
        assertThat(stream.releasedBelow(NEVER)).isEqualTo(5);
    }

    @Test
    void anotherThreadIsInNoActionAndNeverWaitsToAskWhatIsReleased() {
        Supplier<List<Object>> look = () -> List.of(stream.isInAction(), stream.releasedBelow(9));
        stream.enter(List.of(entryOf(5, 0, () -> {
            done.add(stream.isInAction());
            done.add(stream.activity().host());
            done.add(CompletableFuture.supplyAsync(look).join());
        })));
        stream.release(9, 3);
        assertThat(done).containsExactly(true, 3, List.of(false, 0L));
        assertThat(look.get()).containsExactly(false, 9L);
        assertThat(CompletableFuture.supplyAsync(look).join()).containsExactly(false, 9L);
    }

    private CommitStream.Entry logging(long time, long sendTime) {
        return entryOf(time, sendTime, () -> done.add(time + " sent at " + sendTime));
    }

    private static CommitStream.Entry entryOf(long time, long sendTime, Runnable action) {
        return new CommitStream.Entry(1, new long[] {time, sendTime, 0, 0, 0, 0}, List.of(action), null, false);
    }
}
