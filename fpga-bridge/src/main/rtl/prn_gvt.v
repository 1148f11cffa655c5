// A GVT unit for simulators in logic: each processor tells its port what it does, and all get Global Virtual Time.
// Ports are independent, and each takes an entry on every clock. docs/gvt-unit.md has the rules for a processor.
`default_nettype none

module prn_gvt #(
    parameter PORTS      = 4,
    parameter TIME_BITS  = 64,  // At least 4. Times go from 0 to 2^(TIME_BITS - 1) - 1, which stands for never.
    parameter COUNT_BITS = 32   // 2 to TIME_BITS. Fewer than 2^COUNT_BITS messages may be in flight.
) (
    input wire clk,
    input wire reset,

    // Port 0 is in the lowest bits of each.
    input  wire [          PORTS-1:0] in_valid,
    output wire [          PORTS-1:0] in_ready,
    input  wire [        2*PORTS-1:0] in_kind,     // 0 NEW_CLOCK, 1 SENT_MSG, 2 RCVD_MSG
    input  wire [TIME_BITS*PORTS-1:0] in_time,     // The new clock, or the time of the message sent
    input  wire [        2*PORTS-1:0] in_epoch,    // The processor's from now on, or that of the message received
    output wire [        2*PORTS-1:0] next_epoch,  // The one that the processor is to move to

    output reg [TIME_BITS-1:0] gvt
);
  localparam [2:0] MIN = 0, SUM = 2, AND = 3;
  localparam [1:0] CLOCK = 0, UNRECEIVED = 1, ABSENT_EPOCHS = 2, BALANCE = 3;
  localparam [TIME_BITS-1:0] NEVER = {1'b0, {(TIME_BITS - 1) {1'b1}}};
  localparam NODES = PORTS > 1 ? (1 << $clog2(PORTS)) - 1 : 1;

  reg [1:0] entering, leaving;
  reg [2:0] present;
  reg balanced;
  wire [PORTS*TIME_BITS-1:0] values;

  assign in_ready = {PORTS{!reset}};

  genvar p;
  generate
    for (p = 0; p < PORTS; p = p + 1) begin : ports
      prn_gvt_port #(
          .TIME_BITS (TIME_BITS),
          .COUNT_BITS(COUNT_BITS)
      ) auxiliary (
          .clk(clk),
          .reset(reset),
          .valid(in_valid[p]),
          .kind(in_kind[2*p+:2]),
          .entry_time(in_time[p*TIME_BITS+:TIME_BITS]),
          .entry_epoch(in_epoch[2*p+:2]),
          .next_epoch(next_epoch[2*p+:2]),
          .entering(entering),
          .value(values[p*TIME_BITS+:TIME_BITS]),
          .present(present),
          .balanced(balanced)
      );
    end
  endgenerate

  wire emerged;
  /* verilator lint_off UNUSED */
  wire [NODES*TIME_BITS-1:0] node_values;
  wire [NODES-1:0] node_tags;
  /* verilator lint_on UNUSED */
  prn_tree #(
      .PORTS(PORTS),
      .VALUE_BITS(TIME_BITS),
      .TAG_BITS(1)
  ) tree (
      .clk(clk),
      .reset(reset),
      .tick(1'b1),
      .op(entering == BALANCE ? SUM : entering == ABSENT_EPOCHS ? AND : MIN),
      .port_values(values),
      .port_tags({PORTS{1'b0}}),
      .prepare(1'b0),
      .early_values(values),
      .node_values(node_values),
      .node_tags(node_tags),
      .emerged(emerged)
  );

  // The ports see nothing of an output until its last element has left the tree.
  wire [TIME_BITS-1:0] root = node_values[TIME_BITS-1:0];
  reg [TIME_BITS-1:0] least;
  reg [2:0] absent;
  reg anything_to_drop;

  always @(posedge clk)
    if (reset) {entering, leaving, least, gvt, present, balanced} <= 0;
    else begin
      entering <= entering + 1'b1;
      if (emerged) begin
        leaving <= leaving + 1'b1;
        case (leaving)
          CLOCK: {gvt, least} <= {least, root};
          UNRECEIVED: begin
            if (root < least) least <= root;
            anything_to_drop <= root != NEVER;
          end
          ABSENT_EPOCHS: absent <= root[2:0];
          BALANCE: {present, balanced} <= {~absent, anything_to_drop && root[COUNT_BITS-1:0] == 0};
        endcase
      end
    end
endmodule

`default_nettype wire
