package prn.emulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.engine.internal.machine.RunProgress;

class ForecastTest {
    private final List<String> notes = new ArrayList<>();
    private long nowNs;

    @ParameterizedTest
    @CsvSource({"200, ", "3400, about 30 seconds", "60400, about 10 minutes", "1080400, about 3 hours"})
    void aLongRunIsForecastOnceFromItsPace(long endTime, String wait) {
        Forecast forecast = new Forecast(endTime, notes::add, () -> nowNs);

        // A virtual board takes 20 s to build, and then GVT moves by 100 a second.
        for (int second = 0; second < 30; second++) {
            nowNs = second * 1_000_000_000L;
            forecast.accept(new RunProgress(Math.max(0, second - 20) * 100L + (second > 20 ? 100 : 0), 0));
        }

        assertThat(notes)
                .isEqualTo(
                        wait == null
                                ? List.of()
                                : List.of("at this pace, the round trips to the end time will take " + wait));
    }
}
