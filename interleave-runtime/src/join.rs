//! Joining texts and numbers into a constant string. A crate for this would be an eighth of a user's
//! first build.

/// A piece of the string.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// Itself.
    Text(&'static str),
    /// Its decimal digits.
    Number(usize),
}

const fn digit_count(number: usize) -> usize {
    if number == 0 { 1 } else { number.ilog10() as usize + 1 }
}

/// Writes the digits from `start` on, and returns where they end.
pub(crate) const fn write_number(mut number: usize, room: &mut [u8], start: usize) -> usize {
    let end = start + digit_count(number);
    let mut place = end;
    while place > start {
        place -= 1;
        room[place] = b'0' + (number % 10) as u8;
        number /= 10;
    }
    end
}

/// The bytes that the parts take together.
pub const fn len(mut parts: &[Part]) -> usize {
    let mut len = 0;
    while let [part, rest @ ..] = parts {
        len += match part {
            Part::Text(text) => text.len(),
            Part::Number(number) => digit_count(*number),
        };
        parts = rest;
    }
    len
}

/// The parts one after another. `LEN` must be their [`len`].
pub const fn bytes<const LEN: usize>(mut parts: &[Part]) -> [u8; LEN] {
    let (mut room, mut end) = ([0; LEN], 0);
    while let [part, rest @ ..] = parts {
        match part {
            Part::Text(text) => {
                let mut left = text.as_bytes();
                while let [byte, others @ ..] = left {
                    room[end] = *byte;
                    (end, left) = (end + 1, others);
                }
            }
            Part::Number(number) => end = write_number(*number, &mut room, end),
        }
        parts = rest;
    }
    room
}

/// What [`bytes`] gave, as the string that it is.
pub const fn text(bytes: &[u8]) -> &str {
    match core::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => panic!("whole strings and digits are UTF-8"),
    }
}

/// The `&'static str` of constant parts, each written `Text(..)` or `Number(..)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __join {
    ($($kind:ident($value:expr)),* $(,)?) => {{
        // Items have no hygiene, so these names must be none that the values could use.
        const __INTERLEAVER_PARTS: &[$crate::__private::join::Part] =
            &[$($crate::__private::join::Part::$kind($value)),*];
        const __INTERLEAVER_BYTES: &[::core::primitive::u8; $crate::__private::join::len(__INTERLEAVER_PARTS)] =
            &$crate::__private::join::bytes(__INTERLEAVER_PARTS);
        const __INTERLEAVER_TEXT: &::core::primitive::str = $crate::__private::join::text(__INTERLEAVER_BYTES);
        __INTERLEAVER_TEXT
    }};
}
