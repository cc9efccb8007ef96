//! What each optional argument is, for the docs of its setter.

#[rustfmt::skip]
macro_rules! meaning {
    (a) => { "a field element: Dickson's or Rédei's parameter, or the first coefficient of (ax + b)/(cx + d)." };
    (alpha) => { "the primitive root of a prime field, by default the least." };
    (as_written) => { "whether the list is trusted as it is written, with no warning." };
    (b) => { "a coefficient of (ax + b)/(cx + d). Left out, it is chosen." };
    (base) => { "whether the entries count from 0 or from 1." };
    (carriers) => { "the data subcarriers of 802.11n or ac: 52, 108 or 234." };
    (column_order) => { "the columns, in the order in which they are read." };
    (double_slot) => { "whether the frame fills two slots." };
    (f1) => { "a coefficient of f1·i + f2·i². Left out, it is chosen." };
    (fec_block) => { "the number of the FEC block within its time interleaving block, from 0." };
    (feedback) => { "the encoders' feedback polynomial. Write it in octal, as `0o13`, which is the default." };
    (feedforward) => { "the encoders' feedforward polynomial, by default `0o15`." };
    (format) => { "how the file's numbers are laid out." };
    (holes) => { "how many places stay fixed." };
    (indices) => { "the entries, counted from 0 or from 1." };
    (n) => { "the exponent, or a Skolem sequence's order. Left out, it is chosen." };
    (name) => { "which of the file's arrays or columns is read." };
    (odd) => { "whether the symbol's number is odd." };
    (offset) => { "the first entry, by default 0." };
    (order) => { "whether a matrix is read by rows or by columns." };
    (partial) => { "whether the middle segment is received alone (one-seg)." };
    (poly) => { "the field's primitive polynomial, by default Conway's." };
    (q) => { "the field's size, a prime power. Left out, it is chosen from `len`." };
    (radix) => { "the radix of the file's bare digits: 2, 8, 10 or 16." };
    (reduced) => { "whether a symbol carries two bits fewer, as in a header." };
    (reversed) => { "whether the columns are read last to first, as for 8PSK at rate 3/5." };
    (rv) => { "the redundancy version, from 0 to 3." };
    (s) => { "the least distance that near entries are sent apart, by default ⌊√(len/2)⌋." };
    (seed) => { "which of the many such tables is made." };
    (select) => { "which of the file's tables is read, from 0." };
    (sequence) => { "the symbols, with 0 for a hole." };
    (skip) => { "how many of the file's first numbers are passed over." };
    (step) => { "how far each entry lies from the one before. Left out, it is chosen for spread." };
    (stream) => { "the spatial stream, from 0 to 3, in a frame of up to four streams." };
    (stride) => { "what each of the file's numbers is divided by." };
    (take) => { "how many of the file's numbers are used." };
    (terms) => { "the `(coefficient, exponent)` of each term." };
    (c) => { meaning!(b) };
    (d) => { meaning!(b) };
    (f2) => { meaning!(f1) };
}
