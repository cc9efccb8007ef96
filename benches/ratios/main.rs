//! Formulas, transpositions, packed bits, streams, the decoder and the reader, each beside a peer in the same run.
//!
//!     cargo bench --bench ratios -- [PART OF A ROW'S NAME]
//!
//! It prints a Markdown table.

mod batches;
mod blocks;
mod constants;
mod decoder;
mod formulas;
mod frames;
mod reader;
mod streams;
mod tables;
mod timing;
mod windows;

fn main() {
    println!(
        "| Work | Peer | Ours, ns | Peer, ns | Peer's time over ours |\n|---|---|--:|--:|--:|"
    );
    blocks::run();
    windows::run();
    formulas::run();
    constants::run();
    frames::run();
    batches::run();
    tables::run();
    streams::run();
    decoder::run();
    reader::run();
}
