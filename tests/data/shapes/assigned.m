pi = zeros(1, 4);
pi(2) = 1; pi(1) = 3;
pi(3) = 4; pi(4) = 2;
