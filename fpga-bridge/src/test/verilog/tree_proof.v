// For any inputs, operators, ticks and resets: what the root holds is the plain left-to-right reduction of what entered
// DEPTH ticks before, with the tag of the lowest winning port, and `emerged` is high exactly when it is new.
`default_nettype none

module tree_proof #(
    parameter PORTS      = 5,
    parameter VALUE_BITS = 3,
    parameter TAG_BITS   = 2,
    parameter FOLDED     = 0
) (
    input wire                        clk,
    input wire                        reset,
    input wire                        tick,
    input wire [                 2:0] op,
    input wire [PORTS*VALUE_BITS-1:0] values,
    input wire [  PORTS*TAG_BITS-1:0] tags,
    input wire                        prepare,
    input wire [PORTS*VALUE_BITS-1:0] early_values
);
  localparam MIN = 0, MAX = 1, SUM = 2, AND = 3, OR = 4;
  localparam DEPTH = $clog2(PORTS), NODES = (1 << DEPTH) - 1, STAGE = 1 + VALUE_BITS + TAG_BITS;

  wire [NODES*VALUE_BITS-1:0] node_values;
  wire [NODES*TAG_BITS-1:0] node_tags;
  wire emerged;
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
      .port_values(values),
      .port_tags(tags),
      .prepare(prepare),
      .early_values(early_values),
      .node_values(node_values),
      .node_tags(node_tags),
      .emerged(emerged)
  );

  reg signed [VALUE_BITS-1:0] value, next;
  reg [TAG_BITS-1:0] tag;
  integer port;

  always @* begin
    value = values[VALUE_BITS-1:0];
    tag   = tags[TAG_BITS-1:0];
    for (port = 1; port < PORTS; port = port + 1) begin
      next = values[port*VALUE_BITS+:VALUE_BITS];
      if (op == SUM) value = value + next;
      else if (op == AND) value = value & next;
      else if (op == OR) value = value | next;
      else if (op == MIN ? next < value : next > value) {value, tag} = {next, tags[port*TAG_BITS+:TAG_BITS]};
    end
  end

  reg started = 0, is_prepared = 0, ticked, was_reset;
  reg [2+PORTS*VALUE_BITS:0] prepared;
  reg [DEPTH*STAGE-1:0] delay;
  wire [STAGE-1:0] due = delay[DEPTH*STAGE-1-:STAGE];

  always @(posedge clk) begin
    started <= 1;
    {ticked, was_reset} <= {tick, reset};
    if (prepare) {is_prepared, prepared} <= {1'b1, op, early_values};
    if (reset) delay <= 0;
    else if (tick) delay <= {delay, 1'b1, value, tag};
  end

  always @* begin
    assume (started || reset);
    assume (op <= OR);
    if (FOLDED && tick) assume (is_prepared && prepared == {op, values} && !ticked && !was_reset);
    if (started) assert (due == {due[STAGE-1], node_values[VALUE_BITS-1:0], node_tags[TAG_BITS-1:0]});
    if (started) assert (emerged == (ticked && due[STAGE-1]));
  end
endmodule
