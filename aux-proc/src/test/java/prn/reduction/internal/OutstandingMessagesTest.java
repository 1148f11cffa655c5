package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutstandingMessagesTest {
    private final OutstandingMessages outstanding = new OutstandingMessages();

    private static long batch(int receiver, long first, int size) {
        return AckTag.of(0, receiver, first, size);
    }

    @Test
    void theMinimumRisesAsTheEarliestMessagesAreAcknowledged() {
        outstanding.add(1, 0, 30);
        outstanding.add(1, 1, 10);
        outstanding.add(2, 0, 20);
        assertThat(outstanding.minimum()).isEqualTo(10);
        outstanding.remove(batch(1, 1, 1));
        assertThat(outstanding.minimum()).isEqualTo(20);
        outstanding.remove(batch(2, 0, 1));
        assertThat(outstanding.minimum()).isEqualTo(30);
        outstanding.remove(batch(1, 0, 1));
        assertThat(outstanding.minimum()).isEqualTo(NEVER);
    }

    @Test
    void aBatchHasBeenSeenOnceItsLastMessageIsAddedAndStaysSoAfterItsRemoval() {
        long batch = batch(1, 7, 2);
        assertThat(outstanding.hasSeen(batch)).isFalse();
        outstanding.add(1, 7, 10);
        assertThat(outstanding.hasSeen(batch)).isFalse();
        outstanding.add(1, 8, 10);
        assertThat(outstanding.hasSeen(batch)).isTrue();
        outstanding.remove(batch);
        assertThat(outstanding.hasSeen(batch)).isTrue();
    }

    @Test
    void removingCountsOnlyMessagesThatAreStillListed() {
        assertThat(outstanding.remove(batch(1, 0, 1))).isZero();
        LongStream.range(0, 3).forEach(sequence -> outstanding.add(1, sequence, 10));
        assertThat(outstanding.remove(batch(1, 1, 1))).isOne();
        assertThat(outstanding.remove(batch(1, 1, 1))).isZero();
        assertThat(outstanding.remove(batch(1, 0, 9))).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, (1 << AckTag.SEQUENCE_BITS) - 50})
    void itAgreesWithAPlainListUnderAcknowledgmentsInAnyOrder(long firstSequence) {
        record Sent(int receiver, long sequence, long time) {}
        SplittableRandom random = new SplittableRandom(1);
        List<Sent> listed = new ArrayList<>();
        long[] next = {firstSequence, firstSequence, firstSequence};
        for (int turn = 0; turn < 2000; turn++) {
            if (listed.isEmpty() || random.nextInt(100) < 55) {
                int receiver = random.nextInt(next.length);
                Sent sent = new Sent(receiver, next[receiver]++, random.nextInt(100));
                listed.add(sent);
                outstanding.add(receiver, sent.sequence(), sent.time());
            } else {
                Sent chosen = listed.get(random.nextInt(listed.size()));
                long first = chosen.sequence() - random.nextInt(2);
                int size = random.nextInt(1, 5);
                int before = listed.size();
                listed.removeIf(sent -> sent.receiver() == chosen.receiver()
                        && sent.sequence() >= first
                        && sent.sequence() < first + size);
                assertThat(outstanding.remove(batch(chosen.receiver(), first, size)))
                        .isEqualTo(before - listed.size());
            }
            assertThat(outstanding.minimum())
                    .isEqualTo(listed.stream().mapToLong(Sent::time).min().orElse(NEVER));
        }
    }

    @Test
    void moreUnacknowledgedMessagesThanATagCanNameStopTheRun() {
        outstanding.add(1, 0, 10);
        outstanding.add(1, 1, 10);
        outstanding.remove(batch(1, 0, 1));
        for (long sequence = 2; sequence <= AckTag.WINDOW; sequence++) {
            outstanding.add(1, sequence, 10);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> outstanding.add(1, AckTag.WINDOW + 1, 10))
                .withMessageStartingWith("more than 4194304 messages from one host to another are unacknowledged");
    }
}
