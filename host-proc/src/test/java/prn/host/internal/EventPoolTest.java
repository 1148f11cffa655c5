package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.host.internal.EventPool.PROCESSED;
import static prn.host.internal.EventPool.TIMER;

import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class EventPoolTest {
    private final EventPool pool = new EventPool();

    @Test
    void anEventKeepsEachOfItsFieldsApart() {
        int event = pool.allocate(7);
        pool.setOrder(event, 1L << 40, 2, 3, 4);
        pool.setWords(event, 5, -6, Long.MIN_VALUE, -8);
        pool.setTicket(event, 9);
        List<Integer> links = List.of(EventPool.SIBLING, EventPool.LOCAL_SENDS, EventPool.REMOTE_SENDS);
        List<Integer> others = links.stream().map(link -> Events.at(pool, 0)).toList();
        links.forEach(link -> pool.setLink(event, link, others.get(links.indexOf(link))));

        assertThat(List.of(
                        pool.target(event), pool.depth(event), pool.source(event), pool.index(event), pool.kind(event)))
                .containsExactly(7, 3, 4, 5, -6);
        assertThat(List.of(
                        pool.time(event),
                        pool.sendTime(event),
                        pool.value(event),
                        pool.extra(event),
                        pool.ticket(event)))
                .containsExactly(1L << 40, 2L, Long.MIN_VALUE, -8L, 9L);
        assertThat(links.stream().map(link -> pool.link(event, link))).isEqualTo(others);
    }

    @Test
    void aReleasedRowIsUsedAgainAndStartsClean() {
        int event = Events.at(pool, 5);
        int other = Events.at(pool, 6);
        pool.attach(event, new byte[] {1});
        pool.raise(event, PROCESSED);
        pool.setLink(event, EventPool.SIBLING, other);
        pool.setLink(event, EventPool.REMOTE_SENDS, other);
        pool.release(event);
        assertThat(pool.inUse().stream()).containsExactly(other);

        assertThat(pool.allocate(3)).isEqualTo(event);
        assertThat(pool.is(event, -1)).isFalse();
        assertThat(pool.payload(event)).isNull();
        assertThat(pool.link(event, EventPool.SIBLING)).isEqualTo(EventPool.NONE);
        assertThat(pool.link(event, EventPool.REMOTE_SENDS)).isEqualTo(EventPool.NONE);
        assertThat(pool.highWater()).isEqualTo(2);
    }

    @Test
    void eventsSurviveTheGrowthOfThePool() {
        for (int count = 1; count <= 100; count++) {
            pool.attach(Events.at(pool, count), new byte[] {(byte) count});
            if (count == 50) {
                pool.reserve(70);
                pool.reserve(10);
            }
        }
        assertThat(pool.inUse().stream()).hasSize(100).allSatisfy(event -> {
            assertThat(pool.time(event)).isEqualTo((long) event);
            assertThat(pool.payload(event)).containsExactly(event);
        });
    }

    @Test
    void moreEventsThanAnArrayHoldsAreRefused() {
        assertThatThrownBy(() -> pool.reserve(214_748_364))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("more than 214748364 events on one host");
    }

    @Test
    void theOrderIsByTimeSendTimeDepthSenderAndIndex() {
        int[][] keys = {
            {1, 9, 9, 9, 9}, {2, 0, 9, 9, 9}, {2, 1, 0, 9, 9}, {2, 1, 1, 0, 9}, {2, 1, 1, 1, 0}, {2, 1, 1, 1, 1}
        };
        for (int[] key : keys) {
            int event = pool.allocate(0);
            pool.setOrder(event, key[0], key[1], key[2], key[3]);
            pool.setWords(event, key[4], -event, -event, -event);
        }
        for (int one = 1; one <= keys.length; one++) {
            for (int other = 1; other <= keys.length; other++) {
                assertThat(pool.precedes(one, other)).isEqualTo(one < other);
            }
        }
    }

    @Test
    void eventsAreTheSameOnlyWithOneTargetContentAndPayloadAndNeverAsTimers() {
        int event = Events.at(pool, 5);
        long[] content = new long[EventPool.CONTENT_WORDS];
        pool.storeContent(event, content, 0);
        assertThat(pool.same(event, pool.allocate(0, content, 0))).isTrue();
        assertThat(pool.same(event, pool.allocate(1, content, 0))).isFalse();

        List<IntConsumer> changes = List.of(
                other -> pool.setWords(other, 0, 0, 0, 1),
                other -> pool.attach(other, new byte[0]),
                other -> pool.raise(other, TIMER));
        for (IntConsumer change : changes) {
            int other = pool.allocate(0, content, 0);
            change.accept(other);
            assertThat(pool.same(event, other)).isFalse();
            assertThat(pool.same(other, event)).isFalse();
        }
    }
}
