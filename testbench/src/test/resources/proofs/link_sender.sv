// Frames have six beats.
module proof (input clk, reset, in_valid, m_axis_tready, input [7:0] in_data, input [0:0] in_descriptor);
  wire rst, live, in_ready, m_axis_tvalid, m_axis_tlast;
  wire [7:0] m_axis_tdata;
  wire [0:0] m_axis_tuser;
  power_up start (.*);
  p_link_sender dut (.*);

  reg [2:0] beat;
  always @(posedge clk) if (rst) beat <= 0; else if (in_valid && in_ready) beat <= beat == 5 ? 0 : beat + 1;

  (* hierconn *) wire [9:0] \dut.skid_buffer.spare ;
  (* hierconn *) wire [2:0] \dut.beat_counter.count ;
  slice_rules #(10) rules (
    .in_beat({in_descriptor, beat == 5, in_data}), .out_valid(m_axis_tvalid), .out_ready(m_axis_tready),
    .out_beat({m_axis_tuser, m_axis_tlast, m_axis_tdata}), .spare(\dut.skid_buffer.spare ), .*);
  always @* if (live) assert (beat < 6 && \dut.beat_counter.count == beat);
endmodule
