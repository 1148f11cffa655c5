// For techmap: a register whose first contents are a wire, so that two copies of a circuit can be given the same ones.
(* techmap_celltype = "$dff" *)
module power_up #(
    parameter WIDTH        = 1,
    parameter CLK_POLARITY = 1
) (
    input  wire             CLK,
    input  wire [WIDTH-1:0] D,
    output wire [WIDTH-1:0] Q
);
  wire [WIDTH-1:0] \_TECHMAP_REPLACE_.power_up ;
  (* init = {(WIDTH + 1) {1'b0}} *) wire [WIDTH:0] state;

  \$ff #(.WIDTH(WIDTH + 1)) register (.D({D, 1'b1}), .Q(state));
  assign Q = state[0] ? state[WIDTH:1] : \_TECHMAP_REPLACE_.power_up ;
endmodule

// For techmap: where equiv_make has joined two circuits, they must agree.
(* techmap_celltype = "$equiv" *)
module agree (
    input  wire A,
    input  wire B,
    output wire Y
);
  \$assert check (.A(A == B), .EN(1'b1));
  assign Y = A;
endmodule
