//! The NEON back end.

pub(in crate::kernels) mod bits;
pub(in crate::kernels) mod lanes;
pub(in crate::kernels) mod vector;
