// Stands in for a core's link: a queue with a delay of its own, and random stalls at both ends.
module cut_link #(parameter WIDTH = 8) (
  input wire aclk, aresetn, s_axis_tvalid, s_axis_tlast, m_axis_tready,
  input wire [WIDTH-1:0] s_axis_tdata,
`ifdef USER
  input wire s_axis_tuser,
  output wire m_axis_tuser,
`endif
  output wire s_axis_tready, m_axis_tlast,
  output reg m_axis_tvalid,
  output wire [WIDTH-1:0] m_axis_tdata
);
`ifndef USER
  wire s_axis_tuser = 1'b0;
  wire m_axis_tuser;
`endif
  localparam DEPTH = 16;
  reg [WIDTH+1:0] queue [0:DEPTH-1], head;
  integer due [0:DEPTH-1];
  integer delay, now = 0, pushed, popped;
  reg open;

  // Links take their delays from one counter, so that no two are the same.
  initial begin
    #1;
    delay = 1 + 3 * cut_tb.links;
    cut_tb.links = cut_tb.links + 1;
    $display("delay %0d", delay);
  end

  assign s_axis_tready = open && pushed - popped < DEPTH;
  assign {m_axis_tuser, m_axis_tlast, m_axis_tdata} = m_axis_tvalid ? head : {(WIDTH+2){1'bx}};

  always @(posedge aclk) begin
    now <= now + 1;
    open <= $random % 4 != 0;
    if (s_axis_tvalid && s_axis_tready) begin
      queue[pushed % DEPTH] <= {s_axis_tuser, s_axis_tlast, s_axis_tdata};
      due[pushed % DEPTH] <= now + delay;
      pushed <= pushed + 1;
    end
    if (!m_axis_tvalid || m_axis_tready) begin
      m_axis_tvalid <= 1'b0;
      if (popped < pushed && due[popped % DEPTH] <= now && $random % 3 != 0) begin
        head <= queue[popped % DEPTH];
        m_axis_tvalid <= 1'b1;
        popped <= popped + 1;
      end
    end
    if (!aresetn) begin
      pushed <= 0;
      popped <= 0;
      m_axis_tvalid <= 1'b0;
    end
  end
endmodule
