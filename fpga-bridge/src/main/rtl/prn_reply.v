// Writes a reply (docs/formats/wire-protocol.md): a header, then the board's identity, a self-test's signature, or the OUT
// register and perhaps the tree's nodes.
`default_nettype none

module prn_reply #(
    parameter PORTS        = 4,
    parameter ELEMENTS     = 4,
    parameter VALUE_BITS   = 64,
    parameter TAG_BITS     = 64,
    parameter CLOCK_HZ     = 12000000,
    parameter ELEMENT_BITS = 2,
    parameter NODES        = 3
) (
    input wire clk,
    input wire reset,

    input  wire        start,
    output wire        idle,
    input  wire [ 2:0] kind,
    input  wire [31:0] session,
    input  wire [15:0] number,
    input  wire [ 7:0] damaged_frames,
    input  wire        testing,
    input  wire [63:0] signature,

    input  wire [    ELEMENT_BITS-1:0] last_element,
    output reg                         out_take,
    output reg  [    ELEMENT_BITS-1:0] out_element,
    input  wire [      VALUE_BITS-1:0] out_value,
    input  wire [        TAG_BITS-1:0] out_tag,
    input  wire [NODES*VALUE_BITS-1:0] node_values,
    input  wire [  NODES*TAG_BITS-1:0] node_tags,

    output reg        valid,
    output reg  [7:0] data,
    output reg        close,
    input  wire       ready
);
  localparam [7:0] THIS_VERSION = 1, HAS_SELF_TEST = 1;
  localparam [2:0] HELLO = 1, EXCHANGE = 3, INSPECT = 4;
  localparam [3:0] INFINITE = 15;
  localparam [3:0] IDLE = 0, HEADER = 1, IDENTITY = 2, SIGNATURE = 3, FETCH = 4, LOAD = 5, MEASURE = 6, LENGTHS = 7,
      BYTES = 8, CLOSE = 9;
  localparam [31:0] HZ = CLOCK_HZ, LAST_NODE = NODES;
  localparam [31:0] SIZES = PORTS | ELEMENTS << 8 | VALUE_BITS << 16 | TAG_BITS << 24;
  localparam [23:0] MAGIC = {"N", "R", "P"};
  localparam NODE_BITS = $clog2(NODES + 1);

  reg [3:0] state;
  reg [2:0] sending;
  reg [71:0] header;  // A copy, because the next request may end while this reply is under way.
  reg [3:0] position, value_bytes, tag_bytes;
  reg [NODE_BITS-1:0] node;  // 0 while the OUT register is sent.
  reg [63:0] value, tag;
  reg infinite;
  integer i;

  wire [95:0] identity;
  assign identity[23:0] = MAGIC;
  assign identity[55:24] = SIZES;
  assign identity[87:56] = HZ;
  assign identity[95:88] = HAS_SELF_TEST;

  wire has_output = sending == EXCHANGE || sending == INSPECT;

  assign idle = state == IDLE && !valid;

  function [3:0] significant_bytes(input [63:0] word);
    integer index;
    begin
      significant_bytes = 0;
      for (index = 0; index < 8; index = index + 1) if (word[8*index+:8] != 0) significant_bytes = index[3:0] + 1'b1;
    end
  endfunction

  task send(input [7:0] octet);
    begin
      valid <= 1;
      data  <= octet;
    end
  endtask

  always @(posedge clk) begin
    out_take <= 0;
    if (reset) {state, valid, close} <= {IDLE, 2'b00};
    else if (valid) begin
      if (ready) {valid, close} <= 0;
    end else
      case (state)
        IDLE:
        if (start) begin
          header <= {damaged_frames, number, session, 5'b10000, kind, THIS_VERSION};
          sending <= kind;
          {position, out_element, node} <= 0;
          state <= HEADER;
        end
        HEADER: begin
          send(header[7:0]);
          header   <= header >> 8;
          position <= position == 8 ? 0 : position + 1'b1;
          if (position == 8) begin
            out_take <= has_output;
            state <= sending == HELLO ? IDENTITY : !has_output ? CLOSE : testing ? SIGNATURE : FETCH;
          end
        end
        IDENTITY: begin
          send(identity[8*position+:8]);
          position <= position + 1'b1;
          if (position == 11) state <= CLOSE;
        end
        SIGNATURE: begin
          send(signature[8*position[2:0]+:8]);
          position <= position + 1'b1;
          if (position == 7) state <= CLOSE;
        end
        FETCH: state <= LOAD;
        LOAD: begin
          value <= 0;
          tag <= 0;
          value[VALUE_BITS-1:0] <= out_value;
          tag[TAG_BITS-1:0] <= out_tag;
          for (i = 1; i <= NODES; i = i + 1)
            if (node == i[NODE_BITS-1:0]) begin
              value[VALUE_BITS-1:0] <= node_values[(i-1)*VALUE_BITS+:VALUE_BITS];
              tag[TAG_BITS-1:0] <= node_tags[(i-1)*TAG_BITS+:TAG_BITS];
            end
          state <= MEASURE;
        end
        MEASURE: begin
          value_bytes <= significant_bytes(value);
          tag_bytes <= significant_bytes(tag);
          infinite <= value == {1'b0, {63{1'b1}}};
          state <= LENGTHS;
        end
        LENGTHS: begin
          send({tag_bytes, infinite ? INFINITE : value_bytes});
          if (infinite) value_bytes <= 0;
          state <= BYTES;
        end
        BYTES:
        if (value_bytes != 0) begin
          send(value[7:0]);
          value <= value >> 8;
          value_bytes <= value_bytes - 1'b1;
        end else if (tag_bytes != 0) begin
          send(tag[7:0]);
          tag <= tag >> 8;
          tag_bytes <= tag_bytes - 1'b1;
        end else if (node == 0 && out_element < last_element) begin
          out_element <= out_element + 1'b1;
          state <= FETCH;
        end else if (sending == INSPECT && node != LAST_NODE[NODE_BITS-1:0]) begin
          node  <= node + 1'b1;
          state <= LOAD;
        end else state <= CLOSE;
        default: {state, valid, close} <= {IDLE, 2'b11};
      endcase
  end
endmodule

`default_nettype wire
