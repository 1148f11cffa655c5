package prn.host.internal.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BytesTest {
    @Test
    void numbersAreLittleEndianAndSigned() {
        Bytes out = new Bytes(11);
        out.put(0x0102, 2);
        out.put(-2, 1);
        out.put(Long.MIN_VALUE + 0x80, 8);
        assertThat(out.written()).containsExactly(2, 1, -2, -128, 0, 0, 0, 0, 0, 0, -128);

        Bytes in = new Bytes(out.written());
        assertThat(List.of(in.get(2), in.get(1), in.get(8))).containsExactly(0x0102L, -2L, Long.MIN_VALUE + 0x80);
    }

    @Test
    void anyStringAndAnyArraySurvive() {
        String loneSurrogate = "π" + (char) 0xd800;
        Bytes out = new Bytes(100);
        out.putString(loneSurrogate);
        out.putBytes(new byte[] {1, 2});
        out.putString("");
        Bytes in = new Bytes(out.written());
        assertThat(in.getString()).isEqualTo(loneSurrogate);
        assertThat(in.getBytes()).containsExactly(1, 2);
        assertThat(in.getString()).isEmpty();
    }

    @Test
    void writingStopsAtTheLimitUntilTheBufferIsRewound() {
        Bytes out = new Bytes(4);
        out.put(7, 4);
        assertThatThrownBy(() -> out.put(0, 1)).isInstanceOf(Bytes.Overrun.class);
        out.rewind();
        out.put(9, 1);
        assertThat(out.written()).containsExactly(9);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3, Integer.MAX_VALUE})
    void aCountOfMoreItemsThanThereAreBytesIsRefusedBeforeAnythingIsAllocated(int count) {
        Bytes out = new Bytes(6);
        out.putCount(count);
        out.put(0, 2);
        assertThatThrownBy(new Bytes(out.written())::getCount).isInstanceOf(Bytes.Overrun.class);
    }
}
