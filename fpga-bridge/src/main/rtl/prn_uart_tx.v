// Sends 8N1 bytes.
`default_nettype none

module prn_uart_tx #(
    parameter BIT_TIME = 64  // In sixteenths of a clock
) (
    input  wire       clk,
    input  wire       reset,
    input  wire       valid,
    input  wire [7:0] data,
    output wire       ready,
    output reg        pin
);
  localparam TIMER_BITS = $clog2(BIT_TIME);
  localparam [31:0] CLOCK = 16, WHOLE_BIT = BIT_TIME - CLOCK, START_BIT = WHOLE_BIT + CLOCK / 2;

  reg [7:0] unsent;
  reg [3:0] bits_left;
  reg [TIMER_BITS-1:0] timer;

  assign ready = bits_left == 0;

  always @(posedge clk)
    if (reset) begin
      pin <= 1;
      bits_left <= 0;
    end else if (ready) begin
      timer <= START_BIT[TIMER_BITS-1:0];
      if (valid) begin
        {unsent, pin} <= {data, 1'b0};
        bits_left <= 10;
      end
    end else if (timer[TIMER_BITS-1:4] != 0) timer <= timer - CLOCK[TIMER_BITS-1:0];
    else begin
      timer <= WHOLE_BIT[TIMER_BITS-1:0] + {{(TIMER_BITS - 4) {1'b0}}, timer[3:0]};
      {unsent, pin} <= {1'b1, unsent};
      bits_left <= bits_left - 1'b1;
    end
endmodule

`default_nettype wire
