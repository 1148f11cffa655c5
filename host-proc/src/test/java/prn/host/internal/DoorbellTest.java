package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DoorbellTest {
    private final Doorbell doorbell = new Doorbell(129);

    @Test
    void eachCallerIsNamedOnceHoweverOftenItRang() {
        IntStream.of(128, 0, 63, 64, 0, 5).forEach(doorbell::ring);
        assertThat(IntStream.generate(doorbell::next).limit(5)).containsExactlyInAnyOrder(0, 5, 63, 64, 128);
        assertThat(doorbell.next()).isEqualTo(Doorbell.NONE);
    }

    @Test
    void aCallerThatKeepsRingingDoesNotShutOutTheOthers() {
        IntStream.of(1, 70, 128).forEach(doorbell::ring);
        assertThat(IntStream.range(0, 4).map(turn -> {
                    doorbell.ring(65);
                    return doorbell.next();
                }))
                .containsExactlyInAnyOrder(1, 65, 70, 128);
    }
}
