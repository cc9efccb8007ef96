//! What the optional arguments that several families share are, for the docs of their setters.

#[rustfmt::skip]
macro_rules! meaning {
    ($key:ident $own:literal) => { $own };
    (a) => { "a field element: Dickson's or Rédei's parameter, or the first coefficient of (ax + b)/(cx + d)." };
    (alpha) => { "the primitive root of a prime field, by default the least." };
    (b) => { "a coefficient of (ax + b)/(cx + d). Left out, it is chosen." };
    (f1) => { "a coefficient of f1·i + f2·i². Left out, it is chosen." };
    (n) => { "the exponent, or a Skolem sequence's order. Left out, it is chosen." };
    (odd) => { "whether the symbol's number is odd." };
    (poly) => { "the field's primitive polynomial, by default Conway's." };
    (q) => { "the field's size, a prime power. Left out, it is chosen from `len`." };
    (seed) => { "which of the many such tables is made." };
    (step) => { "how far each entry lies from the one before. Left out, it is chosen for spread." };
    (c) => { meaning!(b) };
    (d) => { meaning!(b) };
    (f2) => { meaning!(f1) };
}
