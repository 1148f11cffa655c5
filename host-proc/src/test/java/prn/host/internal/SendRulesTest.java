package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendRulesTest {
    private final SendRules rules = new SendRules(new ScriptedModel(3).withLookahead(5));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1 | 5 | 5 | sent an event to LP -1, but LPs are 0 to 2
            3 | 5 | 5 | sent an event to LP 3, but LPs are 0 to 2
            0 | -1 | 5 | sent an event into the past (a delay of -1 ticks)
            0 | 9 | -1 | sent an event with a delay of 9 ticks, which overflows 64-bit time
            0 | 9 | 9223372036854775807 | sent an event with a delay of 9 ticks, which overflows 64-bit time
            2 | 4 | 9 | sent to LP 2 with a delay of 4 ticks, below the model's lookahead of 5
            0 | 0 | 0 | sent to LP 0 with a delay of 0 ticks, below the model's lookahead of 5
            """)
    void aWrongSendIsRefusedWithItsReason(int target, long delay, long time, String reason) {
        assertThatThrownBy(() -> rules.check(target, delay, time, true))
                .isInstanceOf(RuleBroken.class)
                .hasMessage(reason);
    }

    @Test
    void aChainOfOver100000ZeroDelayEventsIsTakenToBeEndless() {
        assertThat(rules.checkDepth(100_000, 7, false)).isEqualTo(100_000);
        assertThatThrownBy(() -> rules.checkDepth(100_001, 7, false)).hasMessageContaining("endless chain");
    }

    @Test
    void soAreOverTwoMillionEventsOfDeepChainsInOneInstant() {
        rules.checkDepth(17, 6, false);
        for (int count = 0; count < 2_000_000; count++) {
            rules.checkDepth(17, 7, false);
        }
        assertThat(rules.checkDepth(16, 7, false)).as("a shallow one").isEqualTo(16);
        assertThat(rules.checkDepth(17, 7, true))
                .as("one that is coasted through")
                .isEqualTo(17);
        assertThatThrownBy(() -> rules.checkDepth(17, 7, false)).hasMessageContaining("endless chain");
        assertThat(rules.checkDepth(17, 8, false)).as("one of the next instant").isEqualTo(17);
    }
}
