// One node of the tree: an ALU, the selector that passes on one of two tags, and the stage register.
//
// FOLDED spreads the work over two clocks. The first adds, on an edge with `prepare`, and the tick only selects.
`default_nettype none

module prn_alu #(
    parameter VALUE_BITS = 64,
    parameter TAG_BITS   = 64,
    parameter FOLDED     = 0
) (
    input  wire                  clk,
    input  wire                  reset,
    input  wire                  tick,
    input  wire [           2:0] op,
    input  wire [VALUE_BITS-1:0] lower_value,
    input  wire [  TAG_BITS-1:0] lower_tag,
    input  wire [VALUE_BITS-1:0] higher_value,
    input  wire [  TAG_BITS-1:0] higher_tag,
    /* verilator lint_off UNUSED */
    input  wire                  prepare,       // Only if FOLDED: these are the values that the next tick will have.
    input  wire [VALUE_BITS-1:0] early_lower,
    input  wire [VALUE_BITS-1:0] early_higher,
    /* verilator lint_on UNUSED */
    output reg  [VALUE_BITS-1:0] value,
    output reg  [  TAG_BITS-1:0] tag
);
  localparam [2:0] MIN = 0, MAX = 1, SUM = 2, AND = 3, OR = 4;
  localparam SIGN = VALUE_BITS - 1, LOW = VALUE_BITS / 2;

  // One carry chain serves three operators. It gives lower + higher for SUM, lower - higher for MAX, and
  // lower - higher - 1 for MIN, so that its sign sends a tie to the lower port in both.
  wire [SIGN:0] operand = FOLDED != 0 ? early_higher : higher_value;
  wire [SIGN:0] addend = op == SUM ? operand : ~operand;
  wire [LOW:0] carry_in = {{LOW{1'b0}}, op == MAX};
  wire [SIGN:0] total;

  generate
    if (FOLDED == 0) begin : whole
      assign total = lower_value + addend + {{(SIGN - LOW) {1'b0}}, carry_in};
    end else begin : halves
      // The high half is added both with and without a carry, so that no chain is longer than half a word.
      reg [LOW:0] low;
      reg [SIGN:LOW] high, carried;
      always @(posedge clk)
        if (prepare) begin
          low <= {1'b0, early_lower[LOW-1:0]} + {1'b0, addend[LOW-1:0]} + carry_in;
          high <= early_lower[SIGN:LOW] + addend[SIGN:LOW];
          carried <= early_lower[SIGN:LOW] - ~addend[SIGN:LOW];
        end
      assign total = {low[LOW] ? carried : high, low[LOW-1:0]};
    end
  endgenerate

  wire negative = lower_value[SIGN] == higher_value[SIGN] ? total[SIGN] : lower_value[SIGN];
  wire higher_wins = op == MIN ? !negative : op == MAX && negative;

  always @(posedge clk)
    if (reset) begin
      value <= 0;
      tag   <= 0;
    end else if (tick) begin
      case (op)
        SUM: value <= total;
        AND: value <= lower_value & higher_value;
        OR: value <= lower_value | higher_value;
        default: value <= higher_wins ? higher_value : lower_value;
      endcase
      tag <= higher_wins ? higher_tag : lower_tag;
    end
endmodule

`default_nettype wire
