// No torn vector, and the newest wins: whenever and however the two sides act, a read returns an element of the one
// vector that had been committed last at the last take. The specification copies whole vectors, where prn_banks swaps.
`default_nettype none

module banks_proof #(
    parameter FOLDED = 0
) (
    input wire       clk,
    input wire       reset,
    input wire       write,
    input wire [1:0] write_element,
    input wire [2:0] write_word,
    input wire       commit,
    input wire       take,
    input wire [1:0] read_element,
    input wire       fetch
);
  localparam ELEMENTS = 3, WORD = 3;

  wire [WORD-1:0] read_word;
  wire [1:0] early_value;
  reg half_written, fetched;
  prn_banks #(
      .ELEMENT_BITS(2),
      .VALUE_BITS(2),
      .TAG_BITS(1),
      .FOLDED(FOLDED)
  ) banks (
      .clk(clk),
      .reset(reset),
      .write(write),
      .write_element(write_element),
      .write_value(write_word[2:1]),
      .write_tag(write_word[0]),
      .commit(commit),
      .take(take),
      .read_element(read_element),
      .read_value(read_word[2:1]),
      .read_tag(read_word[0]),
      .second_half(half_written),
      .fetch(fetch),
      .early_value(early_value)
  );

  reg started = 0;
  reg [ELEMENTS*WORD-1:0] pending, latest, taken;
  reg [ELEMENTS-1:0] written;
  reg [1:0] asked, last_write_element;
  reg [WORD-1:0] last_write_word;
  reg untaken;

  wire [ELEMENTS*WORD-1:0] newest = commit ? pending : latest;

  always @(posedge clk) begin
    started <= 1;
    if (write) pending[WORD*write_element+:WORD] <= write_word;
    written <= reset ? 0 : (commit ? 0 : written) | {2'b00, write} << write_element;
    latest <= reset ? 0 : newest;
    taken <= reset ? 0 : take ? newest : taken;
    asked <= read_element;

    half_written <= FOLDED && !reset && write && !half_written;
    {last_write_element, last_write_word} <= {write_element, write_word};
    untaken <= !reset && (untaken || commit) && !take;
    fetched <= fetch;end

  always @* begin
    assume (started || reset);
    assume (write_element < ELEMENTS && read_element < ELEMENTS);
    if (started && commit) assume (&written);
    if (started && half_written)
      assume (write && !commit && write_element == last_write_element && write_word == last_write_word);

    if (reset || read_element != asked || take && (untaken || commit)) assume (fetch);
    if (started && fetched) assert (early_value == taken[WORD*asked+1+:2]);
    if (started && !(fetched && FOLDED)) assert (read_word == taken[WORD*asked+:WORD]);
  end
endmodule
