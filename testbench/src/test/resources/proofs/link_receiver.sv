// Two links with any skew. A beat passes on exactly when both have their share and ready is high.
module proof (
  input clk, reset, ready, s0_axis_tvalid, s0_axis_tlast, s1_axis_tvalid, s1_axis_tlast,
  input [23:0] s0_axis_tdata, s1_axis_tdata, input [0:0] s0_axis_tuser, s1_axis_tuser
);
  wire rst, live, s0_axis_tready, s1_axis_tready, out_valid;
  wire [39:0] out_data;
  wire [0:0] out_descriptor;
  power_up start (.*);
  p_link_receiver2 dut (.*);

  (* hierconn *) wire [1:0] \dut.room , \dut.present ;
  (* hierconn *) wire [20:0] \dut.skid_buffer0.spare ;
  (* hierconn *) wire [19:0] \dut.skid_buffer1.spare ;
  slice_rules #(21) first (
    .in_valid(s0_axis_tvalid), .in_ready(\dut.room [0]), .in_beat({s0_axis_tuser, s0_axis_tdata[19:0]}),
    .out_valid(\dut.present [0]), .out_ready(out_valid), .out_beat({out_descriptor, out_data[19:0]}),
    .spare(\dut.skid_buffer0.spare ), .*);
  slice_rules #(20) second (
    .in_valid(s1_axis_tvalid), .in_ready(\dut.room [1]), .in_beat(s1_axis_tdata[19:0]),
    .out_valid(\dut.present [1]), .out_ready(out_valid), .out_beat(out_data[39:20]),
    .spare(\dut.skid_buffer1.spare ), .*);
  always @* if (live) begin
    assert (out_valid == (ready && &\dut.present ));
    assert ({s1_axis_tready, s0_axis_tready} == (rst ? 2'b00 : \dut.room ));
  end
endmodule
