//! Interleaves bytes and packed bits on a Cortex-M3, and compares with values that were worked out
//! from the families' definitions. `cargo run --release` runs it under QEMU.

#![no_std]
#![no_main]

use core::fmt::{Display, Write};

use cortex_m_semihosting::{debug, hio};
use interleaver::formula::{Block, Formula, Qpp, require};
use interleaver::stream::Convolutional;
use interleaver::{BitOrder, Interleaver, LengthError, describe, interleaver};

interleaver! {
    const REDEI = redei, q = 251, n = 11, a = 6;
    const SKOLEM = skolem, sequence = [2, 5, 2, 6, 1, 1, 5, 3, 4, 6, 3, 0, 4];
    #[unsafe(link_section = ".fast")]
    static M17 = m17;
    const M17_ROUTED = m17, routed = true;
}

/// FNV-1a, 32 bits.
fn digest(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811C_9DC5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// `expected` holds the digests of the interleaved bytes and of the interleaved bits.
fn check(pi: impl Interleaver, name: &str, expected: [u32; 2]) -> Result<(), LengthError> {
    let frame: [u8; 368] = core::array::from_fn(|i| ((i * 151 + 7) % 251) as u8);
    let (mut buffer, mut packed) = ([0; 368], [0; 46]);
    let (input, output) = (&frame[..pi.len()], &mut buffer[..pi.len()]);

    pi.interleave(input, output)?;
    assert_eq!(digest(output), expected[0]);
    pi.deinterleave_in_place(output)?;
    assert_eq!(output, input);
    pi.interleave_in_place(output)?;
    assert_eq!(digest(output), expected[0]);

    let packed = &mut packed[..pi.len().div_ceil(8)];
    pi.interleave_bits(&input[..packed.len()], packed, BitOrder::MsbFirst)?;
    assert_eq!(digest(packed), expected[1]);
    print(format_args!("ok: {name}"));
    Ok(())
}

/// The small loops that only a microcontroller runs.
fn check_without_tables() -> Result<(), LengthError> {
    let (frame, mut output): ([u8; 40], _) = (core::array::from_fn(|i| i as u8), [0; 40]);
    require(Qpp::lte(40)).interleave(&frame, &mut output)?;
    assert_eq!(&output, interleaver!(lte, k = 40).forward());

    let block = interleaver!(block, rows = 5, cols = 8);
    assert_eq!(
        (&block.apply(&frame), &block.apply_inverse(&frame)),
        (block.forward(), block.inverse())
    );
    assert_eq!(
        block.apply_bits(&[0xFF, 0, 0, 0, 0], BitOrder::MsbFirst),
        [0x84, 0x21, 0x08, 0x42, 0x10]
    );
    let ragged = require(Block::ragged(5, 3));
    ragged.deinterleave(&[0, 3, 1, 4, 2], &mut output[..5])?;
    ragged.interleave_bits(&[0b11], &mut output[5..6], BitOrder::LsbFirst)?;
    assert_eq!(output[..6], [0, 1, 2, 3, 4, 0b101]);

    let mut symbols = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    require(Convolutional::forney(3, 2)).start([0u8; 7])?.process(&mut symbols);
    assert_eq!(symbols, [1, 0, 0, 4, 0, 0, 7, 2, 0, 10, 5]);
    print("ok: formulas, a transposition and a stream");
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    check(REDEI, describe!(REDEI), [0x7032_6878, 0x4E5A_F023]).unwrap();
    check(SKOLEM, describe!(SKOLEM), [0xC1A6_E2D0, 0x18EA_C85D]).unwrap();
    check(M17, describe!(M17), [0x183E_3602, 0x31DB_6BA3]).unwrap();
    check(M17_ROUTED, describe!(M17_ROUTED), [0x183E_3602, 0x31DB_6BA3]).unwrap();
    check_without_tables().unwrap();
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    print(info);
    exit(debug::EXIT_FAILURE)
}

fn print(line: impl Display) {
    // With no host to print to, the exit status still tells.
    let _ = hio::hstdout().map(|mut host| writeln!(host, "{line}"));
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
