// Sizes of 2, 3 and 4. The size changes only between frames, a cycle or more before the next beat.
module proof (input clk, reset, in_valid, m_axis_tready, input [8:0] in_data, input [0:0] in_descriptor, input [1:0] frame_size);
  wire rst, live, in_ready, m_axis_tvalid, m_axis_tlast, frame_left;
  wire [15:0] m_axis_tdata;
  wire [2:0] m_axis_tuser;
  power_up start (.*);
  p_output_port dut (.*);

  reg [1:0] beat, settled;
  wire comes = in_valid && in_ready, last = beat == settled + 1;
  always @(posedge clk) begin
    if (rst) beat <= 0; else if (comes) beat <= last ? 0 : beat + 1;
    settled <= frame_size;
  end
  always @* assume (frame_size < 3 && (!live || frame_size == settled || (beat == 0 && !in_valid)));

  (* hierconn *) wire [11:0] \dut.skid_buffer.spare ;
  (* hierconn *) wire [1:0] \dut.beat_counter.count , \dut.beat_counter.limit ;
  slice_rules #(12) rules (
    .in_beat({last, frame_size, in_data[8], in_descriptor ? {in_data[3:0], in_data[7:4]} : in_data[7:0]}),
    .out_valid(m_axis_tvalid), .out_ready(m_axis_tready),
    .out_beat({m_axis_tlast, m_axis_tuser, m_axis_tdata[11:8], m_axis_tdata[3:0]}),
    .spare(\dut.skid_buffer.spare ), .*);
  always @* if (live) begin
    assert (frame_left == (comes && last));
    assert (\dut.beat_counter.limit == settled + 1 && \dut.beat_counter.count == beat && beat <= settled + 1);
  end
endmodule
