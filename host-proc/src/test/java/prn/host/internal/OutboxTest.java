package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final EventPool pool = new EventPool();
    private final Outbox outbox = new Outbox(pool);
    private final List<Integer> sent = new ArrayList<>();

    @Test
    void copiesLeaveOldestFirstAndThoseThatAreRefusedKeepTheirOrder() {
        List<Integer> copies = List.of(add(30), add(10), add(20), add(5));
        assertThat(outbox.release(copy -> false)).isFalse();
        assertThat(outbox.release(copy -> pool.time(copy) <= 10)).isTrue();
        assertThat(outbox.earliest()).isEqualTo(20);
        assertThat(outbox.release(sent::add)).isTrue();
        assertThat(sent).containsExactly(copies.get(0), copies.get(2));
        assertThat(outbox.earliest()).isEqualTo(NEVER);
    }

    @Test
    void aCopyThatIsCancelledBeforeItLeavesVanishes() {
        outbox.cancel(add(10));
        assertThat(outbox.earliest()).isEqualTo(NEVER);
        outbox.forEachAntimessage(sent::add);
        outbox.release(sent::add);
        assertThat(sent).isEmpty();
        assertThat(pool.inUse().cardinality()).isZero();
    }

    @Test
    void oneThatHasLeftComesBackAsAnAntimessage() {
        int copy = add(10);
        outbox.release(any -> true);
        outbox.cancel(copy);
        add(20);
        assertThat(outbox.earliest()).isEqualTo(10);
        outbox.forEachAntimessage(sent::add);
        assertThat(sent).containsExactly(copy);
        outbox.release(any -> true);
        assertThat(pool.inUse().get(copy)).isFalse();
    }

    @Test
    void aCopyIsFreedOnceItHasLeftAndItsSenderHasCommittedInEitherOrder() {
        int first = add(10);
        int second = add(20);
        outbox.forget(first);
        outbox.release(sent::add);
        assertThat(sent).containsExactly(first, second);
        assertThat(pool.inUse().stream()).containsExactly(second);
        outbox.forget(second);
        assertThat(pool.inUse().cardinality()).isZero();
    }

    private int add(long time) {
        int copy = Events.at(pool, time);
        outbox.add(copy);
        return copy;
    }
}
