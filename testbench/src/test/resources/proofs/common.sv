// What all the proofs share. Each harness is a module "proof", whose inputs are free in every cycle.
// A wire marked hierconn is the block's own signal of that name. Assertions about those are there
// for the induction, and are proved like the rest.

// A reset in the first cycle, and at any time after it. Nothing is checked before the first.
module power_up (input clk, input reset, output rst, output reg live = 0);
  assign rst = reset || !live;
  always @(posedge clk) live <= 1;
endmodule

// A block that holds up to two beats: each comes out once, in order, and holds while it is stalled.
module slice_rules #(parameter WIDTH = 1) (
  input clk, rst, live,
  input in_valid, in_ready, input [WIDTH-1:0] in_beat,
  input out_valid, out_ready, input [WIDTH-1:0] out_beat,
  input [WIDTH-1:0] spare
);
  reg [1:0] count;
  reg [WIDTH-1:0] oldest, newest, stalled_beat;
  reg stalled;
  wire comes = in_valid && in_ready, goes = out_valid && out_ready;
  always @(posedge clk) begin
    count <= rst ? 0 : count + comes - goes;
    if (comes) newest <= in_beat;
    if (comes && count == goes) oldest <= in_beat;
    else if (goes) oldest <= newest;
    stalled <= !rst && out_valid && !out_ready;
    stalled_beat <= out_beat;
  end

  always @* if (live) begin
    if (stalled) assert (out_valid && out_beat == stalled_beat);
    assert (count <= 2 && out_valid == (count > 0) && in_ready == (count < 2));
    if (count > 0) assert (out_beat == oldest);
    if (count == 2) assert (spare == newest);
  end
endmodule
