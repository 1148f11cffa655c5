package prn.cli.internal.board;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.wire.CoreSize;

/** {@code --rtl}, for the commands that can take a user's prn_core in place of ours. */
final class CoreOption {
    @Option(
            names = "--rtl",
            paramLabel = "DIR",
            description = "Use the prn_core in this folder, in Verilog or VHDL, instead of ours.")
    @Nullable
    Path folder;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** Returns the core. A core with fixed sizes keeps them, and is refused if the user has asked for other sizes. */
    Core core(CoreSize wanted, Consumer<String> notes) {
        Core core = Core.of(folder, wanted, notes);
        requireAsAsked("--ports", CoreSize::ports, wanted, core.size());
        requireAsAsked("--elements", CoreSize::elements, wanted, core.size());
        requireAsAsked("--value-bits", CoreSize::valueBits, wanted, core.size());
        requireAsAsked("--tag-bits", CoreSize::tagBits, wanted, core.size());
        return core;
    }

    private void requireAsAsked(String flag, ToIntFunction<CoreSize> part, CoreSize wanted, CoreSize actual) {
        if (part.applyAsInt(wanted) != part.applyAsInt(actual)
                && command.commandLine().getParseResult().hasMatchedOption(flag)) {
            throw new IllegalArgumentException("the core in " + folder + " has no parameter for " + flag + " "
                    + part.applyAsInt(wanted) + "; its ports fix it at " + actual);
        }
    }
}
