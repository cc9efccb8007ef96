//! The interleavers of one size. Each is a row below: its name, its length, its first entries (which
//! its example checks) and its table.

use interleave_runtime::formula::{BitReversal, Block, Linear, Qpp};

use crate::catalogue::Plan;
use crate::catalogue::plan::of_formula;
use crate::invocation::Request;
use crate::math::tables::{grouped, invert, tabulate};
use crate::prelude::*;

macro_rules! presets {
    ($($(#[$doc:meta])+ $name:ident -> $marker:ident, $len:literal, $first:tt = $table:expr;)*) => {
        $(
            $(#[$doc])+
            pub mod $name {
                use super::*;

                family! {
                    $(#[$doc])+
                    ///
                    /// ```
                    #[doc = concat!("let pi = interleaver::generator::", stringify!($name), "().build()?;")]
                    #[doc = concat!("assert_eq!(pi.forward().len(), ", stringify!($len), ");")]
                    #[doc = concat!("assert!(pi.forward().starts_with(&", stringify!($first), "));")]
                    /// # Ok::<(), interleaver::generator::Error>(())
                    /// ```
                    $name() -> $marker {}
                    example: ""
                }

                fn plan<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
                    Plan::work($len, |_| Ok($table))
                }
            }
        )*

        /// The modules alone, for `standards` to show.
        pub(super) mod modules {
            pub use super::{$($name),*};
        }

        families! { $($name),* }
    };
}

presets! {
    /// M17: a self-inverse QPP.
    m17 -> M17, 368, [0, 137, 90, 227] = of_formula(Qpp::new(368, 45, 92))?;

    /// WSPR: each bit goes to the next reversed counter that is in range.
    wspr -> Wspr, 162, [0, 81, 41, 122] = invert(&of_formula(BitReversal::new(162))?);

    /// JT9: as WSPR, with more bits.
    jt9 -> Jt9, 206, [0, 103, 52, 155] = invert(&of_formula(BitReversal::new(206))?);

    /// JT65's symbols.
    jt65 -> Jt65, 63, [0, 7, 14, 21] = of_formula(Block::new(9, 7))?;

    /// GSM's control channels: four bursts of 114 bits.
    gsm -> Gsm, 456, [0, 228, 64, 292] =
        invert(&tabulate(456, |k| 114 * (k % 4) + 2 * (49 * k % 57) + k % 8 / 4));

    /// DMR's block product turbo code: bit i goes to 181·i mod 196.
    dmr -> Dmr, 196, [0, 13, 26, 39] = invert(&of_formula(Linear::new(196, 181, 0))?);

    /// P25's data blocks, and DMR's at rate 3/4.
    p25_data -> P25Data, 196, [0, 1, 2, 3, 16] = grouped(&of_formula(Block::ragged(49, 4))?, 4);

    /// P25's voice frames.
    p25_voice -> P25Voice, 144, [0, 24, 48, 72, 96, 120, 25] =
        tabulate(144, |i| 24 * ((i % 6) ^ (i / 6 % 2)) + i / 6);

    /// D-STAR's header.
    dstar -> Dstar, 660, [0, 24, 48, 72] = of_formula(Block::ragged(660, 24))?;

    /// System Fusion's frames of 100 dibits.
    ysf -> Ysf, 200, [0, 1, 10, 11] = grouped(&of_formula(Block::new(20, 5))?, 2);

    /// The CC1101 transceiver: four bytes, most significant bit first.
    cc1101 -> Cc1101, 32, [30, 31, 22, 23] = grouped(&tabulate(16, |j| 15 - 4 * (j % 4) - j / 4), 2);

    /// Galileo's I/NAV pages.
    galileo -> Galileo, 240, [0, 8, 16, 24] = of_formula(Block::new(30, 8))?;
}
