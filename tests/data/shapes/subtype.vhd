constant N : natural := 2 ** 2;
type list is array (natural range <>) of natural;
subtype frame is list(N - 1 downto 0);
constant pi : frame := (1, 3, 0, 2);
