// Drives a prn_core with seeded random vectors, a minor cycle in every two clocks, and folds all that it reads into a
// signature. A host works out the same from its model: docs/formats/wire-protocol.md has the steps.
//
// A minor cycle is an edge with a tick, on which all else happens too, and an edge that only repeats the write. So a
// folded core can keep up, and a rest between two minor cycles changes nothing.
`default_nettype none

module prn_self_test #(
    parameter PORTS        = 4,
    parameter VALUE_BITS   = 64,
    parameter TAG_BITS     = 64,
    parameter ELEMENT_BITS = 2
) (
    input wire                    clk,
    input wire                    reset,
    input wire [            31:0] seed,          // Taken at the reset, like the next.
    input wire [             3:0] pause,         // Unless 0, work and rest take turns of 2^pause minor cycles.
    input wire [ELEMENT_BITS-1:0] last_element,
    input wire                    step,          // The core ticks on the next edge. Never just after a step or a reset.

    output reg  [       PORTS-1:0] write,
    output reg  [ELEMENT_BITS-1:0] element,      // To write and to read
    output wire [  VALUE_BITS-1:0] value,
    output wire [    TAG_BITS-1:0] tag,
    output reg  [       PORTS-1:0] commit,
    output reg                     take,
    input  wire [  VALUE_BITS-1:0] out_value,
    input  wire [    TAG_BITS-1:0] out_tag,

    output reg [63:0] signature
);
  localparam [31:0] NEVER_ZERO = 32'h9E3779B9;
  localparam [63:0] POLYNOMIAL = 64'h1B;

  reg [63:0] random, word, seen;
  reg [15:0] count;
  reg [3:0] turn;
  reg [PORTS-1:0] writers;
  reg [ELEMENT_BITS-1:0] next_element;
  reg stepped, signing;
  integer lane;

  assign value = word[VALUE_BITS-1:0];
  assign tag   = random[TAG_BITS-1:0];

  // What the next step will do, settled in the clock before it. The word changes a byte at a time, or is inverted, at a
  // pace that varies. So ports tie, or differ only far down, and carries run the length of a word.
  wire [63:0] mixed = random ^ random << 7;
  wire [5:0] calm = {{2{&count[9:8]}}, {2{count[9]}}, {2{|count[9:8]}}};
  wire changes = (random[63:58] & calm) == 0;
  reg [7:0] replaced;
  reg inverted, resting, rested, stalled;

  always @(posedge clk) begin
    replaced <= {7'd0, changes} << random[57:55];
    inverted <= changes && random[54:52] == 0;
    resting  <= turn != 0 && count[turn];
    rested   <= turn == 0 || count[turn] && count[turn-1'b1];
    stalled  <= random[51:50] == 0;
  end

  wire works = step && !resting && !stalled;
  wire begins = next_element == 0;

  always @(posedge clk) begin
    {stepped, commit, take} <= 0;
    if (!stepped) write <= 0;
    if (reset) begin
      {random, turn} <= {NEVER_ZERO, seed, pause};
      {word, count, writers, next_element, write, element} <= 0;
    end else if (step) begin
      stepped <= 1;
      random <= mixed ^ mixed >> 9;
      count <= count + 1'b1;
      for (lane = 0; lane < 8; lane = lane + 1)
        word[8*lane+:8] <= (replaced[lane] ? random[47:40] : word[8*lane+:8]) ^ {8{inverted}};
      take <= resting || random[49];
      element <= next_element;
      if (!stalled) next_element <= next_element == last_element ? 0 : next_element + 1'b1;
      if (works) begin
        write <= begins ? random[PORTS-1:0] : writers;
        if (begins) {commit, writers} <= {writers, random[PORTS-1:0]};
      end else if (resting) writers <= 0;
    end
  end

  always @* begin
    seen = 0;
    seen[VALUE_BITS-1:0] = out_value;
    seen[TAG_BITS-1:0] = seen[TAG_BITS-1:0] ^ out_tag;
  end

  // `rested` still speaks of the step that the core is performing.
  always @(posedge clk) begin
    signing <= !reset && stepped && rested;
    if (reset) signature <= 0;
    else if (signing) signature <= signature << 1 ^ (signature[63] ? POLYNOMIAL : 0) ^ seen;
  end
endmodule

`default_nettype wire
