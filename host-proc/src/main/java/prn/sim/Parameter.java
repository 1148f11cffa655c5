package prn.sim;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets users set a field of a model or a GVT algorithm. {@code arrivalRate} becomes the flag {@code --arrival-rate},
 * with help, and an axis for sweeps. The field's initial value is the default.
 *
 * <pre><code>
 * &#64;Parameter(value = "Arrivals in a unit of time", min = 0) double arrivalRate = 3;
 * </code></pre>
 *
 * <p>The field is neither static nor final. It is an {@code int}, {@code long}, {@code float}, {@code double} or {@code
 * boolean}, boxed or not, a {@code String}, an enum, a {@link java.time.Duration} or a {@link java.nio.file.Path}. It
 * is set after the constructor, so work out what depends on it in {@link Model#prepare}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Parameter {
    /** Returns what the help says of it. */
    String value();

    /** Returns the least number allowed; for a duration, in seconds. */
    double min() default Double.NEGATIVE_INFINITY;

    /** Returns the greatest number allowed; for a duration, in seconds. */
    double max() default Double.POSITIVE_INFINITY;

    /** Returns whether this path is the model's input, which follows its name, as in {@code prn run trace FILE}. */
    boolean positional() default false;
}
