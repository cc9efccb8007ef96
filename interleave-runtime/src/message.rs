//! Sentences with numbers in them, which can be written in `const` too.

use core::fmt;

/// A template in which each `{}` stands for the next number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Message {
    template: &'static str,
    numbers: [usize; 3],
}

/// Room for the longest template and three numbers of 20 digits.
type Room = [u8; 200];

impl Message {
    /// Numbers that have no `{}` are ignored.
    pub const fn new(template: &'static str, numbers: [usize; 3]) -> Self {
        Self { template, numbers }
    }

    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
        panic!("{}", self.write(&mut [0; size_of::<Room>()]))
    }

    /// `text` and then the message, with the count of their bytes.
    pub const fn after<const LEN: usize>(&self, text: &str) -> ([u8; LEN], usize) {
        let mut room = [0; LEN];
        let (mut len, text) = (0, text.as_bytes());
        while len < text.len() {
            room[len] = text[len];
            len += 1;
        }
        len += self.write(room.split_at_mut(len).1).len();
        (room, len)
    }

    /// The first `len` bytes, which are whole strings and digits.
    pub const fn text(room: &[u8], len: usize) -> &str {
        match core::str::from_utf8(room.split_at(len).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }

    const fn write<'a>(&self, room: &'a mut [u8]) -> &'a str {
        let (mut template, mut numbers) = (self.template.as_bytes(), self.numbers.as_slice());
        let mut len = 0;
        while len + 20 < room.len() {
            match (template, numbers) {
                ([b'{', b'}', rest @ ..], [number, others @ ..]) => {
                    len = write_number(*number, room, len);
                    (template, numbers) = (rest, others);
                }
                ([byte, rest @ ..], _) => {
                    room[len] = *byte;
                    (len, template) = (len + 1, rest);
                }
                ([], _) => break,
            }
        }
        Self::text(room, len)
    }
}

/// Writes the digits from `start` on, and returns where they end.
const fn write_number(mut number: usize, room: &mut [u8], start: usize) -> usize {
    let end = start + if number == 0 { 1 } else { number.ilog10() as usize + 1 };
    let mut place = end;
    while place > start {
        place -= 1;
        room[place] = b'0' + (number % 10) as u8;
        number /= 10;
    }
    end
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.write(&mut [0; size_of::<Room>()]))
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Message {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.write(&mut [0; size_of::<Room>()]));
    }
}
