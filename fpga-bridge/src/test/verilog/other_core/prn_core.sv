// A correct prn_core that shares no idea with ours. It copies vectors where ours swaps banks, and it reduces an element
// in one step and then only delays the results. It stops at any input that docs/cores.md forbids, and shows noise wherever
// that page promises nothing.
module prn_core #(
    parameter  PORTS      = 4,
    parameter  ELEMENTS   = 4,
    parameter  VALUE_BITS = 64,
    parameter  TAG_BITS   = 64,
    localparam E          = ELEMENTS > 1 ? $clog2(ELEMENTS) : 1,
    localparam DEPTH      = PORTS > 1 ? $clog2(PORTS) : 1,
    localparam NODES      = 2 ** DEPTH - 1
) (
    input  logic                        clk,
    input  logic                        reset,
    input  logic                        tick,
    input  logic [               E-1:0] last_element,
    input  logic [      3*ELEMENTS-1:0] operators,
    input  logic [           PORTS-1:0] in_write,
    input  logic [               E-1:0] in_element,
    input  logic [      VALUE_BITS-1:0] in_value,
    input  logic [        TAG_BITS-1:0] in_tag,
    input  logic [           PORTS-1:0] in_commit,
    input  logic                        out_take,
    input  logic [               E-1:0] out_element,
    output logic [      VALUE_BITS-1:0] out_value,
    output logic [        TAG_BITS-1:0] out_tag,
    output logic [NODES*VALUE_BITS-1:0] node_values,
    output logic [  NODES*TAG_BITS-1:0] node_tags
);
  typedef struct packed {
    logic [VALUE_BITS-1:0] value;
    logic [TAG_BITS-1:0]   tag;
  } element_t;
  typedef element_t [ELEMENTS-1:0] vector_t;

  vector_t draft[PORTS], newest[PORTS], feeding[PORTS];
  vector_t gathered, finished, stored, complete, taken;
  element_t [2*NODES+1:0] trees[DEPTH];  // Of the elements fed by the last ticks, the newest first.
  logic [ELEMENTS-1:0] written[PORTS];
  logic [E+3*ELEMENTS-1:0] setup;
  logic started = 0;
  longint ticks;
  int count;

  function automatic element_t identity(logic [2:0] op);
    identity = '0;
    if (op == 0 || op == 3) identity.value = '1;
    if (op <= 1) identity.value[VALUE_BITS-1] = op == 1;
  endfunction

  function automatic element_t combine(logic [2:0] op, element_t lower, element_t higher);
    combine = lower;
    case (op)
      0: if ($signed(higher.value) < $signed(lower.value)) combine = higher;
      1: if ($signed(higher.value) > $signed(lower.value)) combine = higher;
      2: combine.value = lower.value + higher.value;
      3: combine.value = lower.value & higher.value;
      4: combine.value = lower.value | higher.value;
      default: $fatal(1, "no such operator");
    endcase
  endfunction

  task automatic check_inputs();
    if (!started && (!reset || in_commit != 0)) $fatal(1, "no reset");
    if (!reset && setup != {last_element, operators}) $fatal(1, "the set-up has changed");
    if (last_element >= ELEMENTS) $fatal(1, "too many elements");
    if (in_write != 0 && in_element > last_element) $fatal(1, "a write to an element that is not in use");
    for (int p = 0; p < PORTS; p++)
      if (in_commit[p] && $countones(written[p]) != count) $fatal(1, "a commit of part of a vector");
  endtask

  task automatic minor_cycle();
    int e = ticks % count;
    logic [2:0] op = operators[3*e+:3];
    if (e == 0) for (int p = 0; p < PORTS; p++) feeding[p] = newest[p];
    for (int age = DEPTH - 1; age > 0; age--) trees[age] = trees[age-1];
    for (int p = 0; p <= NODES; p++) trees[0][NODES+1+p] = p < PORTS ? feeding[p][e] : identity(op);
    for (int k = NODES; k > 0; k--) trees[0][k] = combine(op, trees[0][2*k], trees[0][2*k+1]);
    ticks++;
    if (ticks >= DEPTH) begin
      e = (ticks - DEPTH) % count;
      gathered[e] = trees[DEPTH-1][1];
      if (e == last_element) finished = gathered;
    end
  endtask

  always @(posedge clk) begin
    check_inputs();
    if (reset) begin
      {started, setup} = {1'b1, last_element, operators};
      {ticks, finished, stored, complete, taken} = '0;
      count = last_element + 1;
      for (int p = 0; p < PORTS; p++) {newest[p], written[p]} = '0;
      for (int age = 0; age < DEPTH; age++) trees[age] = '0;
    end else begin
      complete = stored;
      stored = finished;
      if (out_take) taken = complete;
      if (tick) minor_cycle();
      for (int p = 0; p < PORTS; p++) begin
        if (in_commit[p]) begin
          newest[p]  = draft[p];
          written[p] = '0;
        end
        if (in_write[p]) begin
          draft[p][in_element]   = {in_value, in_tag};
          written[p][in_element] = 1;
        end
      end
    end

    {out_value, out_tag} <= reset || out_element > last_element ? ~{in_value, in_tag} : taken[out_element];
    for (int row = 0; row < DEPTH; row++)
      for (int k = 1 << row; k < 2 << row; k++) begin
        node_values[(k-1)*VALUE_BITS+:VALUE_BITS] <= trees[DEPTH-1-row][k].value;
        node_tags[(k-1)*TAG_BITS+:TAG_BITS] <= trees[DEPTH-1-row][k].tag;
      end
  end
endmodule
