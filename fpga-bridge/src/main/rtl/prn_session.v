// Decides what a finished frame does, and clocks the network. Only an intact request of the open session with the next
// sequence number has any effect, so a request that is sent again neither steps twice nor brings back an old vector.
`default_nettype none

module prn_session #(
    parameter PORTS        = 4,
    parameter ELEMENTS     = 4,
    parameter ELEMENT_BITS = 2
) (
    input wire clk,
    input wire reset,

    input wire                    done,
    input wire                    intact,
    input wire                    well_formed,
    input wire [             2:0] request_kind,
    input wire [            31:0] request_session,
    input wire [            15:0] request_number,
    input wire [             1:0] request_mode,
    input wire [ELEMENT_BITS-1:0] request_last_element,
    input wire [  3*ELEMENTS-1:0] request_operators,
    input wire [            15:0] request_cycles,
    input wire [       PORTS-1:0] request_ports,

    // These begin as a reset would leave them, so that a core sees nothing illegal even on the first edge.
    output wire                    core_reset,
    output reg                     testing = 0,
    output reg                     step = 0,          // The next edge is a tick.
    output reg                     tick = 0,
    output reg  [ELEMENT_BITS-1:0] last_element = 0,
    output reg  [  3*ELEMENTS-1:0] operators = 0,
    output reg  [       PORTS-1:0] commit = 0,

    output reg         reply_owed,
    output wire        reply_valid,
    input  wire        reply_ready,
    output reg  [ 2:0] reply_kind,
    output reg  [31:0] session,       // 0 after a reset, which is how the host notices one.
    output reg  [15:0] number,
    output reg  [ 7:0] damaged_frames
);
  localparam [2:0] HELLO = 1, OPEN = 2, REFUSED = 5, DAMAGED = 6;
  localparam [1:0] FREE_RUNNING = 1, SELF_TEST = 2;

  reg running = 0;
  reg free_running, cycles_due, just_done;
  reg [15:0] cycles_left;
  reg named, ours, is_next, is_repeat;  // Settled while the CRC arrives.

  // A folded core takes no tick directly after a tick, commit or reset; and `cycles_due` is an edge behind its count.
  wire may_step = !step && !done && !just_done && running;

  assign core_reset  = !running;
  assign reply_valid = reply_owed && !cycles_due && !just_done;

  always @(posedge clk) begin
    named <= request_session != 0;
    ours <= request_session == session && session != 0;
    is_next <= request_number == number + 1'b1;
    is_repeat <= request_number == number;
  end

  always @(posedge clk) begin
    running <= !reset;
    commit <= 0;
    just_done <= done;
    cycles_due <= cycles_left != 0;
    step <= may_step && (free_running || cycles_due);
    tick <= step;
    if (may_step && cycles_due) cycles_left <= cycles_left - 1'b1;
    if (reply_valid && reply_ready) reply_owed <= 0;

    if (reset) begin
      {session, number, damaged_frames, reply_owed} <= 0;
      {free_running, testing, cycles_left, last_element, operators} <= 0;
    end else if (done) begin
      reply_owed <= 1;
      reply_kind <= request_kind;
      if (!intact) begin
        reply_kind <= DAMAGED;
        damaged_frames <= damaged_frames + 1'b1;
      end else if (!well_formed) reply_kind <= REFUSED;
      else if (request_kind == OPEN && named && !ours) begin
        {session, number} <= {request_session, request_number};
        {free_running, testing} <= {request_mode == FREE_RUNNING, request_mode == SELF_TEST};
        {last_element, operators} <= {request_last_element, request_operators};
        cycles_left <= 0;
        running <= 0;
      end else if (request_kind != HELLO && !(ours && is_repeat)) begin
        if (request_kind != OPEN && ours && is_next) begin
          number <= request_number;
          commit <= request_ports;
          cycles_left <= request_cycles;
        end else reply_kind <= REFUSED;
      end
    end
  end
endmodule

`default_nettype wire
