//! A circuit as a module in Verilog-2001.

use std::io::{Result, Write};

use super::Language;
use super::circuit::{Circuit, Function, Kind, Rom, Test, Word};

pub(super) const LANGUAGE: Language = Language { comment: "//", write };

fn range(bits: u32) -> String {
    format!("[{}:0]", bits - 1)
}

fn word(value: &Word) -> String {
    match &*value.kind {
        Kind::Number(number) => format!("{}'d{number}", value.bits),
        Kind::Signal(name) => name.clone(),
        Kind::Slice(name, low) => format!("{name}[{}:{low}]", low + value.bits - 1),
        Kind::Join(parts) => {
            format!("{{{}}}", parts.iter().map(word).collect::<Vec<_>>().join(", "))
        }
        Kind::Sum(a, sign, b) => format!("{} {sign} {}", word(a), word(b)),
        Kind::Choice(condition, yes, no) => {
            format!("({} ? {} : {})", test(condition), word(yes), word(no))
        }
        Kind::Call(name, argument) => format!("{name}({})", word(argument)),
    }
}

fn test(condition: &Test) -> String {
    match condition {
        Test::Less(a, b) => format!("{} < {}", word(a), word(b)),
        Test::Equal(a, b) => format!("{} == {}", word(a), word(b)),
        Test::Restart => "restart".into(),
    }
}

fn write(circuit: &Circuit, name: &str, out: &mut dyn Write) -> Result<()> {
    let Circuit { outputs, wires, registers, roms, .. } = circuit;
    write!(out, "module {name} (\n  input clk,\n  input rst,\n  input en")?;
    circuit.size_bits.map(|bits| write!(out, ",\n  input {} k", range(bits))).transpose()?;
    for (port, fields) in outputs {
        write!(out, ",\n  output {} {port}", range(fields.iter().map(|field| field.bits).sum()))?;
    }
    writeln!(out, "{}\n);", if circuit.shows_last { ",\n  output last" } else { "" })?;
    circuit.functions.iter().try_for_each(|one| function(one, out))?;
    registers
        .iter()
        .try_for_each(|(name, next)| writeln!(out, "  reg {} {name};", range(next.bits)))?;
    for Rom { name, bits, words, .. } in roms {
        writeln!(
            out,
            "  reg {0} {name};\n  reg {0} {name}_rom [0:{1}];\n  initial begin",
            range(*bits),
            words.len() - 1
        )?;
        words
            .iter()
            .enumerate()
            .try_for_each(|(j, word)| writeln!(out, "    {name}_rom[{j}] = {bits}'d{word};"))?;
        writeln!(out, "  end")?;
    }

    writeln!(out, "\n  wire restart;")?;
    circuit.size_bits.map(|bits| writeln!(out, "  wire {} size = k;", range(bits))).transpose()?;
    wires.iter().try_for_each(|(name, value)| {
        writeln!(out, "  wire {} {name} = {};", range(value.bits), word(value))
    })?;
    circuit
        .is_last
        .iter()
        .try_for_each(|last| writeln!(out, "  wire is_last = {};", test(last)))?;
    writeln!(
        out,
        "  assign restart = rst{};",
        if circuit.comes_round { "" } else { " || is_last" }
    )?;

    writeln!(out, "\n  always @(posedge clk) begin\n    if (rst || en) begin")?;
    registers
        .iter()
        .try_for_each(|(name, next)| writeln!(out, "      {name} <= {};", word(next)))?;
    writeln!(out, "    end")?;
    for Rom { name, address, is_read_each_step, .. } in roms {
        let when = if *is_read_each_step { "rst || en" } else { "rst" };
        writeln!(out, "    if ({when}) {name} <= {name}_rom[{}];", word(address))?;
    }
    writeln!(out, "  end\n")?;
    for (port, fields) in outputs {
        for (t, field) in (0..).zip(fields) {
            writeln!(
                out,
                "  assign {port}[{}:{}] = {};",
                (t + 1) * field.bits - 1,
                t * field.bits,
                word(field)
            )?;
        }
    }
    writeln!(out, "{}endmodule", if circuit.shows_last { "  assign last = is_last;\n" } else { "" })
}

fn function(
    Function { name, bits: [given, bits], runs }: &Function,
    out: &mut dyn Write,
) -> Result<()> {
    let ((end, last), others) = (runs[runs.len() - 1], &runs[..runs.len() - 1]);
    writeln!(out, "  function {} {name}(input {} x);", range(*bits), range(*given))?;
    // With more runs, a `case` makes better logic than a chain of comparisons.
    if runs.len() <= 4 || 4 * runs.len() <= (end as usize).min(64) {
        let chain: String = others
            .iter()
            .map(|(end, value)| format!("x <= {given}'d{end} ? {bits}'d{value} : "))
            .collect();
        writeln!(out, "    {name} = {chain}{bits}'d{last};")?;
    } else {
        writeln!(out, "    case (x)")?;
        for x in 0..end {
            let value = runs[runs.partition_point(|&(end, _)| end < x)].1;
            writeln!(out, "      {given}'d{x}: {name} = {bits}'d{value};")?;
        }
        writeln!(out, "      default: {name} = {bits}'d{last};\n    endcase")?;
    }
    writeln!(out, "  endfunction\n")
}
