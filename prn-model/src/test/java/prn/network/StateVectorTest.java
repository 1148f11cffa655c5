package prn.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StateVectorTest {
    private final StateVector vector = new StateVector(2);

    @Test
    void itStartsAsZerosAndPrintsItsTagsInHexadecimal() {
        assertThat(vector).hasToString("(0#0, 0#0)");
        vector.set(1, -17, 255);
        assertThat(vector).hasToString("(0#0, -17#ff)");
    }

    @Test
    void settingSaysWhetherTheValueOrTheTagChanged() {
        assertThat(vector.set(1, 0, 0)).isFalse();
        assertThat(vector.set(1, 5, 0)).isTrue();
        assertThat(vector.set(1, 5, 7)).isTrue();
        assertThat(vector.set(1, 5, 7)).isFalse();
    }

    @Test
    void inAnArrayEachValueIsFollowedByItsTag() {
        vector.load(new long[] {9, 1, 2, 3, 4, 9}, 1);
        assertThat(vector).hasToString("(1#2, 3#4)");
        long[] words = new long[7];
        vector.store(words, 2);
        assertThat(words).containsExactly(0, 0, 1, 2, 3, 4, 0);
    }

    @Test
    void aCopyIsEqualUntilEitherChanges() {
        vector.set(0, 3, 4);
        StateVector copy = new StateVector(2);
        copy.copyFrom(vector);
        assertThat(copy).isEqualTo(vector).hasSameHashCodeAs(vector);
        vector.set(0, 3, 5);
        assertThat(copy).isNotEqualTo(vector).doesNotHaveSameHashCodeAs(vector);
    }

    @Test
    void itEqualsNeitherALongerVectorNorItsOwnText() {
        assertThat(vector).isNotEqualTo(new StateVector(3)).isNotEqualTo(vector.toString());
    }
}
