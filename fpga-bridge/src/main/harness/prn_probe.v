// Gives any implementation of prn_core the same C++ types, whatever its size.
`default_nettype none

`ifndef PRN_CORE
`define PRN_CORE prn_core #(.PORTS(PORTS), .ELEMENTS(ELEMENTS), .VALUE_BITS(VALUE_BITS), .TAG_BITS(TAG_BITS))
`endif

module prn_probe #(
    parameter PORTS        = 4,
    parameter ELEMENTS     = 4,
    parameter VALUE_BITS   = 64,
    parameter TAG_BITS     = 64,
    parameter ELEMENT_BITS = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1,
    parameter NODES        = PORTS > 1 ? (1 << $clog2(PORTS)) - 1 : 1
) (
    input  wire        clk,
    input  wire        reset,
    input  wire        tick,
    input  wire [ 7:0] last_element,
    input  wire [ 2:0] operators   [0:ELEMENTS-1],
    input  wire [63:0] in_write,
    input  wire [ 7:0] in_element,
    input  wire [63:0] in_value,
    input  wire [63:0] in_tag,
    input  wire [63:0] in_commit,
    input  wire        out_take,
    input  wire [ 7:0] out_element,
    output wire [63:0] out_value,
    output wire [63:0] out_tag,
    output wire [63:0] node_value  [   0:NODES-1],
    output wire [63:0] node_tag    [   0:NODES-1]
);
  wire [3*ELEMENTS-1:0] packed_operators;
  wire [VALUE_BITS-1:0] narrow_value;
  wire [TAG_BITS-1:0] narrow_tag;
  wire [NODES*VALUE_BITS-1:0] node_values;
  wire [NODES*TAG_BITS-1:0] node_tags;

  `PRN_CORE core (
      .clk(clk),
      .reset(reset),
      .tick(tick),
      .last_element(last_element[ELEMENT_BITS-1:0]),
      .operators(packed_operators),
      .in_write(in_write[PORTS-1:0]),
      .in_element(in_element[ELEMENT_BITS-1:0]),
      .in_value(in_value[VALUE_BITS-1:0]),
      .in_tag(in_tag[TAG_BITS-1:0]),
      .in_commit(in_commit[PORTS-1:0]),
      .out_take(out_take),
      .out_element(out_element[ELEMENT_BITS-1:0]),
      .out_value(narrow_value),
      .out_tag(narrow_tag),
      .node_values(node_values),
      .node_tags(node_tags)
  );

  assign out_value = 64'(narrow_value);
  assign out_tag   = 64'(narrow_tag);

  for (genvar e = 0; e < ELEMENTS; e++) begin : elements
    assign packed_operators[3*e+:3] = operators[e];
  end

  for (genvar k = 0; k < NODES; k++) begin : nodes
    assign node_value[k] = 64'(node_values[k*VALUE_BITS+:VALUE_BITS]);
    assign node_tag[k]   = 64'(node_tags[k*TAG_BITS+:TAG_BITS]);
  end
endmodule

`default_nettype wire
