//! Which vector instructions this CPU has.

#[cfg(x86)]
mod detect {
    use super::Kind;

    cpufeatures::new!(avx2, "avx2");
    cpufeatures::new!(avx512, "avx2", "avx512f", "avx512bw");
    cpufeatures::new!(vbmi, "avx2", "avx512f", "avx512bw", "avx512vbmi");

    #[inline(always)]
    pub(super) fn has(kind: Kind) -> bool {
        match kind {
            Kind::Avx512Vbmi => cfg!(avx512) && vbmi::get(),
            Kind::Avx512 => cfg!(avx512) && avx512::get(),
            Kind::Avx2 => avx2::get(),
            Kind::Neon => false,
            Kind::Portable => true,
        }
    }
}

#[cfg(not(x86))]
mod detect {
    use super::Kind;

    #[inline(always)]
    pub(super) fn has(kind: Kind) -> bool {
        kind == Kind::Portable || cfg!(neon) && kind == Kind::Neon
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Avx512Vbmi,
    Avx512,
    Avx2,
    Neon,
    Portable,
}

/// A set of kernels that this CPU can run. Only detection makes one, so holding it is the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Kind);

impl Backend {
    /// Every back end that this CPU can run, the best first.
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds = [Kind::Avx512Vbmi, Kind::Avx512, Kind::Avx2, Kind::Neon, Kind::Portable];
        kinds.into_iter().filter(|&kind| detect::has(kind)).map(Self)
    }

    /// The fastest back end. The CPU is asked once, and its answer kept.
    #[inline(always)]
    pub fn best() -> Self {
        match () {
            () if detect::has(Kind::Avx512Vbmi) => Self(Kind::Avx512Vbmi),
            () if detect::has(Kind::Avx512) => Self(Kind::Avx512),
            () => Self::narrow(),
        }
    }

    /// The fastest back end short of AVX-512, which only the networks use.
    #[inline(always)]
    pub(crate) fn narrow() -> Self {
        match () {
            () if detect::has(Kind::Avx2) => Self(Kind::Avx2),
            () if detect::has(Kind::Neon) => Self(Kind::Neon),
            () => Self(Kind::Portable),
        }
    }

    /// A name for reports.
    pub const fn name(self) -> &'static str {
        match self.0 {
            Kind::Avx512Vbmi => "avx512vbmi",
            Kind::Avx512 => "avx512",
            Kind::Avx2 => "avx2",
            Kind::Neon => "neon",
            Kind::Portable => "portable",
        }
    }

    #[inline(always)]
    pub(crate) const fn kind(self) -> Kind {
        self.0
    }

    /// Whether this is NEON, or one of the x86 back ends, which all have AVX2.
    #[inline(always)]
    pub(crate) const fn has_vectors(self) -> bool {
        !matches!(self.0, Kind::Portable)
    }
}
