// The Parallel Reduction Network: IN registers, the tree, and an OUT register. A minor cycle is one clock with `tick`
// high. docs/cores.md specifies this interface, which is also the one that `prn cosim --rtl` checks.
`default_nettype none

module prn_core #(
    parameter PORTS        = 4,
    parameter ELEMENTS     = 4,
    parameter VALUE_BITS   = 64,
    parameter TAG_BITS     = 64,
    // Takes two clocks for a minor cycle, with half the block RAM in the IN registers and half the work in a clock. A
    // write then lasts two clocks, and no tick may directly follow a tick, commit or reset.
    parameter FOLDED       = 0,
    // Derived; do not set.
    parameter ELEMENT_BITS = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1,
    parameter NODES        = PORTS > 1 ? (1 << $clog2(PORTS)) - 1 : 1
) (
    input wire clk,
    input wire reset,
    input wire tick,

    // Steady from the reset on.
    input wire [ELEMENT_BITS-1:0] last_element,
    input wire [  3*ELEMENTS-1:0] operators,

    input wire [       PORTS-1:0] in_write,
    input wire [ELEMENT_BITS-1:0] in_element,
    input wire [  VALUE_BITS-1:0] in_value,
    input wire [    TAG_BITS-1:0] in_tag,
    input wire [       PORTS-1:0] in_commit,

    input  wire                    out_take,
    input  wire [ELEMENT_BITS-1:0] out_element,
    output wire [  VALUE_BITS-1:0] out_value,
    output wire [    TAG_BITS-1:0] out_tag,

    output wire [NODES*VALUE_BITS-1:0] node_values,
    output wire [  NODES*TAG_BITS-1:0] node_tags
);
  reg [ELEMENT_BITS-1:0] entering, leaving;
  reg [2:0] op;
  reg complete, second_half, fetched;
  wire emerged;
  wire [PORTS*VALUE_BITS-1:0] port_values, early_values;
  wire [PORTS*TAG_BITS-1:0] port_tags;

  // Block RAM answers an edge late, so the IN registers are asked for the element that the next tick will need.
  wire [ELEMENT_BITS-1:0] following = entering == last_element ? 0 : entering + 1'b1;
  wire [ELEMENT_BITS-1:0] upcoming = reset ? 0 : tick ? following : entering;
  wire between_input_cycles = upcoming == 0;

  // Folded IN registers all fetch together, so that an ALU gets both of its early values on one edge.
  wire fetch = reset || tick || in_commit != 0;

  always @(posedge clk) begin
    entering <= upcoming;
    op <= operators[3*upcoming+:3];
    second_half <= !reset && in_write != 0 && !second_half;
    fetched <= fetch;
    complete <= !reset && emerged && leaving == last_element;
    if (reset) leaving <= 0;
    else if (emerged) leaving <= leaving == last_element ? 0 : leaving + 1'b1;
  end

  genvar p;
  generate
    for (p = 0; p < PORTS; p = p + 1) begin : ports
      prn_banks #(
          .ELEMENT_BITS(ELEMENT_BITS),
          .VALUE_BITS(VALUE_BITS),
          .TAG_BITS(TAG_BITS),
          .FOLDED(FOLDED)
      ) in_banks (
          .clk(clk),
          .reset(reset),
          .write(in_write[p]),
          .write_element(in_element),
          .write_value(in_value),
          .write_tag(in_tag),
          .commit(in_commit[p]),
          .take(between_input_cycles),
          .read_element(upcoming),
          .read_value(port_values[p*VALUE_BITS+:VALUE_BITS]),
          .read_tag(port_tags[p*TAG_BITS+:TAG_BITS]),
          .second_half(second_half),
          .fetch(fetch),
          .early_value(early_values[p*VALUE_BITS+:VALUE_BITS])
      );
    end
  endgenerate

  prn_tree #(
      .PORTS(PORTS),
      .VALUE_BITS(VALUE_BITS),
      .TAG_BITS(TAG_BITS),
      .FOLDED(FOLDED)
  ) tree (
      .clk(clk),
      .reset(reset),
      .tick(tick),
      .op(op),
      .port_values(port_values),
      .port_tags(port_tags),
      .prepare(fetched),
      .early_values(early_values),
      .node_values(node_values),
      .node_tags(node_tags),
      .emerged(emerged)
  );

  prn_banks #(
      .ELEMENT_BITS(ELEMENT_BITS),
      .VALUE_BITS(VALUE_BITS),
      .TAG_BITS(TAG_BITS)
  ) out_banks (
      .clk(clk),
      .reset(reset),
      .write(emerged),
      .write_element(leaving),
      .write_value(node_values[VALUE_BITS-1:0]),
      .write_tag(node_tags[TAG_BITS-1:0]),
      .commit(complete),
      .take(out_take),
      .read_element(out_element),
      .read_value(out_value),
      .read_tag(out_tag),
      .second_half(1'b0),
      .fetch(1'b0),
      /* verilator lint_off PINCONNECTEMPTY */
      .early_value()
      /* verilator lint_on PINCONNECTEMPTY */
  );
endmodule

`default_nettype wire
