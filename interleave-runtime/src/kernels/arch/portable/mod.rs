//! The back end for every CPU, which has only the network for bits.

pub(in crate::kernels) mod bits;
