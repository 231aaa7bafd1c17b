// The memory that repeats the prefix, at a size of 2, 3 or 4, for two channels that take turns. The
// spacer keeps the ends of frames apart. Each frame then leaves whole, behind its own last rows.
module proof (input clk, reset, en, in_valid, input [8:0] in_data, input [2:0] in_descriptor, input [1:0] frame_size);
  wire rst, live, out_valid, out_last;
  wire [8:0] out_data;
  wire [0:0] out_descriptor;
  power_up start (.*);
  p_reorder dut (.*);

  reg [1:0] size;
  always @(posedge clk) size <= frame_size;
  wire [3:0] points = size + 2;

  // The beat that comes next, and the ends of frames on their way to the banks.
  reg [2:0] beat, ends;
  reg [8:0] descriptors;
  wire last = in_valid && beat == 2 * points - 1;
  // The beats that are still to be read, and their frame's direction.
  reg [3:0] left;
  reg inverse;
  always @(posedge clk) begin
    if (rst) begin
      {beat, ends, left} <= 0;
    end else if (en) begin
      if (in_valid) beat <= last ? 0 : beat + 1;
      ends <= {ends, last};
      left <= ends[2] ? 2 * (points + descriptors[8:7]) : left - (left > 0);
    end
    if (en) descriptors <= {descriptors, in_descriptor};
    if (en && ends[2]) inverse <= descriptors[6];
  end
  always @* begin
    assume (frame_size < 3 && (!live || frame_size == size));
    assume (in_descriptor[2:1] < frame_size + 2);
    assume (!live || !ends[2] || left <= 1);
  end

  (* hierconn *) wire [1:0] \dut.read_row , \dut.bin_third , \dut.bin_count ;
  (* hierconn *) wire \dut.in_prefix , \dut.bin_turn_last , \dut.read_turn_last , \dut.begins ;
  wire [3:0] rows = (left + 1) / 2;
  always @* if (live) begin
    assert (out_valid == (left > 0) && \dut.begins == ends[2]);
    if (out_valid) begin
      assert (out_last == (left == 1) && out_descriptor == inverse);
      assert (\dut.read_row == (rows > points ? 2 * points - rows : points - rows));
      assert (\dut.in_prefix == (rows > points) && rows < 2 * points);
    end
    assert (\dut.read_turn_last == left[0] && beat < 2 * points);
    assert (\dut.bin_turn_last == beat[0] && {\dut.bin_third , \dut.bin_count } == (size == 1 ? beat / 2 << 2 : beat / 2));
  end
endmodule
