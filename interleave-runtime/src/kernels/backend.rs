//! Which vector instructions this CPU has.

#[cfg(all(x86, not(miri)))]
mod detect {
    use super::Instructions;

    cpufeatures::new!(avx2, "avx2");
    cpufeatures::new!(avx512, "avx2", "avx512f", "avx512bw");
    cpufeatures::new!(vbmi, "avx2", "avx512f", "avx512bw", "avx512vbmi");

    #[inline(always)]
    pub(super) fn has(set: Instructions) -> bool {
        match set {
            Instructions::Avx512Vbmi => cfg!(avx512) && vbmi::get(),
            Instructions::Avx512 => cfg!(avx512) && avx512::get(),
            Instructions::Avx2 => avx2::get(),
            Instructions::Neon => false,
            Instructions::Portable => true,
        }
    }
}

// Miri runs few intrinsics, so under it no CPU has vectors.
#[cfg(any(not(x86), miri))]
mod detect {
    use super::Instructions;

    #[inline(always)]
    pub(super) fn has(set: Instructions) -> bool {
        set == Instructions::Portable || cfg!(all(neon, not(miri))) && set == Instructions::Neon
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instructions {
    Avx512Vbmi,
    Avx512,
    Avx2,
    Neon,
    Portable,
}

/// A set of kernels that this CPU can run. Only detection makes one, so holding it is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Instructions);

impl Backend {
    /// For tests and benchmarks: every back end, the best first, or its name if this CPU cannot run it.
    pub fn all() -> impl Iterator<Item = Result<Self, &'static str>> {
        let sets = [
            Instructions::Avx512Vbmi,
            Instructions::Avx512,
            Instructions::Avx2,
            Instructions::Neon,
            Instructions::Portable,
        ];
        sets.into_iter()
            .map(|set| if detect::has(set) { Ok(Self(set)) } else { Err(Self(set).name()) })
    }

    /// The fastest back end. The CPU is asked once, and its answer kept.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn best() -> Self {
        match () {
            () if detect::has(Instructions::Avx512Vbmi) => Self(Instructions::Avx512Vbmi),
            () if detect::has(Instructions::Avx512) => Self(Instructions::Avx512),
            () => Self::narrow(),
        }
    }

    /// The fastest back end short of AVX-512, which only the networks use.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) fn narrow() -> Self {
        match () {
            () if detect::has(Instructions::Avx2) => Self(Instructions::Avx2),
            () if detect::has(Instructions::Neon) => Self(Instructions::Neon),
            () => Self(Instructions::Portable),
        }
    }

    /// A name for reports.
    pub const fn name(self) -> &'static str {
        match self.0 {
            Instructions::Avx512Vbmi => "avx512vbmi",
            Instructions::Avx512 => "avx512",
            Instructions::Avx2 => "avx2",
            Instructions::Neon => "neon",
            Instructions::Portable => "portable",
        }
    }

    #[inline(always)]
    pub(crate) const fn instructions(self) -> Instructions {
        self.0
    }

    /// Whether this is NEON, or one of the x86 back ends, which all have AVX2.
    #[inline(always)]
    pub(crate) const fn has_vectors(self) -> bool {
        !matches!(self.0, Instructions::Portable)
    }
}
