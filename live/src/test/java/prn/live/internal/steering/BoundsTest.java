package prn.live.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import prn.host.internal.Row;
import prn.host.internal.flat.Payloads;
import prn.sim.Model;
import prn.storage.internal.inputs.InjectionRequest;

/** What a live run keeps is bounded, and it says exactly where the bound is. */
class BoundsTest {
    @Test
    void aTimeOfWhichTheFeedHasDroppedARowIsRefused() throws InterruptedException {
        Feed feed = new Feed(0);
        Feed.Reader slow = feed.open(OptionalLong.empty());
        byte[] mebibyte = new byte[1 << 20];
        for (int row = 0; row < 17; row++) {
            feed.accept(new Row(row / 2, 0, mebibyte, new Payloads()));
        }
        assertThatThrownBy(() -> slow.next(Duration.ZERO, false)).hasMessageContaining("too far behind");
        assertThatThrownBy(() -> feed.open(OptionalLong.of(0))).hasMessageContaining("before time 1 is no longer kept");
        assertThat(feed.open(OptionalLong.of(1)).next(Duration.ZERO, false).rows())
                .hasSize(15);
    }

    @Test
    void injectionsAreRefusedUntilGvtHasPassedSome() {
        Injections injections = new Injections(List.of(), Model.NEVER, null);
        InjectionRequest request = new InjectionRequest(0, 0, 0, 0, OptionalLong.empty());
        for (int event = 0; event < 100_000; event++) {
            assertThat(injections.add(request, event / 2).rank()).isEqualTo(event % 2);
        }
        injections.pass(0, 0);
        assertThatThrownBy(() -> injections.add(request, 1))
                .hasMessageContaining("100,000 injected events are waiting");
        injections.pass(1, 0);
        injections.add(request, 1);
        assertThat(injections.add(request, 1).rank()).isEqualTo(3);
        assertThatThrownBy(() -> injections.add(request, 1)).isInstanceOf(Refusal.class);
    }
}
