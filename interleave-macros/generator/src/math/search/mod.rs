//! The searches. Every rule, constant and use of randomness here is frozen: a change would change
//! tables that users have stored data with. Digest tests pin them.

pub(crate) mod aligned;
mod grid;
mod layout;
pub(crate) mod mobius;
pub(crate) mod skolem;
pub(crate) mod spread;

pub(crate) use grid::Grid;
pub(crate) use layout::{Layout, MAX_SEARCHED_LEN};
