localparam logic [1:0] pi [3:0] = '{2 'd 1, 2'b 11, 0, 2};
