package prn.fpga.internal.tools;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Repairs the Verilog that GHDL writes. Version 2.0, which Debian 12 has, silently gets some of it wrong, and a correct
 * design would then fail: it drops {@code when others}, writes wide constants as strings, and forgets signs. GHDL's
 * VHDL netlist has the same nets and is right, so what is missing is taken from there.
 */
final class GhdlVerilog {
    private static final String OPERAND = "(\\S+)";

    /** Each wrong form, and the right one. */
    private static final List<Map.Entry<String, String>> REWRITES = List.of(
            Map.entry("(?m)^.*:\\d+:\\d+: ?(note|warning):.*$", ""),
            Map.entry("= (\\$signed\\(\\S+\\)) >> ", "= $1 >>> "),
            Map.entry("(\\w+) <= std_logic_vector\\(abs (\\$signed\\(\\S+\\))\\);", "assign $1 = $2 < 0 ? -$2 : $2;"),
            Map.entry("(\\w+) <= (\\S+) when (.*) else (\\S+);", "assign $1 = $3 ? $2 : $4;"),
            Map.entry("= " + OPERAND + " ([/%]) " + OPERAND + "; // s(div|rem)", "= \\$signed($1) $2 \\$signed($3);"),
            Map.entry(
                    "= " + OPERAND + " % " + OPERAND + "; // smod",
                    "= \\$signed($1) % \\$signed($2) + (\\$signed($1) % \\$signed($2) != 0"
                            + " && (\\$signed($1) < 0) != (\\$signed($2) < 0) ? \\$signed($2) : 2'sd0);"));

    private static final Pattern STRING = Pattern.compile("\"([01XZ]+)\"");
    private static final Pattern BIT_OF_CONSTANT = Pattern.compile("\\d+'b([01XZ]+)\\[(\\d+)]");

    /** Matches arithmetic on a constant whose bit 31 is set and whose higher bits are all zero. */
    private static final Pattern UNEXTENDED =
            Pattern.compile("(?m)^(?=.* (?:[-+*/%<>]|[<>=!]=) )  assign .*'b0+1[01]{31}\\b");

    private static final Pattern PLACE = Pattern.compile("(?m)^ */\\* (.+):(\\d+):\\d+ +\\*/$");
    private static final Pattern CASE =
            Pattern.compile("case \\(.*\\)\\n((?: +\\d+'b[01]+: (\\w+) <= .*\\n)++)(?= +endcase)");
    private static final Pattern SELECT =
            Pattern.compile("select (\\w+) <=\\n(?:.* when [\"'][01]+[\"'],\\n)*+ *(.*) when others;");
    private static final Pattern LOST_REGISTER = Pattern.compile("= 1'b0; // (pos|neg)edge");

    /**
     * Verilog keywords that are likely names in VHDL. Of these, GHDL itself writes only the ones that begin a
     * declaration.
     */
    private static final Pattern KEYWORD = Pattern.compile("(?m)(^ *\\(?(?:input|output|wire|reg) +(?![<=])|^`line.*)"
            + "|\\b(input|output|wire|reg|logic|int|byte|edge|event|table|final|local|ref|cell|buf|config|design"
            + "|instance|join|large|small|priority|unique|static|task|tagged|program|class|before|expect|inside|within"
            + "|rand|union|bind|bins|cross|dist|do|new|this|super|var|void|virtual|packed|specify|repeat|disable)\\b");

    private GhdlVerilog() {}

    /**
     * Repairs a design's Verilog, given its VHDL netlist too. Lines are numbered as in the VHDL source, so that later
     * errors point there.
     */
    static String mend(String verilog, String vhdlNetlist) {
        refuseLostRegister(verilog);
        Map<String, String> others = new HashMap<>();
        SELECT.matcher(vhdlNetlist).results().forEach(select -> others.put(select.group(1), select.group(2)));
        String mended = CASE.matcher(verilog)
                .replaceAll(found -> Matcher.quoteReplacement(found.group() + "      default: " + found.group(2)
                        + " <= " + operand(others.get(found.group(2)), verilog) + ";\n"));
        for (Map.Entry<String, String> rewrite : REWRITES) {
            mended = mended.replaceAll(rewrite.getKey(), rewrite.getValue());
        }
        mended = STRING.matcher(mended).replaceAll(bits -> bits.group(1).length() + "'b$1");
        mended = BIT_OF_CONSTANT
                .matcher(mended)
                .replaceAll(
                        bit -> "1'b" + bit.group(1).charAt(bit.group(1).length() - 1 - Integer.parseInt(bit.group(2))));
        mended = PLACE.matcher(mended).replaceAll("`line $2 \"$1\" 0");
        return KEYWORD.matcher(mended).replaceAll(word -> word.group(2) == null ? "$1" : "$2_");
    }

    /**
     * Returns the places where a negative integer may have lost its sign, beside a {@code signed} of over 32 bits. The
     * error is in both netlists, and looks like a correct constant, so it cannot be repaired.
     */
    static List<String> doubtfulConstants(String verilog) {
        return UNEXTENDED
                .matcher(verilog)
                .results()
                .map(found -> placeOf(verilog, found.start()))
                .distinct()
                .toList();
    }

    /** Returns a net or a constant of the VHDL netlist as Verilog. That netlist has a wrapper around the top's ports. */
    private static String operand(@Nullable String vhdl, String verilog) {
        if (vhdl == null) {
            throw new IllegalArgumentException("GHDL's Verilog lacks the default of a case; use a later GHDL");
        }
        Matcher filled = Pattern.compile("\\((\\d+) downto 0 => '(.)'\\)").matcher(vhdl);
        if (filled.matches()) {
            return "{" + (Integer.parseInt(filled.group(1)) + 1) + "{1'b" + filled.group(2) + "}}";
        }
        boolean isPort = vhdl.startsWith("wrap_") && !verilog.contains(" " + vhdl + ";");
        return isPort ? vhdl.substring("wrap_".length()) : vhdl.replaceAll("^'(.)'$", "1'b$1");
    }

    /** Refuses a design in which GHDL has failed to make a register, which shows as an unconnected clock edge. */
    private static void refuseLostRegister(String verilog) {
        Matcher lost = LOST_REGISTER.matcher(verilog);
        while (lost.find()) {
            String before = verilog.substring(0, lost.start());
            String net = before.substring(before.lastIndexOf("assign ") + "assign ".length())
                    .strip();
            // The net's declaration and this line do not count as uses.
            if (Pattern.compile("\\b" + net + "\\b").matcher(verilog).results().count() > 2) {
                throw new IllegalArgumentException(
                        "GHDL cannot make a register of the clocked assignment in " + placeOf(verilog, lost.start())
                                + "; it fails on an array with a variable index under an asynchronous reset");
            }
        }
    }

    private static String placeOf(String verilog, int offset) {
        return PLACE.matcher(verilog.substring(0, offset))
                .results()
                .reduce((earlier, later) -> later)
                .map(found -> found.group(1) + ":" + found.group(2))
                .orElse("the design");
    }
}
