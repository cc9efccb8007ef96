//! Which network to run on each back end.

use core::mem::MaybeUninit;

use super::lanes::Job;
use super::shape::{self, BIT_ROW_BYTES};
use crate::BitOrder;
use crate::kernels::arch;
use crate::kernels::backend::{Backend, Instructions};

/// `u8` or `u16`, which have no padding. `Index` seals it, and the back ends go by its size.
pub trait Lane: crate::Index {}
impl Lane for u8 {}
impl Lane for u16 {}

impl Backend {
    /// A row costs the same however little of it a frame fills: as much as gathering some elements.
    #[inline(always)]
    pub(crate) fn lanes_beat_gather(self, element_bytes: usize, len: usize) -> bool {
        let row_cost: usize = match (self.instructions(), element_bytes) {
            (Instructions::Avx512Vbmi, 1) => 16,
            (Instructions::Avx512Vbmi | Instructions::Avx512, 2) => 24,
            (Instructions::Portable, _) | (_, 0 | 2..) => return false,
            _ => 40,
        };
        len / row_cost >= shape::Lanes::new(len).rows
    }

    /// Whether the network for bytes beats the kernel for an aligned table of only 8 windows.
    #[cfg(hosted_simd)]
    #[inline(always)]
    pub(crate) fn lanes_beat_8_windows(self) -> bool {
        self.instructions() == Instructions::Avx512Vbmi
    }

    #[inline(always)]
    pub(crate) fn bits_beat_gather(self, len: usize) -> bool {
        len >= if self.has_vectors() { 128 } else { 256 }
    }

    /// Runs a network for integers. It returns `false`, having written nothing, if this back end
    /// has none for `L`, the frame is shorter than a row, or the lengths do not fit the shape.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn permute_lanes<L: Lane>(
        self,
        network: &[u8],
        input: &[L],
        output: &mut [L],
        scratch: &mut [MaybeUninit<L>],
    ) -> bool {
        let Some(job) = Job::new(network, input, output, scratch) else {
            return false;
        };
        match (self.instructions(), size_of::<L>()) {
            // SAFETY: the CPU has this back end's instructions, and the lanes are bytes.
            #[cfg(avx512)]
            (Instructions::Avx512Vbmi, 1) => unsafe { arch::avx512::lanes::bytes(job.cast()) },
            // SAFETY: the CPU has this back end's instructions, and the lanes are words.
            #[cfg(avx512)]
            (Instructions::Avx512Vbmi | Instructions::Avx512, 2) => unsafe {
                arch::avx512::lanes::words(job.cast())
            },
            // SAFETY: every back end with vectors has those of `narrow`, and the lanes are bytes.
            #[cfg(simd)]
            (_, 1) if self.has_vectors() => unsafe { arch::narrow::lanes::bytes(job.cast()) },
            _ => false,
        }
    }

    /// Runs a network for `len` bits. It writes nothing if a buffer is too short.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn permute_bits(
        self,
        network: &[u8],
        len: usize,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
        scratch: &mut [[u8; BIT_ROW_BYTES]],
    ) {
        let Some(rows) = scratch.get_mut(..shape::bit_rows(len)) else { return };
        let Some(frame) = rows.as_flattened_mut().get_mut(..input.len()) else { return };
        frame.copy_from_slice(input);
        self.permute_bit_rows(network, rows);
        let Some(frame) = rows.as_flattened().get(..output.len()) else { return };
        output.copy_from_slice(frame);
        // The network leaves spare bits where they were, whatever the input had in them.
        if let Some(last) = output.last_mut() {
            let spare = len.wrapping_neg() % 8;
            *last &= match order {
                BitOrder::MsbFirst => 0xFF << spare,
                BitOrder::LsbFirst => 0xFF >> spare,
            };
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn permute_bit_rows(self, network: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
        match self.instructions() {
            // SAFETY: both back ends were detected with AVX-512F.
            #[cfg(avx512)]
            Instructions::Avx512Vbmi | Instructions::Avx512 => unsafe {
                arch::avx512::bits::run(network, rows)
            },
            // SAFETY: every back end with vectors has those of `narrow`.
            #[cfg(simd)]
            _ if self.has_vectors() => unsafe { arch::narrow::bits::run(network, rows) },
            _ => arch::portable::bits::run(network, rows),
        }
    }
}
