//! A machine as a module in Verilog-2001.

use std::io::{Result, Write};

use super::Language;
use super::machine::{Function, Machine, Register, Rom};
use crate::export::text::bits_for;

pub(super) const LANGUAGE: Language = Language {
    comment: "//",
    choice: |condition, yes, no| format!("{condition} ? {yes} : {no}"),
    write,
};

/// The bits of a number below `range`.
fn word(range: usize) -> String {
    format!("[{}:0]", bits_for(range) - 1)
}

fn write(machine: &Machine, name: &str, out: &mut dyn Write) -> Result<()> {
    let Machine { len, bits, steps, registers, roms, addresses, .. } = machine;
    let (address, all_bits) = (word(*len), addresses.len() as u32 * bits);
    writeln!(
        out,
        "module {name} (\n  input clk,\n  input rst,\n  input en,\n  output [{}:0] addr\n);",
        all_bits - 1
    )?;
    if !registers.is_empty() {
        writeln!(
            out,
            "  function {address} add(input {address} a, input {address} b);\n    reg [{bits}:0] sum;\n    begin"
        )?;
        let len = format!("{}'d{len}", bits + 1);
        writeln!(
            out,
            "      sum = a + b;\n      add = sum < {len} ? sum : sum - {len};\n    end\n  endfunction\n"
        )?;
    }
    machine.functions.iter().try_for_each(|one| function(one, &address, out))?;
    registers.iter().try_for_each(|Register { name, range, .. }| {
        writeln!(out, "  reg {} {name};", word(*range))
    })?;
    for Rom { name, range, words } in roms {
        writeln!(
            out,
            "  reg {0} {name};\n  reg {0} {name}_rom [0:{1}];\n  initial begin",
            word(*range),
            steps - 1
        )?;
        words
            .iter()
            .enumerate()
            .try_for_each(|(j, word)| writeln!(out, "    {name}_rom[{j}] = {word};"))?;
        writeln!(out, "  end")?;
    }
    if machine.counts {
        writeln!(
            out,
            "  reg {0} step;\n  wire restart = rst || step == {1};\n  wire {0} next_step = restart ? 0 : step + 1;",
            word(*steps),
            steps - 1
        )?;
    } else {
        writeln!(out, "  wire restart = rst;")?;
    }

    writeln!(out, "\n  always @(posedge clk)\n    if (rst || en) begin")?;
    if machine.counts {
        writeln!(out, "      step <= next_step;")?;
    }
    registers.iter().try_for_each(|Register { name, first, next, .. }| {
        writeln!(out, "      {name} <= restart ? {first} : {next};")
    })?;
    roms.iter()
        .try_for_each(|Rom { name, .. }| writeln!(out, "      {name} <= {name}_rom[next_step];"))?;
    writeln!(out, "    end\n")?;
    for (t, address) in (0..).zip(addresses) {
        writeln!(out, "  assign addr[{}:{}] = {address};", (t + 1) * bits - 1, t * bits)?;
    }
    writeln!(out, "endmodule")
}

fn function(function: &Function, result: &str, out: &mut dyn Write) -> Result<()> {
    let Function { name, domain, runs } = function;
    let (last, others) = (runs[runs.len() - 1].1, &runs[..runs.len() - 1]);
    writeln!(out, "  function {result} {name}(input {} x);", word(*domain))?;
    if function.has_few_runs() {
        let chain: String =
            others.iter().map(|(end, value)| format!("x <= {end} ? {value} : ")).collect();
        writeln!(out, "    {name} = {chain}{last};")?;
    } else {
        writeln!(out, "    case (x)")?;
        function
            .values()
            .take(domain - 1)
            .try_for_each(|(x, value)| writeln!(out, "      {x}: {name} = {value};"))?;
        writeln!(out, "      default: {name} = {last};\n    endcase")?;
    }
    writeln!(out, "  endfunction\n")
}
