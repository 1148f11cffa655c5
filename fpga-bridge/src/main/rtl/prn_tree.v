// The pipelined tree. An element of every port enters on each tick, and its operator travels down the rows with it.
// Nodes are numbered as in a heap: the root is 1, and node k combines 2k (the lower ports) with 2k + 1.
`default_nettype none

module prn_tree #(
    parameter PORTS      = 4,
    parameter VALUE_BITS = 64,
    parameter TAG_BITS   = 64,
    parameter FOLDED     = 0,   // See prn_alu. No tick may then directly follow a tick or a reset.
    // Derived; do not set.
    parameter DEPTH      = PORTS > 1 ? $clog2(PORTS) : 1,
    parameter NODES      = (1 << DEPTH) - 1
) (
    input  wire                        clk,
    input  wire                        reset,
    input  wire                        tick,
    input  wire [                 2:0] op,
    input  wire [PORTS*VALUE_BITS-1:0] port_values,
    input  wire [  PORTS*TAG_BITS-1:0] port_tags,
    input  wire                        prepare,      // Only if FOLDED: early_values are the next tick's port_values.
    input  wire [PORTS*VALUE_BITS-1:0] early_values,
    output wire [NODES*VALUE_BITS-1:0] node_values,  // The root is in the lowest bits.
    output wire [  NODES*TAG_BITS-1:0] node_tags,
    output reg                         emerged       // The last edge put a reduced element in the root.
);
  localparam [2:0] MIN = 0, MAX = 1, AND = 3;
  localparam LEAVES = NODES + 1;

  genvar row, k;
  generate
    // Row 0 is the root's. A row is `fed` once real elements, not the zeros of a reset, are at its inputs.
    for (row = 0; row < DEPTH; row = row + 1) begin : rows
      wire [2:0] row_op;
      wire fed;
      if (row == DEPTH - 1) begin : first
        assign row_op = op;
        assign fed = 1'b1;
      end else begin : later
        reg [3:0] delayed;
        always @(posedge clk)
          if (reset) delayed <= 0;
          else if (tick) delayed <= {rows[row+1].fed, rows[row+1].row_op};
        assign {fed, row_op} = delayed;
      end
    end

    for (k = 1; k < 2 * LEAVES; k = k + 1) begin : nodes
      /* verilator lint_off UNUSED */
      wire [VALUE_BITS-1:0] value, early;
      /* verilator lint_on UNUSED */
      wire [TAG_BITS-1:0] tag;
      if (k < LEAVES) begin : inner
        localparam ROW = $clog2(k + 1) - 1;
        prn_alu #(
            .VALUE_BITS(VALUE_BITS),
            .TAG_BITS(TAG_BITS),
            .FOLDED(FOLDED)
        ) alu (
            .clk(clk),
            .reset(reset),
            .tick(tick),
            .op(rows[ROW].row_op),
            .lower_value(nodes[2*k].value),
            .lower_tag(nodes[2*k].tag),
            .higher_value(nodes[2*k+1].value),
            .higher_tag(nodes[2*k+1].tag),
            .prepare(prepare || ROW < DEPTH - 1),
            .early_lower(nodes[2*k].early),
            .early_higher(nodes[2*k+1].early),
            .value(value),
            .tag(tag)
        );
        assign early = value;
        assign node_values[(k-1)*VALUE_BITS+:VALUE_BITS] = value;
        assign node_tags[(k-1)*TAG_BITS+:TAG_BITS] = tag;
      end else if (k < LEAVES + PORTS) begin : leaf
        assign value = port_values[(k-LEAVES)*VALUE_BITS+:VALUE_BITS];
        assign early = early_values[(k-LEAVES)*VALUE_BITS+:VALUE_BITS];
        assign tag   = port_tags[(k-LEAVES)*TAG_BITS+:TAG_BITS];
      end else begin : spare
        // The operator's identity.
        assign value = {op == MAX || op == AND, {(VALUE_BITS - 1) {op == MIN || op == AND}}};
        assign early = value;
        assign tag   = 0;
      end
    end
  endgenerate

  always @(posedge clk) emerged <= !reset && tick && rows[0].fed;
endmodule

`default_nettype wire
