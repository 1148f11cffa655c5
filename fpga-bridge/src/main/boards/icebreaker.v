// 1BitSquared's iCEBreaker, an iCE40 UP5K, clocked by its 12 MHz oscillator. The user button resets it.
`default_nettype none

module icebreaker #(
    parameter PORTS      = 4,
    parameter ELEMENTS   = 16,
    parameter VALUE_BITS = 64,
    parameter TAG_BITS   = 64,
    parameter CLOCK_HZ   = 12000000,  // The oscillator's
    parameter BAUD       = 2000000
) (
    input  wire oscillator,
    input  wire button_n,
    input  wire rx,
    output wire tx,
    output wire led_session_n,
    output wire led_answering_n
);
  wire reset, in_session, answering;

  prn_reset start_up (
      .clk(oscillator),
      .healthy(button_n),
      .reset(reset)
  );

  prn_board #(
      .PORTS(PORTS),
      .ELEMENTS(ELEMENTS),
      .VALUE_BITS(VALUE_BITS),
      .TAG_BITS(TAG_BITS),
      .CLOCK_HZ(CLOCK_HZ),
      .BAUD(BAUD)
  ) board (
      .clk(oscillator),
      .reset(reset),
      .rx(rx),
      .tx(tx),
      .in_session(in_session),
      .answering(answering)
  );

  assign led_session_n   = !in_session;
  assign led_answering_n = !answering;
endmodule

`default_nettype wire
