// An IN or OUT register: three banks between a writer and a reader, neither of which waits or sees a torn vector.
// The banks are the writer's, the latest complete one and the reader's. They never move; their roles are swapped.
//
// Things that meet on one edge happen in the order commit, take, then write and read.
//
// FOLDED keeps a value and its tag in two words of one RAM, which halves the block RAMs that their width takes. A write
// must then last two edges, and a read takes two. That RAM has a fourth bank, of zeros, so it needs initial contents.
`default_nettype none

module prn_banks #(
    parameter ELEMENT_BITS = 2,
    parameter VALUE_BITS   = 64,
    parameter TAG_BITS     = 64,
    parameter FOLDED       = 0
) (
    input  wire                    clk,
    input  wire                    reset,
    input  wire                    write,
    input  wire [ELEMENT_BITS-1:0] write_element,
    input  wire [  VALUE_BITS-1:0] write_value,
    input  wire [    TAG_BITS-1:0] write_tag,
    input  wire                    commit,         // Every element has been written since the last commit.
    input  wire                    take,           // Makes the latest vector the reader's.
    input  wire [ELEMENT_BITS-1:0] read_element,
    output wire [  VALUE_BITS-1:0] read_value,     // One edge after read_element.
    output wire [    TAG_BITS-1:0] read_tag,
    /* verilator lint_off UNUSED */
    input  wire                    second_half,    // Only if FOLDED: this is a write's second edge.
    input  wire                    fetch,          // Only if FOLDED: a read begins. Due whenever its word may change.
    /* verilator lint_on UNUSED */
    output wire [  VALUE_BITS-1:0] early_value     // One edge after `fetch`.
);
  reg [1:0] writer, latest, reader;
  reg fresh;  // The reader has not taken the latest vector.
  reg blank;  // It has taken none at all, and sees zeros: a reset cannot clear block RAM.

  wire [1:0] next_writer = commit ? latest : writer;
  wire [1:0] newest = commit ? writer : latest;
  wire swap = take && (fresh || commit);
  wire [1:0] next_reader = swap ? newest : reader;

  always @(posedge clk)
    if (reset) begin
      {writer, latest, reader} <= {2'd0, 2'd1, 2'd2};
      fresh <= 0;
      blank <= 1;
    end else begin
      writer <= next_writer;
      latest <= swap ? reader : newest;
      reader <= next_reader;
      fresh  <= (fresh || commit) && !take;
      blank  <= blank && !swap;
    end

  // The two sides are never in the same bank, so synthesis need not guard against reading a word as it is written.
  wire [ELEMENT_BITS+1:0] write_address = {next_writer, write_element};

  generate
    if (FOLDED == 0) begin : wide
      (* no_rw_check *) reg [VALUE_BITS-1:0] values[0:(3<<ELEMENT_BITS)-1];
      (* no_rw_check *) reg [TAG_BITS-1:0] tags[0:(3<<ELEMENT_BITS)-1];
      reg [VALUE_BITS-1:0] value;
      reg [TAG_BITS-1:0] tag;
      wire [ELEMENT_BITS+1:0] read_address = {next_reader, read_element};

      always @(posedge clk) begin
        if (write) begin
          values[write_address] <= write_value;
          tags[write_address]   <= write_tag;
        end
        value <= values[read_address];
        tag   <= tags[read_address];
      end

      assign read_value = blank ? 0 : value;
      assign read_tag = blank ? 0 : tag;
      assign early_value = read_value;
    end else begin : folded
      localparam BITS = VALUE_BITS > TAG_BITS ? VALUE_BITS : TAG_BITS;
      localparam [1:0] ZEROS = 3;
      (* no_rw_check *) reg [BITS-1:0] words[0:(8<<ELEMENT_BITS)-1];
      reg [BITS-1:0] word, incoming;
      reg [VALUE_BITS-1:0] value;
      reg word_is_value;
      integer i;
      initial for (i = 6 << ELEMENT_BITS; i < 8 << ELEMENT_BITS; i = i + 1) words[i] = 0;

      // Gating the words instead would lengthen the path into the ALUs.
      wire [1:0] read_bank = reset || blank && !swap ? ZEROS : next_reader;

      always @* begin
        incoming = 0;
        if (second_half) incoming[TAG_BITS-1:0] = write_tag;
        else incoming[VALUE_BITS-1:0] = write_value;
      end

      always @(posedge clk) begin
        if (write && !reset) words[{write_address, second_half}] <= incoming;
        word <= words[{read_bank, read_element, !fetch}];
        word_is_value <= fetch;
        if (word_is_value) value <= early_value;
      end

      assign early_value = word[VALUE_BITS-1:0];
      assign read_value = value;
      assign read_tag = word[TAG_BITS-1:0];
    end
  endgenerate
endmodule

`default_nettype wire
