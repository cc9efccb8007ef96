//! A machine as an entity in VHDL-93.

use std::io::{Result, Write};

use super::Language;
use super::machine::{Function, Machine, Register, Rom};
use crate::export::text::rows;

pub(super) const LANGUAGE: Language = Language {
    comment: "--",
    choice: |condition, yes, no| format!("choose({condition}, {yes}, {no})"),
    write,
};

fn below(range: usize) -> String {
    format!("natural range 0 to {}", range - 1)
}

fn write(machine: &Machine, name: &str, out: &mut dyn Write) -> Result<()> {
    let Machine { len, bits, steps, registers, roms, addresses, .. } = machine;
    writeln!(
        out,
        "library ieee;\nuse ieee.std_logic_1164.all, ieee.numeric_std.all;\n\nentity {name} is"
    )?;
    let top = addresses.len() as u32 * bits - 1;
    writeln!(
        out,
        "  port (\n    clk, rst, en : in std_logic;\n    addr : out std_logic_vector({top} downto 0)\n  );\nend entity;\n"
    )?;
    writeln!(
        out,
        "architecture rtl of {name} is\n  function choose(condition : boolean; yes, no : natural) return natural is\n  begin"
    )?;
    writeln!(out, "    if condition then return yes; else return no; end if;\n  end function;\n")?;
    if !registers.is_empty() {
        writeln!(out, "  function add(a, b : {}) return natural is\n  begin", below(*len))?;
        writeln!(
            out,
            "    if a + b < {len} then return a + b; else return a + b - {len}; end if;\n  end function;\n"
        )?;
    }
    machine.functions.iter().try_for_each(|one| function(one, out))?;
    for Rom { name, range, words } in roms {
        writeln!(out, "  type {name}_words is array (0 to {}) of {};", steps - 1, below(*range))?;
        // An aggregate of one element needs its index.
        write!(
            out,
            "  constant {name}_rom : {name}_words := (\n    {}",
            if *steps == 1 { "0 => " } else { "" }
        )?;
        rows(out, words.iter(), ", ", ",\n    ")?;
        writeln!(out, "\n  );\n  signal {name} : {};", below(*range))?;
    }
    registers.iter().try_for_each(|Register { name, range, .. }| {
        writeln!(out, "  signal {name} : {};", below(*range))
    })?;
    if machine.counts {
        writeln!(out, "  signal step, next_step : {};", below(*steps))?;
    }

    writeln!(out, "  signal restart : boolean;\nbegin")?;
    if machine.counts {
        writeln!(
            out,
            "  restart <= rst = '1' or step = {0};\n  next_step <= choose(rst = '1' or step = {0}, 0, step + 1);",
            steps - 1
        )?;
    } else {
        writeln!(out, "  restart <= rst = '1';")?;
    }
    writeln!(
        out,
        "\n  process (clk)\n  begin\n    if rising_edge(clk) then\n      if rst = '1' or en = '1' then"
    )?;
    if machine.counts {
        writeln!(out, "        step <= next_step;")?;
    }
    registers.iter().try_for_each(|Register { name, first, next, .. }| {
        writeln!(out, "        {name} <= choose(restart, {first}, {next});")
    })?;
    roms.iter().try_for_each(|Rom { name, .. }| {
        writeln!(out, "        {name} <= {name}_rom(next_step);")
    })?;
    writeln!(out, "      end if;\n    end if;\n  end process;\n")?;
    for (t, address) in (0..).zip(addresses) {
        writeln!(
            out,
            "  addr({} downto {}) <= std_logic_vector(to_unsigned({address}, {bits}));",
            (t + 1) * bits - 1,
            t * bits
        )?;
    }
    writeln!(out, "end architecture;")
}

fn function(function: &Function, out: &mut dyn Write) -> Result<()> {
    let Function { name, domain, runs } = function;
    writeln!(
        out,
        "  function {name}(x : {}) return natural is\n  begin\n    case x is",
        below(*domain)
    )?;
    let mut first = 0;
    for &(last, value) in &runs[..runs.len() - 1] {
        let range = if first == last { String::new() } else { format!(" to {last}") };
        writeln!(out, "      when {first}{range} => return {value};")?;
        first = last + 1;
    }
    writeln!(
        out,
        "      when others => return {};\n    end case;\n  end function;\n",
        runs[runs.len() - 1].1
    )
}
