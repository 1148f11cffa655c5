// Plays requests.hex into prn_board's rx pin at a bit time of its own, and prints each byte that tx sends back.
// A word of 100 waits for the reply. Unlike Verilator, Icarus shows any x that reaches a pin.
module line_bench;
  parameter CLOCK_HZ = 8000000, WORDS = 1, ERROR_PERCENT = 0;
  localparam CLOCK = 1000, BIT = CLOCK_HZ / 2000 * 100 / (100 + ERROR_PERCENT);

  reg clk = 0, reset = 1, rx = 1;
  wire tx, answering;
  reg [8:0] requests[0:WORDS-1];
  reg [7:0] heard;
  integer word, sent, sampled;

  prn_board
`ifndef NETLIST
  #(
      .PORTS(3),
      .ELEMENTS(2),
      .CLOCK_HZ(CLOCK_HZ),
      .BAUD(2000000)
  )
`endif
  board (
      .clk(clk),
      .reset(reset),
      .rx(rx),
      .tx(tx),
      .in_session(),
      .answering(answering)
  );

  always #(CLOCK / 2) clk = !clk;

  initial begin
    $readmemh("requests.hex", requests);
    #(4 * CLOCK + 1) reset = 0;
    #BIT;
    for (word = 0; word < WORDS; word = word + 1)
      if (requests[word][8]) begin
        #(16 * CLOCK) wait (answering !== 1);
        #BIT;
      end else
        for (sent = 0; sent < 10; sent = sent + 1) begin
          rx = {1'b1, requests[word][7:0], 1'b0} >> sent;
          #BIT;
        end
    $finish;
  end

  always @(negedge tx) begin
    #(BIT / 2);
    for (sampled = 0; sampled < 8; sampled = sampled + 1) #BIT heard[sampled] = tx;
    #BIT $display("%h", tx === 1 ? heard : 8'hxx);
  end
endmodule
