//! Running the generator's decoder with AVX2 where the CPU has it. The results are the same without.

use interleave_generator::__private::{LANES, Lanes};

/// Work that can run on any kind of lanes.
pub(super) trait Job {
    type Output;

    fn run<L: Lanes>(self) -> Self::Output;
}

pub(super) fn run_fastest<J: Job>(job: J) -> J::Output {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the feature was just detected.
        return unsafe { avx2::run(job) };
    }
    job.run::<[i16; LANES]>()
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Job, LANES, Lanes};

    #[target_feature(enable = "avx2")]
    pub(super) fn run<J: Job>(job: J) -> J::Output {
        job.run::<Vector>()
    }

    /// Only `run` names this type, so wherever there is one, the CPU has AVX2.
    #[derive(Clone, Copy)]
    struct Vector(__m256i);

    macro_rules! operations {
        ($($name:ident $intrinsic:ident),*) => {$(
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                // SAFETY: the CPU has AVX2, as the type says.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        )*};
    }

    impl Lanes for Vector {
        operations!(plus _mm256_adds_epi16, minus _mm256_subs_epi16, least _mm256_min_epi16);

        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = "avx2")]
            fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: the CPU has AVX2, as the type says.
            unsafe { with_avx2(work) }
        }

        #[inline(always)]
        fn load(values: &[i16; LANES]) -> Self {
            // SAFETY: the sizes are equal, and any bits make a vector.
            Self(unsafe { transmute::<[i16; LANES], __m256i>(*values) })
        }

        #[inline(always)]
        fn values(self) -> [i16; LANES] {
            // SAFETY: the sizes are equal, and any bits make integers.
            unsafe { transmute(self.0) }
        }

        #[inline(always)]
        fn scaled(self, limit: Self) -> Self {
            // SAFETY: the CPU has AVX2, as the type says.
            unsafe {
                let magnitude = _mm256_abs_epi16(self.0);
                let scaled = _mm256_sub_epi16(magnitude, _mm256_srli_epi16::<2>(magnitude));
                Self(_mm256_sign_epi16(_mm256_min_epi16(scaled, limit.0), self.0))
            }
        }
    }
}
