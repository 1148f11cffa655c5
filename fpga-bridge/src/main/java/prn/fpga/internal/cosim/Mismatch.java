package prn.fpga.internal.cosim;

import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.network.Operator;

/**
 * The first difference between the model and the RTL.
 *
 * @param cycle the minor cycle after which it showed, counted from 1 through all resets of its stimulus
 * @param edge the clock edge after which it showed, counted likewise
 * @param element the element that the signal held
 * @param model the model's word; under {@link Latency#ANY}, the word that the newest vectors reduce to
 * @param reason why the RTL's word is wrong, or null if it simply differs from the model's
 * @param operators the operators in force
 * @param waveform writes the edges that led to the mismatch as a VCD, and closes the writer
 */
public record Mismatch(
        long cycle,
        long edge,
        String signal,
        int element,
        long model,
        long rtl,
        @Nullable String reason,
        List<Operator> operators,
        Consumer<Writer> waveform) {}
