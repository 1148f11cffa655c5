// Lattice's iCE40-HX8K Breakout Board. A PLL makes the clock from its 12 MHz oscillator.
`default_nettype none

module hx8k #(
    parameter PORTS      = 4,
    parameter ELEMENTS   = 16,
    parameter VALUE_BITS = 64,
    parameter TAG_BITS   = 64,
    parameter CLOCK_HZ   = 67500000,  // A multiple of 1.5 MHz, from 18 MHz
    parameter BAUD       = 2000000
) (
    input  wire oscillator,
    input  wire rx,
    output wire tx,
    output wire led_session,
    output wire led_answering
);
  // The PLL's own oscillator runs at 533 to 1066 MHz.
  localparam [31:0] HALVINGS = CLOCK_HZ > 66000000 ? 3 : CLOCK_HZ > 33000000 ? 4 : 5;
  localparam [31:0] FEEDBACK = (CLOCK_HZ << HALVINGS) / 12000000 - 1;

  wire clk, locked;

  SB_PLL40_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd0),
      .DIVF(FEEDBACK[6:0]),
      .DIVQ(HALVINGS[2:0]),
      .FILTER_RANGE(3'd1)
  ) pll (
      .REFERENCECLK(oscillator),
      .PLLOUTGLOBAL(clk),
      .LOCK(locked),
      .RESETB(1'b1),
      .BYPASS(1'b0)
  );

  wire reset;
  prn_reset start_up (
      .clk(clk),
      .healthy(locked),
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
      .clk(clk),
      .reset(reset),
      .rx(rx),
      .tx(tx),
      .in_session(led_session),
      .answering(led_answering)
  );
endmodule

`default_nettype wire
