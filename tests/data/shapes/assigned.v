reg [1:0] pi [3:0];
initial begin pi[0] = 2'd2; pi[1] = 0; pi[2] = 2'h3; pi[3] = 1; end
