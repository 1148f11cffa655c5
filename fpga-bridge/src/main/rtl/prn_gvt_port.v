// One port of prn_gvt: the auxiliary processor of prn-count. It takes an entry on any clock, and presents a vector of
// four elements to the tree, one after the other. docs/algorithms.md has the algorithm, and why it is safe.
`default_nettype none

module prn_gvt_port #(
    parameter TIME_BITS  = 64,
    parameter COUNT_BITS = 32
) (
    input wire clk,
    input wire reset,

    input  wire                 valid,
    input  wire [          1:0] kind,
    input  wire [TIME_BITS-1:0] entry_time,
    input  wire [          1:0] entry_epoch,
    output reg  [          1:0] next_epoch,

    input  wire [          1:0] entering,
    output reg  [TIME_BITS-1:0] value,

    // The last output of the tree.
    input wire [2:0] present,  // A bit for each epoch that some port is in
    input wire       balanced  // Some time is held back, and the balances add up to 0.
);
  localparam [1:0] NEW_CLOCK = 0, SENT_MSG = 1, RCVD_MSG = 2;
  localparam [TIME_BITS-1:0] NEVER = {1'b0, {(TIME_BITS - 1) {1'b1}}};

  reg [1:0] epoch;
  reg [TIME_BITS-1:0] clock;
  reg [TIME_BITS-1:0] least_sent;  // In this epoch
  reg [TIME_BITS-1:0] unreceived;  // In this one, and in the one before until that has drained
  reg [3*COUNT_BITS-1:0] balances;  // By epoch: messages sent less received

  wire [1:0] following = epoch == 2 ? 0 : epoch + 1'b1;
  wire [1:0] previous = epoch == 0 ? 2 : epoch - 1'b1;

  // Every port sees every output, so none has to learn this from another that has moved on, as it must in software.
  wire [2:0] own = 3'b001 << epoch;
  wire drained = present == own && balanced;

  wire new_clock = valid && kind == NEW_CLOCK;
  wire sent = valid && kind == SENT_MSG;
  wire received = valid && kind == RCVD_MSG;
  wire moves = new_clock && entry_epoch != epoch;
  wire is_least = entry_time < least_sent;

  always @(posedge clk)
    if (reset) begin
      {epoch, next_epoch, clock} <= 0;
      {least_sent, unreceived} <= {NEVER, NEVER};
    end else begin
      if (new_clock) {clock, epoch} <= {entry_time, entry_epoch};
      if (drained) next_epoch <= following;

      if (moves) least_sent <= NEVER;
      else if (sent && is_least) least_sent <= entry_time;

      if (sent && (drained ? is_least : entry_time < unreceived)) unreceived <= entry_time;
      else if (drained) unreceived <= least_sent;
    end

  integer e;
  always @(posedge clk)
    for (e = 0; e < 3; e = e + 1)
      if (reset || moves && previous == e[1:0]) balances[e*COUNT_BITS+:COUNT_BITS] <= 0;
      else if (sent && epoch == e[1:0] || received && entry_epoch == e[1:0])
        balances[e*COUNT_BITS+:COUNT_BITS] <= balances[e*COUNT_BITS+:COUNT_BITS] + {{(COUNT_BITS - 1) {!sent}}, 1'b1};

  // A vector must be whole, so the rest of it is copied as its first element enters the tree.
  reg [TIME_BITS-1:0] held_unreceived;
  reg [2:0] held_own;
  reg [COUNT_BITS-1:0] held_balance;

  always @(posedge clk)
    if (entering == 0) begin
      held_unreceived <= unreceived;
      held_own <= own;
      for (e = 0; e < 3; e = e + 1) if (previous == e[1:0]) held_balance <= balances[e*COUNT_BITS+:COUNT_BITS];
    end

  // The bits above an element's own are never looked at, so they are whatever costs least.
  always @* begin
    value = entering[0] ? held_unreceived : clock;
    if (entering == 2) value[2:0] = ~held_own;
    if (entering == 3) value[COUNT_BITS-1:0] = held_balance;
  end
endmodule

`default_nettype wire
