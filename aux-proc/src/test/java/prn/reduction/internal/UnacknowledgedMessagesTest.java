package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.network.StateVector;

class UnacknowledgedMessagesTest {
    private static final int RECEIVER = 9;

    private final UnacknowledgedMessages messages = new UnacknowledgedMessages(RECEIVER);

    private record Batch(long time, int sender, long first, int size) {}

    private List<Batch> takeAll() {
        List<Batch> batches = new ArrayList<>();
        StateVector vector = new StateVector(2);
        while (!messages.isEmpty()) {
            assertThat(batches).hasSizeLessThan(10);
            messages.moveEarliest(vector, 1);
            long tag = vector.tag(1);
            assertThat(AckTag.receiver(tag)).isEqualTo(RECEIVER);
            batches.add(new Batch(vector.value(1), AckTag.sender(tag), AckTag.first(tag, 0), AckTag.size(tag)));
        }
        return batches;
    }

    @Test
    void theBatchWithTheEarliestMessageGoesFirstAndOfEqualOnesTheOlder() {
        messages.add(1, 0, 30);
        messages.add(2, 1, 10);
        messages.add(3, 2, 10);
        messages.add(4, 3, 20);
        assertThat(takeAll())
                .containsExactly(
                        new Batch(10, 2, 1, 1), new Batch(10, 3, 2, 1), new Batch(20, 4, 3, 1), new Batch(30, 1, 0, 1));
    }

    @Test
    void aMessageThatFillsAGapJoinsTheBatchesOnBothSides() {
        messages.add(1, 5, 30);
        messages.add(2, 6, 99);
        messages.add(1, 7, 10);
        messages.add(1, 9, 40);
        messages.add(1, 6, 20);
        assertThat(takeAll()).containsExactly(new Batch(10, 1, 5, 3), new Batch(40, 1, 9, 1), new Batch(99, 2, 6, 1));
    }

    @Test
    void batchesAreCapped() {
        for (int count = 0; count < AckTag.MAX_BATCH + 5; count++) {
            messages.add(1, 100 + count, count);
        }
        assertThat(takeAll())
                .containsExactly(
                        new Batch(0, 1, 100, AckTag.MAX_BATCH),
                        new Batch(AckTag.MAX_BATCH, 1, 100 + AckTag.MAX_BATCH, 5));
    }
}
