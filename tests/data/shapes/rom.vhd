entity rom is port (a : in bit_vector(1 downto 0); q : out natural); end;
architecture arms of rom is begin
  process (a) begin
    case a is
      when "00" => q <= 2;
      when "01" => q <= 0;
      when "10" => q <= 3;
      when others => q <= 1;
    end case;
  end process;
end;
