// The network behind a serial line: all of a board but its clock, reset and pins.
//
//   rx -> uart_rx -> frame_rx -> request -> session -> core -> reply -> frame_tx -> uart_tx -> tx
//                                        self_test <-> core
`default_nettype none

// Define this to put another module with the ports of prn_core in its place.
`ifndef PRN_CORE
`define PRN_CORE prn_core #(.PORTS(PORTS), .ELEMENTS(ELEMENTS), .VALUE_BITS(VALUE_BITS), .TAG_BITS(TAG_BITS), .FOLDED(1))
`endif

module prn_board #(
    parameter PORTS      = 4,         // 1 to 64
    parameter ELEMENTS   = 4,         // 1 to 64
    parameter VALUE_BITS = 64,        // 2 to 64
    parameter TAG_BITS   = 64,        // 1 to 64
    parameter CLOCK_HZ   = 12000000,
    parameter BAUD       = 2000000    // At most a quarter of the clock
) (
    input  wire clk,
    input  wire reset,       // Synchronous, for at least two clocks.
    input  wire rx,
    output wire tx,
    output wire in_session,
    output wire answering
);
  localparam BIT_TIME = 16 * (CLOCK_HZ / BAUD) + (16 * (CLOCK_HZ % BAUD) + BAUD / 2) / BAUD;
  localparam ELEMENT_BITS = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1;
  localparam NODES = PORTS > 1 ? (1 << $clog2(PORTS)) - 1 : 1;

  wire rx_valid, rx_error;
  wire [7:0] rx_data;
  prn_uart_rx #(
      .BIT_TIME(BIT_TIME)
  ) uart_rx (
      .clk(clk),
      .reset(reset),
      .pin(rx),
      .valid(rx_valid),
      .data(rx_data),
      .framing_error(rx_error)
  );

  wire frame_valid, frame_done, frame_intact;
  wire [7:0] frame_data;
  prn_frame_rx frame_rx (
      .clk(clk),
      .reset(reset),
      .line_valid(rx_valid),
      .line_data(rx_data),
      .line_error(rx_error),
      .valid(frame_valid),
      .data(frame_data),
      .done(frame_done),
      .intact(frame_intact)
  );

  wire well_formed;
  wire [1:0] request_mode;
  wire [2:0] request_kind;
  wire [31:0] request_session;
  wire [15:0] request_number, request_cycles;
  wire [ELEMENT_BITS-1:0] request_last_element, last_element, line_element;
  wire [3*ELEMENTS-1:0] request_operators;
  wire [PORTS-1:0] request_ports, line_write;
  // A narrow network ignores the high bits of what the line carries.
  /* verilator lint_off UNUSED */
  wire [63:0] line_value, line_tag;
  /* verilator lint_on UNUSED */
  prn_request #(
      .PORTS(PORTS),
      .ELEMENTS(ELEMENTS),
      .ELEMENT_BITS(ELEMENT_BITS)
  ) request (
      .clk(clk),
      .restart(reset || frame_done),
      .valid(frame_valid),
      .data(frame_data),
      .last_element(last_element),
      .well_formed(well_formed),
      .kind(request_kind),
      .session(request_session),
      .number(request_number),
      .mode(request_mode),
      .last_operator(request_last_element),
      .operators(request_operators),
      .cycles(request_cycles),
      .ports_written(request_ports),
      .write(line_write),
      .element(line_element),
      .value(line_value),
      .tag(line_tag)
  );

  wire core_reset, testing, step, tick, reply_owed, reply_start, reply_idle;
  wire [3*ELEMENTS-1:0] operators;
  wire [PORTS-1:0] line_commit;
  wire [2:0] reply_kind;
  wire [31:0] open_session;
  wire [15:0] last_number;
  wire [7:0] damaged_frames;
  prn_session #(
      .PORTS(PORTS),
      .ELEMENTS(ELEMENTS),
      .ELEMENT_BITS(ELEMENT_BITS)
  ) control (
      .clk(clk),
      .reset(reset),
      .done(frame_done),
      .intact(frame_intact),
      .well_formed(well_formed),
      .request_kind(request_kind),
      .request_session(request_session),
      .request_number(request_number),
      .request_mode(request_mode),
      .request_last_element(request_last_element),
      .request_operators(request_operators),
      .request_cycles(request_cycles),
      .request_ports(request_ports),
      .core_reset(core_reset),
      .testing(testing),
      .step(step),
      .tick(tick),
      .last_element(last_element),
      .operators(operators),
      .commit(line_commit),
      .reply_owed(reply_owed),
      .reply_valid(reply_start),
      .reply_ready(reply_idle),
      .reply_kind(reply_kind),
      .session(open_session),
      .number(last_number),
      .damaged_frames(damaged_frames)
  );

  wire reply_take, test_take;
  wire [PORTS-1:0] test_write, test_commit;
  wire [ELEMENT_BITS-1:0] reply_element, test_element;
  wire [VALUE_BITS-1:0] test_value, out_value;
  wire [TAG_BITS-1:0] test_tag, out_tag;
  wire [63:0] signature;
  prn_self_test #(
      .PORTS(PORTS),
      .VALUE_BITS(VALUE_BITS),
      .TAG_BITS(TAG_BITS),
      .ELEMENT_BITS(ELEMENT_BITS)
  ) self_test (
      .clk(clk),
      .reset(core_reset),
      .seed(line_value[31:0]),
      .pause(line_tag[3:0]),
      .last_element(last_element),
      .step(step && testing),
      .write(test_write),
      .element(test_element),
      .value(test_value),
      .tag(test_tag),
      .commit(test_commit),
      .take(test_take),
      .out_value(out_value),
      .out_tag(out_tag),
      .signature(signature)
  );

  wire [NODES*VALUE_BITS-1:0] node_values;
  wire [NODES*TAG_BITS-1:0] node_tags;
  `PRN_CORE core (
      .clk(clk),
      .reset(core_reset),
      .tick(tick),
      .last_element(last_element),
      .operators(operators),
      .in_write(core_reset ? {PORTS{1'b0}} : testing ? test_write : line_write),
      .in_element(testing ? test_element : line_element),
      .in_value(testing ? test_value : line_value[VALUE_BITS-1:0]),
      .in_tag(testing ? test_tag : line_tag[TAG_BITS-1:0]),
      .in_commit(testing ? test_commit : line_commit),
      .out_take(testing ? test_take : reply_take),
      .out_element(testing ? test_element : reply_element),
      .out_value(out_value),
      .out_tag(out_tag),
      .node_values(node_values),
      .node_tags(node_tags)
  );

  wire reply_valid, reply_close, reply_ready;
  wire [7:0] reply_data;
  prn_reply #(
      .PORTS(PORTS),
      .ELEMENTS(ELEMENTS),
      .VALUE_BITS(VALUE_BITS),
      .TAG_BITS(TAG_BITS),
      .CLOCK_HZ(CLOCK_HZ),
      .ELEMENT_BITS(ELEMENT_BITS),
      .NODES(NODES)
  ) reply (
      .clk(clk),
      .reset(reset),
      .start(reply_start),
      .idle(reply_idle),
      .kind(reply_kind),
      .session(open_session),
      .number(last_number),
      .damaged_frames(damaged_frames),
      .testing(testing),
      .signature(signature),
      .last_element(last_element),
      .out_take(reply_take),
      .out_element(reply_element),
      .out_value(out_value),
      .out_tag(out_tag),
      .node_values(node_values),
      .node_tags(node_tags),
      .valid(reply_valid),
      .data(reply_data),
      .close(reply_close),
      .ready(reply_ready)
  );

  wire framing, tx_valid, tx_ready;
  wire [7:0] tx_data;
  prn_frame_tx frame_tx (
      .clk(clk),
      .reset(reset),
      .valid(reply_valid),
      .data(reply_data),
      .close(reply_close),
      .ready(reply_ready),
      .busy(framing),
      .line_valid(tx_valid),
      .line_data(tx_data),
      .line_ready(tx_ready)
  );

  prn_uart_tx #(
      .BIT_TIME(BIT_TIME)
  ) uart_tx (
      .clk(clk),
      .reset(reset),
      .valid(tx_valid),
      .data(tx_data),
      .ready(tx_ready),
      .pin(tx)
  );

  assign in_session = open_session != 0;
  assign answering  = reply_owed || !reply_idle || framing || !tx_ready;
endmodule

`default_nettype wire
