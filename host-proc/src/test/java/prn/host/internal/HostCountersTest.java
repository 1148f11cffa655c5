package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HostCountersTest {
    @Test
    void theCountsOfHostsAddUpButForThePeakWhichIsTheHighest() throws ReflectiveOperationException {
        HostCounters one = new HostCounters();
        List<Field> counts = Stream.of(HostCounters.class.getFields())
                .filter(field ->
                        field.getType() == long.class && !field.getName().equals("resumed"))
                .toList();
        for (Field count : counts) {
            count.setLong(one, 1 + counts.indexOf(count));
        }
        HostCounters total = new HostCounters();
        total.add(one);
        total.add(one.words());
        for (Field count : counts) {
            int hosts = count.getName().equals("peakHistory") ? 1 : 2;
            assertThat(count.getLong(total)).as(count.getName()).isEqualTo(hosts * count.getLong(one));
        }
        assertThat(total.reachedEnd).isFalse();
    }

    @Test
    void aRunHasReachedItsEndIfAnyHostHas() {
        HostCounters reached = new HostCounters();
        reached.reachedEnd = true;
        HostCounters total = new HostCounters();
        total.add(reached);
        total.add(new HostCounters());
        assertThat(total.reachedEnd).isTrue();
    }
}
