// Plays beats.hex through rx, or with LOOPBACK through tx and then rx, under gaps and stalls, and
// prints what comes out. A beat is {tlast, tuser, tdata}, with 15 bits for tuser.
module modem_tb;
  parameter BEATS = 1, RESULTS = 1;
  reg aclk = 0, aresetn = 0, valid = 0, m_axis_tready = 0;
  reg [47:0] beats [0:BEATS-1];
  reg [47:0] beat;
  integer sent = 0, received = 0, cycle = 0, seed = 1;
  wire ready, m_axis_tvalid, missing, unexpected;
  wire [31:0] m_axis_tdata;

`ifdef LOOPBACK
  // The receiver is told each symbol's size and prefix, as a scheduler would tell it.
  reg [14:0] schedule [0:255];
  integer scheduled = 0, aired = 0;
  wire air_valid, air_ready, air_last;
  wire [31:0] air_data;
  tx tx (
    .aclk(aclk), .aresetn(aresetn), .s_axis_tvalid(valid), .s_axis_tready(ready), .s_axis_tdata(beat[31:0]),
    .s_axis_tuser(beat[46:32]), .s_axis_tlast(beat[47]), .m_axis_tvalid(air_valid), .m_axis_tready(air_ready),
    .m_axis_tdata(air_data), .m_axis_tlast(air_last));
  always @(posedge aclk) if (aresetn) begin
    if (valid && ready) schedule[scheduled] <= beat[46:32];
    if (valid && ready && beat[47]) scheduled <= scheduled + 1;
    if (air_valid && air_ready && air_last) aired <= aired + 1;
  end
  wire [14:0] air_user = schedule[aired];
`else
  wire air_ready;
  wire air_valid = valid, air_last = beat[47];
  wire [31:0] air_data = beat[31:0];
  wire [14:0] air_user = beat[46:32];
  assign ready = air_ready;
`endif

  rx rx (
    .aclk(aclk), .aresetn(aresetn), .s_axis_tvalid(air_valid), .s_axis_tready(air_ready), .s_axis_tdata(air_data),
    .s_axis_tuser(air_user), .s_axis_tlast(air_last), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
    .m_axis_tdata(m_axis_tdata), .event_tlast_missing(missing), .event_tlast_unexpected(unexpected));

  integer results;
  initial begin
    $readmemh("beats.hex", beats);
    results = $fopen("results.txt", "w");
  end
  always #1 aclk = !aclk;
  always @(posedge aclk) begin
    cycle = cycle + 1;
    aresetn <= cycle > 2;
    m_axis_tready <= $random(seed) % 8 != 0;
    if (aresetn && (!valid || ready)) begin
      sent = sent + valid;
      valid <= sent < BEATS && $random(seed) % 8 != 0;
      beat <= beats[sent];
    end
    if (aresetn && (missing || unexpected)) $fatal(1, "tlast is out of place at the receiver");
    if (m_axis_tvalid && m_axis_tready) begin
      $fdisplay(results, "%0d %0d", $signed(m_axis_tdata[15:0]), $signed(m_axis_tdata[31:16]));
      received = received + 1;
    end
    if (received == RESULTS || cycle > 100 * BEATS) begin
      $fclose(results);
      $finish;
    end
  end
endmodule
