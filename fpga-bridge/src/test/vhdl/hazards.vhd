-- One of each thing that GHDL 2.0 writes wrongly as Verilog.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity hazards is
  port (
    a, b : in signed(39 downto 0);
    s : in unsigned(1 downto 0);
    flag : out std_logic;
    shifted, absolute, least, wide, net, from_port, filled, quotient, remainder, modulus, product, lowered : out signed(39 downto 0));
end;

architecture plain of hazards is
  signal input, logic : signed(39 downto 0);
begin
  input <= -a;
  logic <= input + 1;
  shifted <= shift_right(a, to_integer(s));
  absolute <= abs a;
  least <= minimum(a, b);
  with s select wide <= a when "00", b when "01", x"8000000001" when others;
  with s select net <= a when "00", b when "01", logic when others;
  with s select from_port <= input when "00", a when "01", b when others;
  with s select filled <= a when "00", b when "01", (others => '1') when others;
  with s select flag <= a(0) when "00", b(0) when "01", '1' when others;
  quotient <= a / b;
  remainder <= a rem b;
  modulus <= a mod b;
  product <= resize(a * to_signed(-3, 40), 40);
  lowered <= a + (-1);
end;
