//! The families, each with its definition. Their functions are also at the root of the generator.

pub mod arp;
pub mod bit_reversal;
pub mod block;
pub mod burst;
pub mod compose;
pub mod concat;
pub mod cycles;
pub mod dickson;
pub mod extended_skolem;
pub mod generalized_skolem;
pub mod golden;
pub mod helical;
pub mod high_spread;
pub mod hooked_skolem;
pub mod linear;
pub mod map;
pub mod mobius;
pub mod monomial;
pub mod polynomial;
pub mod qpp;
pub mod random;
pub mod redei;
pub mod round_robin;
pub mod s_random;
pub mod skolem;
pub mod table;
pub mod takeshita_costello;
pub mod turbo;
pub mod welch_costas;

families! {
    monomial, dickson, mobius, redei, polynomial,
    skolem, hooked_skolem, extended_skolem, generalized_skolem,
    cycles, concat, compose, high_spread, turbo,
    block, burst, round_robin, helical, linear, qpp, arp, bit_reversal, golden,
    welch_costas, takeshita_costello,
    random, s_random, map, table;
    also { block::ragged_block, generalized_skolem::generalized_skolem_of_len }
}
