// Processors that pass events to each other over a slow network, and keep prn_gvt informed as any processor must.
// GVT may never fall, or pass an event that is held or in flight; and it must reach the end.
`default_nettype none

module prn_gvt_bench;
  parameter PORTS = 5, TIME_BITS = 32, COUNT_BITS = 16;
  localparam EVENTS = 2 * PORTS, MOST_CLOCKS = 100000;
  localparam [1:0] NEW_CLOCK = 0, SENT_MSG = 1, RCVD_MSG = 2;
  localparam [TIME_BITS-1:0] NEVER = {1'b0, {(TIME_BITS - 1) {1'b1}}}, END = 1000;

  reg clk = 0, reset = 1;
  wire [PORTS-1:0] in_valid, in_ready;
  wire [2*PORTS-1:0] in_kind, in_epoch, next_epoch;
  wire [TIME_BITS*PORTS-1:0] in_time;
  wire [TIME_BITS-1:0] gvt;

  prn_gvt #(
      .PORTS(PORTS),
      .TIME_BITS(TIME_BITS),
      .COUNT_BITS(COUNT_BITS)
  ) unit (
      .clk(clk),
      .reset(reset),
      .in_valid(in_valid),
      .in_ready(in_ready),
      .in_kind(in_kind),
      .in_time(in_time),
      .in_epoch(in_epoch),
      .next_epoch(next_epoch),
      .gvt(gvt)
  );

  // Each event causes one more, which takes its place here.
  reg [TIME_BITS-1:0] event_time[0:EVENTS-1];
  reg [1:0] mark[0:EVENTS-1];
  reg in_flight[0:EVENTS-1];
  integer owner[0:EVENTS-1];

  genvar p;
  generate
    for (p = 0; p < PORTS; p = p + 1) begin : processors
      reg valid = 0;
      reg [1:0] kind, entry_epoch, epoch = 0;
      reg [TIME_BITS-1:0] entry_time, clock = 0, later;
      integer e, next;
      assign {in_valid[p], in_kind[2*p+:2], in_epoch[2*p+:2]} = {valid, kind, entry_epoch};
      assign in_time[p*TIME_BITS+:TIME_BITS] = entry_time;

      task tell(input [1:0] what, input [TIME_BITS-1:0] when, input [1:0] which);
        begin
          {valid, kind, entry_time, entry_epoch} = {1'b1, what, when, which};
          @(posedge clk) while (!in_ready[p]) @(posedge clk);
          @(negedge clk) valid = 0;
        end
      endtask

      task set_clock(input [TIME_BITS-1:0] when);
        if (when != clock || epoch != next_epoch[2*p+:2]) begin
          {clock, epoch} = {when, next_epoch[2*p+:2]};
          tell(NEW_CLOCK, clock, epoch);
        end
      endtask

      initial begin
        wait (!reset);
        forever begin
          @(negedge clk);
          for (e = 0; e < EVENTS; e = e + 1)
            if (owner[e] == p && in_flight[e] && $random % 16 == 0) begin
              if (event_time[e] < clock) set_clock(event_time[e]);  // The clock covers a message before it is counted.
              tell(RCVD_MSG, event_time[e], mark[e]);
              in_flight[e] = 0;
            end

          next = -1;
          for (e = 0; e < EVENTS; e = e + 1)
            if (owner[e] == p && !in_flight[e] && (next < 0 || event_time[e] < event_time[next])) next = e;
          set_clock(next < 0 ? NEVER : event_time[next]);

          if (clock >= END && next >= 0) {owner[next], event_time[next]} = {-32'd1, NEVER};
          else if (next >= 0) begin
            later = clock + {$random} % 20;
            tell(SENT_MSG, later, 0);  // A message is counted before the clock or the epoch moves on.
            {event_time[next], mark[next], in_flight[next]} = {later, epoch, 1'b1};
            owner[next] = {$random} % PORTS;
          end
        end
      end
    end
  endgenerate

  always #5 clk <= !clk;

  reg [TIME_BITS-1:0] last_gvt = 0;
  integer i, clocks, advances = 0, wrong = 0;

  initial begin
    for (i = 0; i < EVENTS; i = i + 1) begin
      {event_time[i], in_flight[i]} = 0;
      owner[i] = i % PORTS;
    end
    repeat (2) @(negedge clk);
    reset = 0;
    for (clocks = 0; clocks < MOST_CLOCKS && last_gvt !== NEVER && wrong == 0; clocks = clocks + 1) begin
      @(negedge clk);
      if ((gvt >= last_gvt) !== 1) wrong = 1;
      for (i = 0; i < EVENTS; i = i + 1) if (gvt > event_time[i]) wrong = 1;
      if (gvt != last_gvt) advances = advances + 1;
      last_gvt = gvt;
    end
    if (wrong != 0) $display("FAIL: GVT has fallen, or passed an event, at %0d", gvt);
    else if (gvt !== NEVER) $display("FAIL: GVT is stuck at %0d", gvt);
    else $display("PASS: prn_gvt, %0d advances of GVT in %0d clocks", advances, clocks);
    $finish;
  end
endmodule

`default_nettype wire
