//! Elementary number theory.

use core::ops::RangeInclusive;

use crate::prelude::*;

/// The greatest common divisor.
pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[inline(always)]
pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

pub(crate) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    power(1 % modulus, base, exponent, |a, b| mul_mod(a, b, modulus))
}

/// `base` to the `exponent`, by squaring, in any monoid.
pub fn power<T: Copy>(one: T, mut base: T, mut exponent: u64, mul: impl Fn(T, T) -> T) -> T {
    let mut result = one;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = mul(result, base);
        }
        base = mul(base, base);
        exponent >>= 1;
    }
    result
}

/// The inverse of a unit, from 1 to `modulus`.
pub fn inverse_mod(unit: u64, modulus: u64) -> u64 {
    let (mut old, mut new) = ((i128::from(modulus), 0), (i128::from(unit % modulus), 1));
    while new.0 != 0 {
        let quotient = old.0 / new.0;
        (old, new) = (new, (old.0 - quotient * new.0, old.1 - quotient * new.1));
    }
    (old.1 - 1).rem_euclid(modulus.into()) as u64 + 1
}

/// `(prime, exponent)` by rising prime. Trial division: no caller has two prime factors over 2^25.
pub fn factor(mut n: u64) -> Vec<(u64, u32)> {
    let (mut factors, mut prime) = (Vec::new(), 2);
    while prime * prime <= n {
        let mut exponent = 0;
        while n % prime == 0 {
            n /= prime;
            exponent += 1;
        }
        if exponent > 0 {
            factors.push((prime, exponent));
        }
        prime += 1 + (prime & 1);
    }
    if n > 1 {
        factors.push((n, 1));
    }
    factors
}

/// `(p, m)` if `q` is p^m.
pub(crate) fn prime_power(q: u64) -> Option<(u64, u32)> {
    match factor(q)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// In rising order.
pub(crate) fn divisors(n: u64) -> Vec<u64> {
    let mut divisors = vec![1];
    for (prime, exponent) in factor(n) {
        let multiples = |&d: &u64| (0..=exponent).map(move |k| d * prime.pow(k));
        divisors = divisors.iter().flat_map(multiples).collect();
    }
    divisors.sort_unstable();
    divisors
}

/// The order of a group element, given a multiple of it and a test for "this power is 1".
pub(crate) fn order(multiple: u64, is_one: impl Fn(u64) -> bool) -> u64 {
    let mut order = multiple;
    for (prime, _) in factor(multiple) {
        while order % prime == 0 && is_one(order / prime) {
            order /= prime;
        }
    }
    order
}

/// The valid values in `range` nearest below and above `value`.
pub(crate) fn neighbours(
    value: u64,
    range: RangeInclusive<u64>,
    valid: impl Fn(u64) -> bool,
) -> Vec<u64> {
    let mut above = value.max(*range.start())..=*range.end();
    let mut below = (*range.start()..=value.min(*range.end())).rev();
    let other = |&candidate: &u64| candidate != value && valid(candidate);
    [below.find(other), above.find(other)].into_iter().flatten().collect()
}

/// Euler's φ: how many numbers below `n` share no factor with it.
pub(crate) fn totient(n: u64) -> u64 {
    factor(n).iter().fold(n, |count, (p, _)| count / p * (p - 1))
}
