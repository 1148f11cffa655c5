package prn.fpga.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdapterTest {
    @ParameterizedTest
    @CsvSource({
        "9600, 9600, true",
        "115200, 115246, true",
        "2000000, 2000000, true",
        "5000000, 5052632, true",
        "5500000, 5647059, false",
        "6000000, 6000000, true",
        "6400000, 6000000, false",
        "8000000, 8000000, true",
        "9000000, 8000000, false",
        "11000000, 12000000, false",
        "12000000, 12000000, true"
    })
    void makesOnlyWhatItsDivisorsGive(int baud, int nearest, boolean nearEnough) {
        assertThat(Adapter.nearestBaud(baud)).isEqualTo(nearest);
        assertThat(Adapter.agree(nearest, baud)).isEqualTo(nearEnough);
    }
}
