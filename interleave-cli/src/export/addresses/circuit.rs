//! A clocked circuit of unsigned numbers, which each language prints.
//!
//! Every width is explicit, and both sides of an operator have the same one. That is what a linter asks for.

use super::comment::Comment;
use crate::export::text::bits_for;

/// A number of so many bits.
#[derive(Clone, PartialEq)]
pub(super) struct Word {
    pub(super) bits: u32,
    pub(super) kind: Box<Kind>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Kind {
    Number(u32),
    Signal(String),
    /// Some bits of a signal, from this one up.
    Slice(String, u32),
    /// Side by side, the highest first.
    Join(Vec<Word>),
    /// `+` or `-`, which wrap round.
    Sum(Word, char, Word),
    Choice(Test, Word, Word),
    Call(String, Word),
}

#[derive(Clone, PartialEq)]
pub(super) enum Test {
    Less(Word, Word),
    Equal(Word, Word),
    /// `rst`, or the last step of a circuit that does not come round by itself.
    Restart,
}

impl Word {
    pub(super) fn new(bits: u32, kind: Kind) -> Self {
        Self { bits, kind: kind.into() }
    }

    pub(super) fn number(bits: u32, value: u32) -> Self {
        Self::new(bits, Kind::Number(value))
    }

    pub(super) fn signal(bits: u32, name: &str) -> Self {
        Self::new(bits, Kind::Signal(name.into()))
    }

    /// A number as wide as this word.
    pub(super) fn like(&self, value: u32) -> Self {
        Self::number(self.bits, value)
    }

    pub(super) fn is_zero(&self) -> bool {
        *self.kind == Kind::Number(0)
    }

    /// Parts without bits are left out.
    pub(super) fn join(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().filter(|part| part.bits > 0).collect();
        match parts.len() {
            1 => parts.remove(0),
            _ => Self::new(parts.iter().map(|part| part.bits).sum(), Kind::Join(parts)),
        }
    }

    pub(super) fn widened(&self, bits: u32) -> Self {
        match *self.kind {
            Kind::Number(value) => Self::number(bits, value),
            _ => Self::join([Self::number(bits - self.bits, 0), self.clone()]),
        }
    }

    /// Only a signal can be cut.
    pub(super) fn slice(&self, low: u32, bits: u32) -> Self {
        match &*self.kind {
            _ if bits == self.bits => self.clone(),
            Kind::Signal(name) => Self::new(bits, Kind::Slice(name.clone(), low)),
            Kind::Slice(name, start) => Self::new(bits, Kind::Slice(name.clone(), start + low)),
            _ => unreachable!("only signals are cut"),
        }
    }

    /// The other word is widened to this one.
    pub(super) fn plus(self, other: &Self) -> Self {
        if other.is_zero() {
            self
        } else {
            Self::new(self.bits, Kind::Sum(self.clone(), '+', other.widened(self.bits)))
        }
    }

    pub(super) fn is(&self, value: u32) -> Test {
        Test::Equal(self.clone(), self.like(value))
    }

    pub(super) fn is_below(&self, value: u32) -> Test {
        Test::Less(self.clone(), self.like(value))
    }
}

impl Test {
    pub(super) fn choose(self, yes: Word, no: Word) -> Word {
        Word::new(yes.bits, Kind::Choice(self, yes, no))
    }
}

#[derive(Default)]
pub(super) struct Circuit {
    pub(super) comment: Comment,
    /// Apart from `clk`, `rst` and `en`: the input `k`, with this many bits.
    pub(super) size_bits: Option<u32>,
    /// Each is its fields side by side, the lowest first.
    pub(super) outputs: Vec<(&'static str, Vec<Word>)>,
    /// Whether the output `last` shows `is_last`.
    pub(super) shows_last: bool,
    pub(super) is_last: Option<Test>,
    /// Whether the registers reach their first values by themselves after the last step.
    pub(super) comes_round: bool,
    pub(super) functions: Vec<Function>,
    /// Each stands after those that it uses.
    pub(super) wires: Vec<(String, Word)>,
    /// With their next values, which they take when `rst` or `en` is high.
    pub(super) registers: Vec<(String, Word)>,
    pub(super) roms: Vec<Rom>,
}

/// A function that is constant on runs of its argument.
pub(super) struct Function {
    pub(super) name: String,
    /// Of the argument, and of the result.
    pub(super) bits: [u32; 2],
    /// The last argument of each run, and its value.
    pub(super) runs: Vec<(u32, u32)>,
}

/// A memory, and the register of the same name that it is read into.
pub(super) struct Rom {
    pub(super) name: String,
    pub(super) bits: u32,
    pub(super) words: Vec<u128>,
    pub(super) address: Word,
    /// If not, it is read only during a reset.
    pub(super) is_read_each_step: bool,
}

impl Circuit {
    pub(super) fn wire(&mut self, name: &str, value: Word) -> Word {
        let signal = Word::signal(value.bits, name);
        self.wires.push((name.into(), value));
        signal
    }

    /// Says what the register `signal` starts with, and what follows.
    pub(super) fn register(&mut self, signal: &Word, first: Word, next: Word) {
        let Kind::Signal(name) = &*signal.kind else { unreachable!("a register has a name") };
        self.registers.push((name.clone(), Test::Restart.choose(first.widened(signal.bits), next)));
    }

    /// Whether the newest register is about to take its first value.
    pub(super) fn starts_again(&self) -> Test {
        match self.registers.last().map(|(_, value)| &*value.kind) {
            Some(Kind::Choice(Test::Restart, first, next)) => {
                Test::Equal(next.clone(), first.clone())
            }
            _ => unreachable!("a register chooses between its first value and its next"),
        }
    }

    /// `values[argument]`. Calls under one name share their function.
    pub(super) fn look_up(&mut self, name: &str, values: &[u32], argument: &Word) -> Word {
        let bits = bits_for(values.iter().max().map_or(0, |&most| most as usize + 1));
        if values.iter().all(|&value| value == values[0]) {
            return Word::number(bits, values[0]);
        }
        if self.functions.iter().all(|known| known.name != name) {
            let values: Vec<(u32, u32)> = (0..).zip(values.iter().copied()).collect();
            let runs = values.chunk_by(|a, b| a.1 == b.1).map(|run| run[run.len() - 1]).collect();
            self.functions.push(Function { name: name.into(), bits: [argument.bits, bits], runs });
        }
        Word::new(bits, Kind::Call(name.into(), argument.clone()))
    }

    /// `a + b + carry` modulo `radix`, and the carry out. The wires' names start with `name`.
    fn add_digit(&mut self, name: &str, radix: &Radix, [a, b, carry]: [&Word; 3]) -> (Word, Word) {
        let (bits, shift) = (radix.bits, radix.shift);
        let sum = self.wire(&format!("{name}_sum"), a.widened(bits + 1).plus(b).plus(carry));
        if shift == bits {
            return (sum.slice(0, bits), sum.slice(bits, 1));
        }
        // The radix ends in `shift` zeros, so only the bits above those can change.
        let top = bits - shift;
        self.comment.note("Each x_sum is a sum, and x_over is that less the modulus. Where x_over is negative, the sum stays.");
        if shift > 0 {
            let (modulus, unit) = (&radix.shown, 1 << shift);
            let high = match &*radix.top.kind {
                Kind::Number(number) => number.to_string(),
                _ => format!("modulus{}", radix.suffix),
            };
            self.comment.note(format!(
                "Modulo {modulus}, only a sum's bits from {shift} up can change, so x_over subtracts {high} = {modulus}/{unit} from those."
            ));
        }
        let over = Kind::Sum(sum.slice(shift, top + 1), '-', radix.top.widened(top + 1));
        let over = self.wire(&format!("{name}_over"), Word::new(top + 1, over));
        let wraps = over.slice(top, 1).is(0);
        let reduced = wraps.clone().choose(over.slice(0, top), sum.slice(shift, top));
        (
            Word::join([reduced, sum.slice(0, shift)]),
            wraps.choose(Word::number(1, 1), Word::number(1, 0)),
        )
    }

    /// The sum of two numbers that have a digit for each radix, the lowest first, modulo the radices' product.
    pub(super) fn add(
        &mut self,
        name: &str,
        radices: &[Radix],
        a: &[Word],
        b: &[Word],
    ) -> Vec<Word> {
        let mut carry = Word::number(1, 0);
        let digit = |(k, radix): (usize, &Radix)| {
            if k + 1 == radices.len() && radix.shift == radix.bits {
                return a[k].widened(radix.bits).plus(&b[k]).plus(&carry);
            }
            let sum;
            (sum, carry) =
                self.add_digit(&format!("{name}{}", radix.suffix), radix, [&a[k], &b[k], &carry]);
            sum
        };
        radices.iter().enumerate().map(digit).collect()
    }
}

/// The modulus of a digit: `top` times 2^`shift`.
#[derive(Clone)]
pub(super) struct Radix {
    /// What ends the names of signals that hold such a digit.
    pub(super) suffix: &'static str,
    /// Of a digit.
    pub(super) bits: u32,
    pub(super) top: Word,
    pub(super) shift: u32,
    /// What the comment calls it.
    pub(super) shown: String,
}
