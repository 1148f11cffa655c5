package prn.fpga.internal.tools;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import prn.fpga.internal.wire.CoreSize;

/**
 * Adapts a user's prn_core to the documented interface: finds its ports, takes its size from them, and writes a wrapper
 * module. Chisel's names ({@code clock}, {@code io_tick}) and Amaranth's ({@code rst}) are recognized.
 */
final class Socket {
    /** The value that boards give to our core's extra parameter. A user's copy of our core has the parameter too. */
    static final String FOLDED = "FOLDED=1";

    private static final Map<String, String> ALIASES = Map.of("clock", "clk", "rst", "reset");
    private static final List<String> OPTIONAL = List.of("node_values", "node_tags");
    private static final int OPERATOR_BITS = 3;

    private final Verilator.Outline outline;
    private final CoreSize size;

    /**
     * Checks a core's ports. {@code parameters} are the module's parameters, or the VHDL entity's generics, that were
     * set, as NAME=value.
     */
    Socket(Verilator.Outline outline, List<String> parameters, Consumer<String> notes) {
        this.outline = outline;
        List<String> missing = interfaceOf(new CoreSize(1, 1)).stream()
                .map(Verilator.Port::name)
                .filter(name -> find(name).isEmpty() && !OPTIONAL.contains(name))
                .toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("prn_core has no port " + String.join(", ", missing)
                    + "; docs/cores.md lists those that it needs, each a plain vector");
        }
        if (valueOf(parameters, "ELEMENTS").isEmpty() && bits("operators") % OPERATOR_BITS != 0) {
            throw new IllegalArgumentException(
                    "prn_core's port operators has " + bits("operators") + " bits, and needs 3 for each element");
        }
        size = new CoreSize(
                valueOf(parameters, "PORTS").orElse(bits("in_write")),
                valueOf(parameters, "ELEMENTS").orElse(bits("operators") / OPERATOR_BITS),
                valueOf(parameters, "VALUE_BITS").orElse(bits("in_value")),
                valueOf(parameters, "TAG_BITS").orElse(bits("in_tag")));
        interfaceOf(size).forEach(wanted -> find(wanted.name()).ifPresent(found -> check(wanted, found)));
        outline.ports().stream()
                .filter(port -> port.isInput() && signalFor(port).isEmpty())
                .forEach(port -> notes.accept(
                        "prn_core's input " + port.name() + " is no part of the interface, and is held at 0"));
    }

    CoreSize size() {
        return size;
    }

    boolean showsNodes() {
        return OPTIONAL.stream().allMatch(name -> find(name).isPresent());
    }

    /**
     * Returns the wrapper module, and the macro that names it. With {@code folded}, a core that has the FOLDED
     * parameter gets it set.
     */
    String verilog(boolean folded) {
        String ports = interfaceOf(size).stream()
                .map(port ->
                        (port.isInput() ? "input" : "output") + " wire [" + (port.bits() - 1) + ":0] " + port.name())
                .collect(Collectors.joining(", "));
        String parameters = outline.parameters().stream()
                .filter(parameter -> folded || !parameter.equals(FOLDED))
                .map(parameter -> "." + parameter.replace('=', '(') + ")")
                .collect(Collectors.joining(", "));
        String connections = outline.ports().stream()
                .map(port -> "." + port.name() + "(" + signalFor(port).orElse(port.isInput() ? "1'b0" : "") + ")")
                .collect(Collectors.joining(", "));
        String absent = OPTIONAL.stream()
                .filter(name -> find(name).isEmpty())
                .map(name -> "assign " + name + " = 0;\n")
                .collect(Collectors.joining());
        return """
                `define PRN_CORE prn_socket
                module prn_socket(%s);
                prn_core %s core(%s);
                %sendmodule
                """.formatted(ports, parameters.isEmpty() ? "" : "#(" + parameters + ")", connections, absent);
    }

    private void check(Verilator.Port wanted, Verilator.Port found) {
        String port = "prn_core's port " + found.name();
        if (found.isInput() != wanted.isInput()) {
            throw new IllegalArgumentException(port + " must be an " + (wanted.isInput() ? "input" : "output"));
        }
        if (found.bits() < wanted.bits() && !OPTIONAL.contains(wanted.name())) {
            throw new IllegalArgumentException(
                    port + " has " + found.bits() + " bits, and needs " + wanted.bits() + " for " + size
                            + "; sizes without a parameter are those of in_write, operators, in_value and in_tag");
        }
    }

    private static List<Verilator.Port> interfaceOf(CoreSize size) {
        return List.of(
                input("clk", 1),
                input("reset", 1),
                input("tick", 1),
                input("last_element", size.elementBits()),
                input("operators", OPERATOR_BITS * size.elements()),
                input("in_write", size.ports()),
                input("in_element", size.elementBits()),
                input("in_value", size.valueBits()),
                input("in_tag", size.tagBits()),
                input("in_commit", size.ports()),
                input("out_take", 1),
                input("out_element", size.elementBits()),
                new Verilator.Port("out_value", false, size.valueBits()),
                new Verilator.Port("out_tag", false, size.tagBits()),
                new Verilator.Port("node_values", false, size.nodes() * size.valueBits()),
                new Verilator.Port("node_tags", false, size.nodes() * size.tagBits()));
    }

    private static Verilator.Port input(String name, int bits) {
        return new Verilator.Port(name, true, bits);
    }

    private Optional<String> signalFor(Verilator.Port port) {
        return interfaceOf(size).stream()
                .map(Verilator.Port::name)
                .filter(documentedName(port)::equals)
                .findFirst();
    }

    private Optional<Verilator.Port> find(String name) {
        return outline.ports().stream()
                .filter(port -> documentedName(port).equals(name))
                .findFirst();
    }

    private int bits(String name) {
        return find(name).orElseThrow().bits();
    }

    private static String documentedName(Verilator.Port port) {
        String name = port.name().toLowerCase(Locale.ROOT).replaceFirst("^io_", "");
        return ALIASES.getOrDefault(name, name);
    }

    private static Optional<Integer> valueOf(List<String> parameters, String name) {
        return parameters.stream()
                .filter(parameter -> parameter.startsWith(name + "="))
                .map(parameter -> Integer.valueOf(parameter.substring(name.length() + 1)))
                .findFirst();
    }
}
