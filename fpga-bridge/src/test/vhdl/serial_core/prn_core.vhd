-- A correct network with a timing all its own: one ALU visits the ports in turn, an element to a tick, and now and then
-- stands still. Each port is read at a moment of its own, so an output may mix vectors that never stood side by side.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.reduction.all;

entity prn_core is
  generic (PORTS : positive := 4; ELEMENTS : positive := 4);
  port (
    clk, reset, tick, out_take            : in  std_logic;
    last_element, in_element, out_element : in  unsigned(index_bits(ELEMENTS) - 1 downto 0);
    operators                             : in  std_logic_vector(3 * ELEMENTS - 1 downto 0);
    in_write, in_commit                   : in  std_logic_vector(PORTS - 1 downto 0);
    in_value, in_tag                      : in  std_logic_vector(63 downto 0);
    out_value, out_tag                    : out std_logic_vector(63 downto 0));
end;

architecture serial of prn_core is
  type vector is array (0 to ELEMENTS - 1) of word;
  type vectors is array (0 to PORTS - 1) of vector;
  constant ZEROS : vector := (others => (others => '0'));

  signal drafts, newest : vectors;
  signal visited, gathered, finished, taken : vector;
  signal visiting : natural range 0 to PORTS - 1;
  signal element : unsigned(last_element'range);
  signal dice : std_logic_vector(6 downto 0);

  function pick(from : vector; index : unsigned) return word is
    variable picked : word := from(0);
  begin
    for e in from'range loop
      if index = e then picked := from(e); end if;
    end loop;
    return picked;
  end;
begin
  process (clk)
    variable source, sums, shown : vector;
    variable op : std_logic_vector(2 downto 0);
    variable result : word;
  begin
    if rising_edge(clk) then
      source := visited;
      for p in 0 to PORTS - 1 loop
        for e in 0 to ELEMENTS - 1 loop
          if in_write(p) = '1' and in_element = e then drafts(p)(e) <= in_value & in_tag; end if;
        end loop;
        if in_commit(p) = '1' then newest(p) <= drafts(p); end if;
        if element = 0 and visiting = p then source := newest(p); end if;
      end loop;

      if tick = '1' then
        dice <= dice(5 downto 0) & (dice(6) xnor dice(5));
      end if;
      if tick = '1' and dice(2 downto 0) /= "000" then
        visited <= source;
        op := "000";
        for e in 0 to ELEMENTS - 1 loop
          if element = e then op := operators(3 * e + 2 downto 3 * e); end if;
        end loop;
        result := pick(source, element);
        if visiting > 0 then result := combine(op, pick(gathered, element), result); end if;
        sums := gathered;
        for e in 0 to ELEMENTS - 1 loop
          if element = e then sums(e) := result; end if;
        end loop;
        gathered <= sums;

        if element /= last_element then
          element <= element + 1;
        else
          element <= (others => '0');
          if visiting = PORTS - 1 then
            visiting <= 0;
            finished <= sums;
          else
            visiting <= visiting + 1;
          end if;
        end if;
      end if;

      shown := finished when out_take = '1' else taken;
      taken <= shown;
      result := pick(shown, out_element);
      out_value <= result(127 downto 64);
      out_tag <= result(63 downto 0);

      if reset = '1' then
        newest <= (others => ZEROS);
        finished <= ZEROS;
        taken <= ZEROS;
        visiting <= 0;
        element <= (others => '0');
        dice <= (others => '0');
      end if;
    end if;
  end process;
end;
