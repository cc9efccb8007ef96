module rom(input [1:0] a, output reg [1:0] q);
  always @* case (a)
    2'd0: q = 2;
    2'd3: begin q = 1; end
    2'd1: q = 0;
    default: q = 3;
  endcase
endmodule
