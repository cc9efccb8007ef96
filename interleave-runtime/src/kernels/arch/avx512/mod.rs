//! The AVX-512 back end, which has only the networks.

pub(in crate::kernels) mod bits;
pub(in crate::kernels) mod lanes;
