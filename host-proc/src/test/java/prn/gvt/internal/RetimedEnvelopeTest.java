package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import prn.gvt.Envelope;

class RetimedEnvelopeTest {
    private static FakeMessage fieldsOf(Envelope envelope) {
        return new FakeMessage(
                envelope.from(),
                envelope.to(),
                envelope.sequence(),
                envelope.time(),
                envelope.isAntimessage(),
                envelope.mark());
    }

    @Test
    void eachUseChangesTheTimeAndKeepsAllElseOfItsOwnOriginal() {
        RetimedEnvelope retimed = new RetimedEnvelope();
        assertThat(fieldsOf(retimed.of(new FakeMessage(1, 2, 3, 4, true, 5), 40)))
                .isEqualTo(new FakeMessage(1, 2, 3, 40, true, 5));
        assertThat(fieldsOf(retimed.of(new FakeMessage(5, 6, 7, 8, false, 9), 80)))
                .isEqualTo(new FakeMessage(5, 6, 7, 80, false, 9));
    }
}
