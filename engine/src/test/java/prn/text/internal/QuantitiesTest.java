package prn.text.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource({
        "bps, 10Mbps, 10000000",
        "bps, 1.5 kbit/s, 1500",
        "bps, 400Gb/s, 400000000000",
        "bps, 9600, 9600",
        "bps, 1e6, 1000000",
        "Mbps, 10Gbps, 10000",
        "Mbps, 500kbps, 0.5",
        "Mbps, 7, 7",
        "B, 64KiB, 65536",
        "B, 15kB, 15000",
        "B, 2GiB, 2147483648",
        "B, 1_500B, 1500",
        "KiB, 1MiB, 1024",
        "KiB, 512B, 0.5"
    })
    void aValueIsConvertedToTheUnitThatIsWanted(String unit, String text, BigDecimal expected) {
        assertThat(Quantities.in(unit, text)).isEqualByComparingTo(expected);
    }

    /** A lower-case m is not mega, and a B is not a b: taking either for the other would be far out. */
    @ParameterizedTest
    @CsvSource({
        "bps, 64KiB, rate",
        "bps, 10mbps, rate",
        "bps, 10MBps, rate",
        "B, 10Mbps, size",
        "B, 64kb, size",
        "B, KiB, size"
    })
    void anotherKindOfUnitIsRefused(String unit, String text, String kind) {
        assertThatThrownBy(() -> Quantities.in(unit, text)).hasMessageStartingWith("'" + text + "' is not a " + kind);
    }

    @Test
    void valuesShareAnAxisOnlyIfAllAreOfOneKind() {
        assertThat(Quantities.commonBase(List.of("1Mbps", "2Gbps"))).contains("bps");
        assertThat(Quantities.commonBase(List.of("1Mbps", "2KiB"))).isEmpty();
        assertThat(Quantities.commonBase(List.of("1Mbps", "2"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"90s, PT1M30S", "10m, PT10M", "10min, PT10M", "1.5h, PT1H30M", "24h, PT24H", "10ms, PT0.01S"})
    void aDurationTakesMinutesAndHours(String text, Duration expected) {
        assertThat(Values.duration(text)).isEqualTo(expected);
        assertThat(Values.duration(Values.text(expected))).isEqualTo(expected);
    }
}
