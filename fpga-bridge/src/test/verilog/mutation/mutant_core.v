// Puts one of the mutants in prn_core's place. One build serves for all, since the number is read from a file.
module prn_core #(
    parameter PORTS      = 4,
    parameter ELEMENTS   = 4,
    parameter VALUE_BITS = 64,
    parameter TAG_BITS   = 64,
    parameter E          = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1,
    parameter NODES      = PORTS > 1 ? (1 << $clog2(PORTS)) - 1 : 1
) (
    input  wire                        clk, reset, tick, out_take,
    input  wire [               E-1:0] last_element, in_element, out_element,
    input  wire [      3*ELEMENTS-1:0] operators,
    input  wire [           PORTS-1:0] in_write, in_commit,
    input  wire [      VALUE_BITS-1:0] in_value,
    input  wire [        TAG_BITS-1:0] in_tag,
    output wire [      VALUE_BITS-1:0] out_value,
    output wire [        TAG_BITS-1:0] out_tag,
    output wire [NODES*VALUE_BITS-1:0] node_values,
    output wire [  NODES*TAG_BITS-1:0] node_tags
);
  reg [15:0] number[0:0];
  initial $readmemh("NUMBER_FILE", number);

  mutants core (.mutant(number[0]), .*);
endmodule
