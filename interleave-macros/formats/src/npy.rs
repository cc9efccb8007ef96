//! NumPy's `.npy`: a Python dictionary that describes the array, then its elements.

use super::data::{Data, Entry};
use super::reading::Reading;
use crate::prelude::*;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// `bytes` is what follows the magic.
pub(super) fn read(bytes: &[u8], reading: &Reading) -> Result<Data> {
    reading.refuse_name()?;
    if reading.radix.is_some() {
        let cause = "a NumPy file has no digits for a radix to apply to";
        return Err(Refusal::of("radix", cause).remedy(Remedy::Drop));
    }
    let help = "save it with `numpy.save(path, pi.astype(int).ravel())`";
    let refuse = |cause: &str| Err(Refusal::new(cause).help(help));
    let Some((Header { descr, fortran_order, shape }, body)) = header(bytes) else {
        return refuse("its NumPy header is cut short or damaged");
    };
    let ([order @ (b'<' | b'>' | b'|'), kind @ (b'i' | b'u'), width @ (b'1' | b'2' | b'4' | b'8')]
    | [order @ (b'<' | b'>'), kind @ b'f', width @ (b'4' | b'8')]) = *descr.as_bytes()
    else {
        return refuse(&format!(
            "its elements are of type {descr:?}, which is no integer or float"
        ));
    };
    let (big_endian, width, len) = (order == b'>', usize::from(width - b'0'), body.len() as u64);
    let count = shape.iter().fold(1u64, |count, &side| count.saturating_mul(side));
    if count.saturating_mul(width as u64) != len {
        let promise = format!("its header promises {count} elements of {width} bytes");
        return refuse(&format!("{promise}, but {len} bytes follow"));
    }
    let sides: Vec<u64> = shape.into_iter().filter(|&side| side != 1).collect();
    if fortran_order && sides.len() > 1 {
        return refuse(
            "it is a matrix stored by columns, which may be meant by rows or by columns",
        );
    }
    let mut data = Data { binary: true, ..Data::settled(Vec::with_capacity(count as usize)) };
    for (line, element) in (0..).zip(body.chunks_exact(width)) {
        let value = whole(element, kind, big_endian).ok_or_else(|| {
            Refusal::new(format!("position {line} is not a whole number from 0 to 2^24"))
        })?;
        data.entries.push(Entry { value, line });
    }
    if let [_, .., row] = sides[..] {
        (data.rows, data.settled) =
            ((0..count as usize).step_by(row.max(1) as usize).collect(), false);
    }
    Ok(data)
}

struct Header<'a> {
    descr: &'a str,
    fortran_order: bool,
    shape: Vec<u64>,
}

fn header(bytes: &[u8]) -> Option<(Header<'_>, &[u8])> {
    let (len, rest) = match bytes {
        [1, _, a, b, rest @ ..] => (u16::from_le_bytes([*a, *b]).into(), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (text, body) = rest.split_at_checked(len.try_into().ok()?)?;
    let text = core::str::from_utf8(text).ok()?;
    let value = |key: &str| Some(text.split_once(key)?.1.split_once(':')?.1.trim_start());
    let sides = value("shape")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    // Python 2 wrote an `L` after long integers.
    let sides = sides.filter(|side| !side.is_empty());
    let shape = sides.map(|side| side.trim_end_matches('L').parse().ok()).collect::<Option<_>>()?;
    let descr = value("descr")?;
    let descr = if descr.starts_with('[') { "record" } else { descr.split(['\'', '"']).nth(1)? };
    let fortran_order = value("fortran_order")?.starts_with("True");
    Some((Header { descr, fortran_order, shape }, body))
}

fn whole(element: &[u8], kind: u8, big_endian: bool) -> Option<u32> {
    let (len, mut bits, mut i) = (element.len(), 0u64, 0);
    while i < len {
        bits = bits << 8 | element[if big_endian { i } else { len - 1 - i }] as u64;
        i += 1;
    }
    let float = match (kind, len) {
        (b'f', 4) => f32::from_bits(bits as u32).into(),
        (b'f', _) => f64::from_bits(bits),
        (b'i', _) if bits >> (8 * len - 1) == 1 => return None,
        _ => return bits.try_into().ok(),
    };
    Some(float as u32).filter(|&value| f64::from(value) == float)
}
