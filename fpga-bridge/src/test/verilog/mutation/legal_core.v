// The mutants as the interface lets one see them. Any inputs become legal ones, legal ones pass unchanged, and outputs
// that are not defined read as zeros. So two mutants are equivalent if they give this module the same outputs.
module legal_core #(
    parameter PORTS      = 4,
    parameter ELEMENTS   = 4,
    parameter VALUE_BITS = 64,
    parameter TAG_BITS   = 64,
    parameter E          = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1,
    parameter NODES      = PORTS > 1 ? (1 << $clog2(PORTS)) - 1 : 1
) (
    input  wire                                        clk, any_reset, tick, out_take,
    input  wire [                                15:0] mutant,
    input  wire [                               E-1:0] any_last_element, in_element, out_element,
    input  wire [                      3*ELEMENTS-1:0] any_operators,
    input  wire [                           PORTS-1:0] any_write, any_commit,
    input  wire [                      VALUE_BITS-1:0] in_value,
    input  wire [                        TAG_BITS-1:0] in_tag,
    output wire [(NODES+1)*(VALUE_BITS+TAG_BITS)-1:0] shown
);
  reg started = 0, reading = 0;
  reg [E-1:0] kept_last_element = 0;
  reg [3*ELEMENTS-1:0] kept_operators = 0;

  wire reset = any_reset || !started;
  wire [E-1:0] last_element = reset && any_last_element < ELEMENTS ? any_last_element : kept_last_element;
  wire [PORTS-1:0] in_write = in_element <= last_element ? any_write : 0;
  wire [PORTS-1:0] in_commit;
  wire [3*ELEMENTS-1:0] operators;

  always @(posedge clk) begin
    {started, kept_last_element, kept_operators} <= {1'b1, last_element, operators};
    reading <= !reset && out_element <= last_element;
  end

  genvar e, p;
  for (e = 0; e < ELEMENTS; e = e + 1) begin : elements
    assign operators[3*e+:3] = reset && any_operators[3*e+:3] <= 4 ? any_operators[3*e+:3] : kept_operators[3*e+:3];
  end
  for (p = 0; p < PORTS; p = p + 1) begin : ports
    reg [ELEMENTS-1:0] written = 0;
    assign in_commit[p] = any_commit[p] && written == (2 << kept_last_element) - 1;
    always @(posedge clk) written <= reset ? 0 : (in_commit[p] ? 0 : written) | in_write[p] << in_element;
  end

  wire [VALUE_BITS-1:0] out_value;
  wire [TAG_BITS-1:0] out_tag;
  wire [NODES*VALUE_BITS-1:0] node_values;
  wire [NODES*TAG_BITS-1:0] node_tags;
  mutants core (.*);

  assign shown = started ? {node_values, node_tags, reading ? {out_value, out_tag} : 1'b0} : 0;
endmodule
