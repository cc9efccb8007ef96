constant pi : integer_vector(3 downto 0) := (3 => 1, 0 => 2, 1 => 0, 2 => 3);
