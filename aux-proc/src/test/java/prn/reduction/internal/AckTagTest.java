package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AckTagTest {
    @Test
    void theFieldsLieFromTheTopAsSenderReceiverSequenceAndSize() {
        assertThat(AckTag.of(0x123, 0x456, 0xff_789abcL, 0xdef0)).isEqualTo(0x123_456_789abc_def0L);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0, 1", "4095, 0, 16777215, 1", "0, 4095, 0, 65535", "4095, 4095, 5000000000, 65535"})
    void everyFieldComesBackWholeAtItsLimits(int sender, int receiver, long first, int size) {
        long tag = AckTag.of(sender, receiver, first, size);
        assertThat(tag).isNotEqualTo(AckTag.NONE);
        assertThat(List.of(AckTag.sender(tag), AckTag.receiver(tag), AckTag.size(tag)))
                .containsExactly(sender, receiver, size);
        assertThat(AckTag.first(tag, first)).isEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(ints = {-AckTag.WINDOW, -1, 1, AckTag.WINDOW})
    void aSequenceNumberIsRecoveredFromAnyWithinTheWindowEvenAcrossAWrap(int distance) {
        long first = 3L << AckTag.SEQUENCE_BITS;
        assertThat(AckTag.first(AckTag.of(1, 2, first, 1), first + distance)).isEqualTo(first);
    }
}
