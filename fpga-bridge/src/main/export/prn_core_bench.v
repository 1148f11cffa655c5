// Runs prn_self_test on a prn_core, and compares the signature with that of PRN's Java model.
`default_nettype none

module prn_core_bench;
  // The signature belongs to these sizes and this setting.
  localparam PORTS = 4, ELEMENTS = 5, CYCLES = 5000, SEED = 1;
  localparam [3*ELEMENTS-1:0] OPERATORS = {3'd4, 3'd3, 3'd2, 3'd1, 3'd0};
  localparam [63:0] SIGNATURE = 64'h743a196ea5b10bc1;

  reg clk = 0, reset = 1, step = 0, tick = 0;
  wire take;
  wire [2:0] element;
  wire [PORTS-1:0] write, commit;
  wire [63:0] value, tag, out_value, out_tag, signature;

  prn_self_test #(
      .PORTS(PORTS),
      .ELEMENT_BITS(3)
  ) self_test (
      .clk(clk),
      .reset(reset),
      .seed(SEED),
      .pause(4'd0),
      .last_element(3'd4),
      .step(step),
      .write(write),
      .element(element),
      .value(value),
      .tag(tag),
      .commit(commit),
      .take(take),
      .out_value(out_value),
      .out_tag(out_tag),
      .signature(signature)
  );

  /* verilator lint_off PINCONNECTEMPTY */
  prn_core #(
      .PORTS(PORTS),
      .ELEMENTS(ELEMENTS)
  ) core (
      .clk(clk),
      .reset(reset),
      .tick(tick),
      .last_element(3'd4),
      .operators(OPERATORS),
      .in_write(write),
      .in_element(element),
      .in_value(value),
      .in_tag(tag),
      .in_commit(commit),
      .out_take(take),
      .out_element(element),
      .out_value(out_value),
      .out_tag(out_tag),
      .node_values(),
      .node_tags()
  );

  always #5 clk <= !clk;
  always @(posedge clk) tick <= step;

  initial begin
    repeat (2) @(negedge clk);
    reset = 0;
    repeat (2 * CYCLES) @(negedge clk) step = !step;
    repeat (3) @(negedge clk);
    if (signature === SIGNATURE) $display("PASS: prn_core, %0d minor cycles", CYCLES);
    else $display("FAIL: the signature is %h, and the model's %h", signature, SIGNATURE);
    $finish;
  end
endmodule

`default_nettype wire
