//! A burst on a DVB-like link, spread so that the outer code can correct every packet.
//!
//! A packet has 204 bytes, of which Reed–Solomon corrects any 8. Forney's interleaver with 12 branches
//! deals neighbouring bytes of the link to 12 different packets, and so multiplies that by 12.

use interleaver::formula::require;
use interleaver::stream::Convolutional;

const PACKET: usize = 204;
const CORRECTABLE: usize = 8;
const SENDER: Convolutional = require(Convolutional::forney(12, 17));
const RECEIVER: Convolutional = SENDER.inverted();
const BURST: usize = SENDER.branches() * CORRECTABLE;

/// The most wrong bytes in any packet after a burst of `len` bytes from `start`.
fn worst_packet(start: usize, len: usize) -> Result<usize, interleaver::LengthError> {
    let sent: Vec<u8> =
        (0..40 * PACKET).map(|i| if i % PACKET == 0 { 0x47 } else { (i % 251) as u8 }).collect();
    let mut sender = SENDER.start([0; SENDER.memory_len()])?;
    let mut receiver = RECEIVER.start([0; RECEIVER.memory_len()])?;

    let mut link = sent.clone();
    link.chunks_mut(PACKET).for_each(|packet| sender.process(packet));
    link[start..start + len].iter_mut().for_each(|byte| *byte = !*byte);
    receiver.process(&mut link);

    let packets = link[SENDER.latency()..].chunks(PACKET).zip(sent.chunks(PACKET));
    Ok(packets
        .map(|(got, sent)| got.iter().zip(sent).filter(|(a, b)| a != b).count())
        .max()
        .unwrap_or(0))
}

fn main() -> Result<(), interleaver::LengthError> {
    println!(
        "{} bytes of memory at each end, {} bytes of delay",
        SENDER.memory_len(),
        SENDER.latency()
    );
    for len in [BURST, BURST + 1] {
        let mut worst = 0;
        for start in 15 * PACKET..16 * PACKET {
            worst = worst.max(worst_packet(start, len)?);
        }
        println!("a burst of {len} bytes, wherever it starts, leaves at most {worst} in a packet");
        assert_eq!(worst <= CORRECTABLE, len == BURST);
    }
    Ok(())
}
