//! Sentences with numbers in them, which can be written in `const` too.

use core::fmt;

use crate::join::write_number;

/// A template in which each `{}` stands for the next number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Message {
    template: &'static str,
    numbers: [usize; 3],
}

/// Room for the longest template and three numbers of 20 digits.
type Room = [u8; 200];

impl Message {
    pub(crate) const fn new(template: &'static str, numbers: [usize; 3]) -> Self {
        Self { template, numbers }
    }

    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
        panic!("{}", self.write(&mut [0; size_of::<Room>()]))
    }

    const fn write<'a>(&self, room: &'a mut Room) -> &'a str {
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
        match core::str::from_utf8(room.split_at(len).0) {
            Ok(text) => text,
            Err(_) => self.template,
        }
    }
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
