package prn.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.sim.ModelException;

class FailureTest {
    private static final String KERNEL = "prn.host.internal.Host.step";
    private static final String JDK = "java.lang.Integer.parseInt";

    /** Gives an exception a stack of methods, the innermost first, each on the line of its depth. */
    private static <T extends Throwable> T from(T thrown, String... methods) {
        thrown.setStackTrace(IntStream.range(0, methods.length)
                .mapToObj(depth -> {
                    String type = methods[depth].replaceFirst("\\.[^.]*$", "");
                    return new StackTraceElement(
                            null,
                            type.startsWith("java.") ? "java.base" : null,
                            null,
                            type,
                            methods[depth].substring(type.length() + 1),
                            type.replaceFirst(".*\\.", "") + ".java",
                            depth + 1);
                })
                .toArray(StackTraceElement[]::new));
        return thrown;
    }

    @Test
    void theSameExceptionIsARefusalOrASlipOrOurFaultByItsStack() {
        assertThat(Failure.of(from(new IllegalArgumentException("no"), KERNEL)))
                .isEqualTo(new Failure(Failure.Kind.BAD_INPUT, "no"));
        assertThat(Failure.of(from(new IllegalArgumentException("no"), "org.Net.prepare", KERNEL)))
                .isEqualTo(new Failure(Failure.Kind.BAD_INPUT, "no (Net.java:1)"));
        assertThat(Failure.of(from(new IllegalArgumentException("no"), JDK, "org.Reader.read", "org.Net.lps", KERNEL)))
                .isEqualTo(new Failure(
                        Failure.Kind.RUN, "lps() threw java.lang.IllegalArgumentException: no (Reader.java:2)"));
        assertThat(Failure.of(from(new IllegalArgumentException("no"), JDK, KERNEL))
                        .message())
                .startsWith("a fault in PRN itself: java.lang.IllegalArgumentException: no (Host.java:2)");
    }

    @Test
    void neitherALibraryNorTheProgramThatCalledPrnIsBlamed() {
        assertThat(Failure.of(from(
                        new IllegalArgumentException("no"), KERNEL, "org.agrona.Map.forEach", KERNEL, "org.App.main")))
                .isEqualTo(new Failure(Failure.Kind.BAD_INPUT, "no"));
    }

    @Test
    void aStackThatHasOverflowedStillNamesItsLine() {
        assertThat(Failure.of(from(new StackOverflowError(), "org.Gvt.walk", "org.Gvt.walk"))
                        .message())
                .isEqualTo("walk() threw java.lang.StackOverflowError (Gvt.java:1)");
    }

    @Test
    void aUsersLineIsNamedOnceThroughAnyWrapping() {
        Throwable slip = from(new ArithmeticException("/ by zero"), "org.Net.handle", KERNEL);
        Throwable wrapped = from(new ModelException("LP 3 threw", slip), KERNEL);
        Failure failure = Failure.of(wrapped);
        assertThat(failure).isEqualTo(new Failure(Failure.Kind.MODEL, "LP 3 threw (Net.java:1)"));
        assertThat(Failure.of(from(new IllegalStateException("later, " + failure.message(), wrapped), KERNEL))
                        .message())
                .isEqualTo("later, LP 3 threw (Net.java:1)");
    }

    @ParameterizedTest
    @EnumSource(Failure.Kind.class)
    void aFailureOfAnotherProcessReadsTheSame(Failure.Kind kind) {
        Failure failure = new Failure(kind, "step() threw (Gvt.java:3)");
        assertThat(Failure.of(failure.toException())).isEqualTo(failure);
    }
}
