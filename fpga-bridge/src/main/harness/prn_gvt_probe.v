// Gives prn_gvt the same C++ types, whatever its size.
`default_nettype none

module prn_gvt_probe #(
    parameter PORTS = 4
) (
    input  wire             clk,
    input  wire             reset,
    input  wire             valid     [0:PORTS-1],
    input  wire [      1:0] kind      [0:PORTS-1],
    input  wire [     63:0] entry_time[0:PORTS-1],
    input  wire [      1:0] epoch     [0:PORTS-1],
    output wire [      1:0] next_epoch[0:PORTS-1],
    output wire [PORTS-1:0] ready,
    output wire [     63:0] gvt
);
  wire [PORTS-1:0] in_valid;
  wire [2*PORTS-1:0] in_kind, in_epoch, next_epochs;
  wire [64*PORTS-1:0] in_time;

  prn_gvt #(
      .PORTS(PORTS)
  ) unit (
      .in_ready  (ready),
      .next_epoch(next_epochs),
      .*
  );

  for (genvar p = 0; p < PORTS; p++) begin : ports
    assign {in_valid[p], in_kind[2*p+:2], in_epoch[2*p+:2]} = {valid[p], kind[p], epoch[p]};
    assign in_time[64*p+:64] = entry_time[p];
    assign next_epoch[p] = next_epochs[2*p+:2];
  end
endmodule

`default_nettype wire
