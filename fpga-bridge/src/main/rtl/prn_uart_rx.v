// Receives 8N1 bytes, sampling each bit in its middle. Four clocks a bit are enough for a baud error of 2%.
`default_nettype none

module prn_uart_rx #(
    parameter BIT_TIME = 64  // In sixteenths of a clock
) (
    input  wire       clk,
    input  wire       reset,
    input  wire       pin,
    output reg        valid,         // For one clock. Nothing can hold it up, so there is no overrun.
    output reg  [7:0] data,
    output reg        framing_error  // For one clock, in place of `valid`: the stop bit was low.
);
  localparam TIMER_BITS = $clog2(BIT_TIME);
  localparam [31:0] CLOCK = 16, WHOLE_BIT = BIT_TIME - CLOCK, HALF_BIT = BIT_TIME / 2 - CLOCK;
  localparam [3:0] IDLE = 0, STOP = 1, START = 10;

  reg unsettled, line;  // Two flip-flops, because the pin is asynchronous.
  reg [3:0] bits_left;
  reg [TIMER_BITS-1:0] timer;

  always @(posedge clk) {line, unsettled} <= reset ? 2'b11 : {unsettled, pin};

  always @(posedge clk) begin
    valid <= 0;
    framing_error <= 0;
    if (reset) bits_left <= IDLE;
    else if (bits_left == IDLE) begin
      timer <= HALF_BIT[TIMER_BITS-1:0];
      if (!line) bits_left <= START;
    end else if (timer[TIMER_BITS-1:4] != 0) timer <= timer - CLOCK[TIMER_BITS-1:0];
    else begin
      timer <= WHOLE_BIT[TIMER_BITS-1:0] + {{(TIMER_BITS - 4) {1'b0}}, timer[3:0]};
      // A start bit that has not lasted was a glitch.
      bits_left <= bits_left == START && line ? IDLE : bits_left - 1'b1;
      if (bits_left == STOP) {valid, framing_error} <= {line, !line};
      else data <= {line, data[7:1]};
    end
  end
endmodule

`default_nettype wire
