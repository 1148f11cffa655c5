package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessageTest {
    private final Message message = new Message();

    @Test
    void anEventTravelsWholeBetweenTheHighestHosts() {
        EventPool pool = new EventPool();
        int event = pool.allocate(Workload.MAX_LPS - 1);
        pool.setOrder(event, 50, 40, 3, 9);
        pool.setWords(event, 1, -2, -3, -4);
        pool.attach(event, new byte[] {1, 2});
        message.setEvent(32_766, 32_767, 1L << 40, pool, event);
        message.setMark(-5);

        Message copy = Messages.copyOf(message);
        assertThat(List.of(copy.from(), copy.to(), copy.target(), copy.depth()))
                .containsExactly(32_766, 32_767, Workload.MAX_LPS - 1, 3);
        assertThat(List.of(copy.sequence(), copy.time(), copy.mark())).containsExactly(1L << 40, 50L, -5L);
        assertThat(List.of(copy.hasPayload(), copy.isAntimessage(), copy.isControl(), copy.isRollback()))
                .containsExactly(true, false, false, false);
        assertThat(pool.same(copy.toEvent(pool), event)).isTrue();
    }

    @Test
    void aMessageThatIsUsedAgainKeepsNeitherItsPayloadNorItsMark() {
        message.copyFrom(Messages.event(0, 1, 0, 5, new byte[1]));
        message.setMark(9);
        message.setControl(2, 3, -1, 4, 5, 6);
        assertThat(message.payload()).isNull();
        assertThat(message.mark()).isZero();
        assertThat(message.isRollback()).isFalse();
        assertThat(message.controlKind()).isEqualTo(-1);
        assertThat(IntStream.range(0, 3).mapToLong(message::controlWord)).containsExactly(4L, 5L, 6L);
    }

    @Test
    void anAntimessageHasItsEventsTimeAndNamesItsNumber() {
        Message antimessage = Messages.antimessage(Messages.event(0, 1, 7, 50), 9);
        assertThat(List.of(antimessage.time(), antimessage.cancels(), antimessage.sequence()))
                .containsExactly(50L, 7L, 9L);
        assertThat(antimessage.isAntimessage()).isTrue();
        assertThat(antimessage.isRollback()).isFalse();
    }

    @Test
    void aRollbackCancelsNoEventAndHasNoDepth() {
        message.setControl(0, 0, 0, -1, -1, -1);
        message.setRollback(0, 1, 9, 50);
        assertThat(message.isRollback()).isTrue();
        assertThat(List.of(message.time(), message.cancels(), message.sequence()))
                .containsExactly(50L, 9L, 9L);
        assertThat(message.depth()).isZero();
    }

    @Test
    void aQueueKeepsMessagesAndTheirPayloadsInOrderAsItGrowsAndShrinks() {
        MessageQueue queue = new MessageQueue();
        ArrayDeque<String> expected = new ArrayDeque<>();
        SplittableRandom random = new SplittableRandom(1);
        Function<Message, String> show = shown -> shown.time() + Arrays.toString(shown.payload());
        for (int step = 0; step < 400; step++) {
            if (queue.isEmpty() || random.nextInt(10) < (step < 100 ? 7 : 4)) {
                Message added = Messages.event(0, 1, 0, step, step % 3 == 0 ? new byte[] {(byte) step} : null);
                queue.add(added);
                expected.add(show.apply(added));
            } else {
                queue.remove(message);
                assertThat(show.apply(message)).isEqualTo(expected.remove());
            }
            List<String> held = new ArrayList<>();
            queue.forEach(each -> held.add(show.apply(each)));
            assertThat(held).isEqualTo(List.copyOf(expected));
        }
    }
}
