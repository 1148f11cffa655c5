// A correct prn_core with a deeper pipeline: a chain of ALUs, one port to a stage, with the ports' elements delayed to
// meet it. An element takes PORTS + 1 ticks, where our tree takes log2(PORTS). It has no nodes to show.
module prn_core #(
    parameter PORTS    = 4,
    parameter ELEMENTS = 4,
    parameter E        = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1
) (
    input  wire                  clk, reset, tick, out_take,
    input  wire [         E-1:0] last_element, in_element, out_element,
    input  wire [3*ELEMENTS-1:0] operators,
    input  wire [     PORTS-1:0] in_write, in_commit,
    input  wire [          63:0] in_value, in_tag,
    output reg  [          63:0] out_value, out_tag
);
  localparam WORD = 128, VECTOR = ELEMENTS * WORD;

  function [WORD-1:0] combine(input [2:0] op, input [WORD-1:0] lower, input [WORD-1:0] higher);
    case (op)
      0: combine = $signed(higher[127:64]) < $signed(lower[127:64]) ? higher : lower;
      1: combine = $signed(higher[127:64]) > $signed(lower[127:64]) ? higher : lower;
      2: combine = {lower[127:64] + higher[127:64], lower[63:0]};
      3: combine = {lower[127:64] & higher[127:64], lower[63:0]};
      default: combine = {lower[127:64] | higher[127:64], lower[63:0]};
    endcase
  endfunction

  reg [E-1:0] entering;
  always @(posedge clk)
    if (reset) entering <= 0;
    else if (tick) entering <= entering == last_element ? 0 : entering + 1'b1;

  genvar p;
  generate
    for (p = 0; p < PORTS; p = p + 1) begin : stages
      reg [VECTOR-1:0] draft, newest, feeding;
      reg [WORD-1:0] delayed[0:p];
      reg [WORD-1:0] sum;
      reg [E-1:0] element;  // That of delayed[p]
      reg filled;
      wire [VECTOR-1:0] source = entering == 0 ? newest : feeding;
      wire [WORD-1:0] so_far;
      wire [E-1:0] next_element;
      wire next_filled;
      integer age;

      if (p == 0) begin : first
        assign {so_far, next_element, next_filled} = {delayed[0], entering, 1'b1};
      end else begin : later
        assign so_far = combine(operators[3*element+:3], stages[p-1].sum, delayed[p]);
        assign {next_element, next_filled} = {stages[p-1].element, stages[p-1].filled};
      end

      always @(posedge clk) begin
        if (in_write[p]) draft[in_element*WORD+:WORD] <= {in_value, in_tag};
        if (in_commit[p]) newest <= draft;
        if (tick) begin
          feeding <= source;
          delayed[0] <= source[entering*WORD+:WORD];
          for (age = 1; age <= p; age = age + 1) delayed[age] <= delayed[age-1];
          {sum, element, filled} <= {so_far, next_element, next_filled};
        end
        if (reset) {newest, filled} <= 0;
      end
    end
  endgenerate

  reg [VECTOR-1:0] gathered, finished, taken;
  reg [E-1:0] leaving;
  reg emerged, whole;
  wire [VECTOR-1:0] shown = !out_take ? taken : whole ? gathered : finished;

  always @(posedge clk) begin
    emerged <= tick && stages[PORTS-1].filled;
    leaving <= stages[PORTS-1].element;
    if (emerged) gathered[leaving*WORD+:WORD] <= stages[PORTS-1].sum;
    whole <= emerged && leaving == last_element;
    if (whole) finished <= gathered;
    taken <= shown;
    {out_value, out_tag} <= shown[out_element*WORD+:WORD];
    if (reset) {emerged, whole, finished, taken} <= 0;
  end
endmodule
