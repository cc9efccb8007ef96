//! The AVX2 back end. AVX-512 CPUs run it for all but the networks.

pub(in crate::kernels) mod bits;
pub(in crate::kernels) mod lanes;
pub(in crate::kernels) mod unpacked;
pub(in crate::kernels) mod vector;
