//! A circuit as an entity in VHDL-93.

use std::io::{Result, Write};

use super::Language;
use super::circuit::{Circuit, Function, Kind, Rom, Test, Word};
use crate::export::text::rows;

pub(super) const LANGUAGE: Language = Language { comment: "--", write };

const CHOOSE: &str = "  function choose(condition : boolean; yes, no : unsigned) return unsigned is
  begin
    if condition then return yes; else return no; end if;
  end function;
";

fn range(bits: u32) -> String {
    format!("({} downto 0)", bits - 1)
}

fn word(value: &Word) -> String {
    match &*value.kind {
        Kind::Number(number) => format!("to_unsigned({number}, {})", value.bits),
        Kind::Signal(name) => name.clone(),
        Kind::Slice(name, low) => format!("{name}({} downto {low})", low + value.bits - 1),
        Kind::Join(parts) => {
            format!("unsigned'({})", parts.iter().map(word).collect::<Vec<_>>().join(" & "))
        }
        Kind::Sum(a, sign, b) => format!("({} {sign} {})", word(a), word(b)),
        Kind::Choice(condition, yes, no) => {
            format!("choose({}, {}, {})", test(condition), word(yes), word(no))
        }
        Kind::Call(name, argument) => format!("{name}({})", word(argument)),
    }
}

fn test(condition: &Test) -> String {
    match condition {
        Test::Less(a, b) => format!("{} < {}", word(a), word(b)),
        Test::Equal(a, b) => format!("{} = {}", word(a), word(b)),
        Test::Restart => "restart".into(),
    }
}

fn write(circuit: &Circuit, name: &str, out: &mut dyn Write) -> Result<()> {
    let Circuit { outputs, wires, registers, roms, .. } = circuit;
    writeln!(
        out,
        "library ieee;\nuse ieee.std_logic_1164.all, ieee.numeric_std.all;\n\nentity {name} is"
    )?;
    write!(out, "  port (\n    clk, rst, en : in std_logic")?;
    circuit
        .size_bits
        .map(|bits| write!(out, ";\n    k : in std_logic_vector{}", range(bits)))
        .transpose()?;
    for (port, fields) in outputs {
        write!(
            out,
            ";\n    {port} : out std_logic_vector{}",
            range(fields.iter().map(|field| field.bits).sum())
        )?;
    }
    let last = if circuit.shows_last { ";\n    last : out std_logic" } else { "" };
    writeln!(out, "{last}\n  );\nend entity;\n\narchitecture rtl of {name} is\n{CHOOSE}")?;
    circuit.functions.iter().try_for_each(|one| function(one, out))?;
    for Rom { name, bits, words, .. } in roms {
        writeln!(
            out,
            "  type {name}_words is array (0 to {}) of unsigned{};",
            words.len() - 1,
            range(*bits)
        )?;
        // An aggregate of one element needs its index.
        write!(
            out,
            "  constant {name}_rom : {name}_words := (\n    {}",
            if words.len() == 1 { "0 => " } else { "" }
        )?;
        rows(
            out,
            words.iter().map(|word| format!("\"{word:0width$b}\"", width = *bits as usize)),
            ", ",
            ",\n    ",
        )?;
        writeln!(out, "\n  );")?;
    }
    // Without a first value, each comparison would warn at the start of a simulation.
    let signals = registers.iter().chain(wires).map(|(name, value)| (name.as_str(), value.bits));
    let others = roms
        .iter()
        .map(|rom| (rom.name.as_str(), rom.bits))
        .chain(circuit.size_bits.map(|bits| ("size", bits)));
    signals.chain(others).try_for_each(|(name, bits)| {
        writeln!(out, "  signal {name} : unsigned{} := (others => '0');", range(bits))
    })?;
    writeln!(
        out,
        "  signal restart{} : boolean;\nbegin",
        if circuit.is_last.is_some() { ", is_last" } else { "" }
    )?;

    circuit.size_bits.map(|_| writeln!(out, "  size <= unsigned(k);")).transpose()?;
    wires.iter().try_for_each(|(name, value)| writeln!(out, "  {name} <= {};", word(value)))?;
    circuit.is_last.iter().try_for_each(|last| writeln!(out, "  is_last <= {};", test(last)))?;
    writeln!(
        out,
        "  restart <= rst = '1'{};",
        if circuit.comes_round { "" } else { " or is_last" }
    )?;

    writeln!(
        out,
        "\n  process (clk)\n  begin\n    if rising_edge(clk) then\n      if rst = '1' or en = '1' then"
    )?;
    registers
        .iter()
        .try_for_each(|(name, next)| writeln!(out, "        {name} <= {};", word(next)))?;
    writeln!(out, "      end if;")?;
    for Rom { name, address, is_read_each_step, .. } in roms {
        let when = if *is_read_each_step { "rst = '1' or en = '1'" } else { "rst = '1'" };
        writeln!(
            out,
            "      if {when} then {name} <= {name}_rom(to_integer({})); end if;",
            word(address)
        )?;
    }
    writeln!(out, "    end if;\n  end process;\n")?;
    for (port, fields) in outputs {
        for (t, field) in (0..).zip(fields) {
            let (high, low) = ((t + 1) * field.bits - 1, t * field.bits);
            writeln!(out, "  {port}({high} downto {low}) <= std_logic_vector({});", word(field))?;
        }
    }
    writeln!(
        out,
        "{}end architecture;",
        if circuit.shows_last { "  last <= '1' when is_last else '0';\n" } else { "" }
    )
}

fn function(
    Function { name, bits: [given, bits], runs }: &Function,
    out: &mut dyn Write,
) -> Result<()> {
    writeln!(
        out,
        "  function {name}(x : unsigned{}) return unsigned is\n  begin\n    case to_integer(x) is",
        range(*given)
    )?;
    let mut first = 0;
    for &(last, value) in &runs[..runs.len() - 1] {
        let range = if first == last { String::new() } else { format!(" to {last}") };
        writeln!(out, "      when {first}{range} => return to_unsigned({value}, {bits});")?;
        first = last + 1;
    }
    let last = runs[runs.len() - 1].1;
    writeln!(
        out,
        "      when others => return to_unsigned({last}, {bits});\n    end case;\n  end function;\n"
    )
}
