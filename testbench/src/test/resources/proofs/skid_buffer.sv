module proof (input clk, reset, in_valid, out_ready, input [3:0] in_data);
  wire rst, live, in_ready, out_valid;
  wire [3:0] out_data;
  power_up start (.*);
  p_skid_buffer #(.WIDTH(4)) dut (.*);

  (* hierconn *) wire [3:0] \dut.spare ;
  slice_rules #(4) rules (.in_beat(in_data), .out_beat(out_data), .spare(\dut.spare ), .*);
endmodule
