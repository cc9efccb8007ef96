//! A generalized Skolem interleaver: applied three times, it restores the frame, so twice undoes it.

use interleaver::{Interleaver, interleaver};

fn main() -> Result<(), interleaver::LengthError> {
    let pi = interleaver!(generalized_skolem, j = 3, len = 1024);
    println!("{}", pi.spec());

    let mut frame: Vec<usize> = (0..pi.len()).collect();
    for pass in 1..=3 {
        pi.interleave_in_place(&mut frame)?;
        let at_home = frame.iter().enumerate().filter(|(place, symbol)| place == *symbol).count();
        println!("after pass {pass}, {at_home} symbols are where they began");
    }
    assert!(frame.is_sorted());
    Ok(())
}
