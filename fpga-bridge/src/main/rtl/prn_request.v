// Parses a request (docs/formats/wire-protocol.md) as it arrives, so that no frame needs a buffer. Vectors go straight into the
// writer's bank of their IN registers. They stay unseen there unless prn_session commits them, after the CRC.
`default_nettype none

module prn_request #(
    parameter PORTS        = 4,
    parameter ELEMENTS     = 4,
    parameter ELEMENT_BITS = 2
) (
    input wire                    clk,
    input wire                    restart,      // A frame has ended.
    input wire                    valid,        // At most on every third clock.
    input wire [             7:0] data,
    input wire [ELEMENT_BITS-1:0] last_element,

    // The request, when `well_formed`.
    output wire                    well_formed,
    output reg  [             2:0] kind,
    output reg  [            31:0] session,
    output reg  [            15:0] number,
    output reg  [             1:0] mode,
    output reg  [ELEMENT_BITS-1:0] last_operator,
    output reg  [  3*ELEMENTS-1:0] operators,
    output reg  [            15:0] cycles,
    output reg  [       PORTS-1:0] ports_written,

    output wire [       PORTS-1:0] write,
    output reg  [ELEMENT_BITS-1:0] element,
    output reg  [            63:0] value,    // After an OPEN for a self-test, its seed
    output reg  [            63:0] tag       // and its pause
);
  localparam [7:0] THIS_VERSION = 1, END_OF_VECTORS = 8'hFF, LAST_OPERATOR_CODE = 4;
  localparam [31:0] PORT_COUNT = PORTS, ELEMENT_COUNT = ELEMENTS;
  localparam [PORTS-1:0] PORT_0 = 1;
  localparam [2:0] HELLO = 1, OPEN = 2, INSPECT = 4;
  localparam [1:0] SELF_TEST = 2;
  localparam [3:0] INFINITE = 15;
  localparam [3:0] VERSION = 0, KIND = 1, HEADER = 2, MODE = 3, COUNT = 4, OPERATOR = 5, CYCLES = 6, PORT = 7,
      LENGTHS = 8, VALUE = 9, TAG = 10, STORE = 11, STORE_TAG = 12, CHECK = 13, COMPLETE = 14, INVALID = 15;

  reg [3:0] state;
  reg [2:0] position;  // Of the next byte, in its field.
  reg [3:0] value_bytes, tag_bytes;
  reg [PORTS-1:0] port;
  integer i;

  wire [3:0] received = position + 4'd1;
  wire infinite = data[3:0] == INFINITE;

  assign well_formed = state == COMPLETE;
  assign write = state == STORE || state == STORE_TAG ? port : 0;

  task go(input [3:0] next);
    begin
      state <= next;
      position <= 0;
    end
  endtask

  always @(posedge clk)
    if (restart) begin
      state <= VERSION;
      element <= 0;
      {port, ports_written} <= 0;
    end else if (state == STORE) state <= STORE_TAG;
    else if (state == STORE_TAG) begin
      element <= element == last_element ? 0 : element + 1'b1;
      go(kind == OPEN ? CHECK : element == last_element ? PORT : LENGTHS);
    end else if (valid) begin
      position <= position + 1'b1;
      case (state)
        VERSION: go(data == THIS_VERSION ? KIND : INVALID);
        KIND: begin
          kind <= data[2:0];
          go(data >= {5'd0, HELLO} && data <= {5'd0, INSPECT} ? HEADER : INVALID);
        end
        HEADER: begin
          {number, session} <= {data, number, session[31:8]};
          if (received == 6) go(kind == HELLO ? CHECK : kind == OPEN ? MODE : CYCLES);
        end
        MODE: begin
          mode <= data[1:0];
          operators <= 0;
          go(data <= {6'd0, SELF_TEST} ? COUNT : INVALID);
        end
        COUNT: begin
          last_operator <= data[ELEMENT_BITS-1:0] - 1'b1;
          go(data != 0 && data <= ELEMENT_COUNT[7:0] ? OPERATOR : INVALID);
        end
        OPERATOR: begin
          for (i = 0; i < ELEMENTS; i = i + 1) if (element == i[ELEMENT_BITS-1:0]) operators[3*i+:3] <= data[2:0];
          element <= element + 1'b1;
          if (data > LAST_OPERATOR_CODE) go(INVALID);
          else go(element != last_operator ? OPERATOR : mode == SELF_TEST ? LENGTHS : CHECK);
        end
        CYCLES: begin
          cycles <= {data, cycles[15:8]};
          if (received == 2) go(PORT);
        end
        PORT: begin
          port <= PORT_0 << data;
          ports_written <= ports_written | PORT_0 << data;
          go(data == END_OF_VECTORS ? CHECK : data < PORT_COUNT[7:0] ? LENGTHS : INVALID);
        end
        LENGTHS: begin
          {tag_bytes, value_bytes} <= data;
          value <= {1'b0, {63{infinite}}};
          tag <= 0;
          if (data[7:4] > 8 || data[3:0] > 8 && !infinite) go(INVALID);
          else go(data[3:0] != 0 && !infinite ? VALUE : data[7:4] != 0 ? TAG : STORE);
        end
        VALUE: begin
          for (i = 0; i < 8; i = i + 1) if (position == i[2:0]) value[8*i+:8] <= data;
          if (received == value_bytes) go(tag_bytes != 0 ? TAG : STORE);
        end
        TAG: begin
          for (i = 0; i < 8; i = i + 1) if (position == i[2:0]) tag[8*i+:8] <= data;
          if (received == tag_bytes) go(STORE);
        end
        CHECK:   if (received == 4) go(COMPLETE);
        default: go(INVALID);
      endcase
    end
endmodule

`default_nettype wire
