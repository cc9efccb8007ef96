//! Streams against their definition, however they are cut into calls.

use std::collections::VecDeque;
use std::fmt::Debug;

use fastrand::Rng;
use interleaver::stream::Convolutional;
use interleaver::{Buffer, Interleaver, interleaver};

fn check<T: Copy + PartialEq + Debug>(
    stream: Convolutional,
    delays: &[usize],
    value: fn(usize) -> T,
    random: &mut Rng,
) {
    let (branches, longest) = (delays.len(), *delays.iter().max().unwrap());
    assert_eq!(
        (stream.memory_len(), stream.latency()),
        (delays.iter().sum::<usize>() + 1, branches * longest)
    );
    let len = 2 * stream.latency() + 6000;
    let expected = (0..len).map(|t| {
        t.checked_sub(branches * delays[t % branches]).map_or(value(0), |source| value(source + 1))
    });
    let mut symbols: Vec<T> = (1..=len).map(value).collect();
    let mut running = stream.start(vec![value(0); stream.memory_len()]).unwrap();
    let mut rest = &mut symbols[..];
    while !rest.is_empty() {
        let most = [1, 1, 30, 700, 5000][random.usize(..5)];
        let (call, later) = rest.split_at_mut(random.usize(..=most).min(rest.len()));
        running.process(call);
        rest = later;
    }
    assert!(symbols.into_iter().eq(expected), "{delays:?}");
    assert_eq!(running.branch(), len % branches);
}

#[test]
fn any_delays_in_any_cuts() {
    let mut random = Rng::with_seed(6);
    for round in 0..120 {
        let (branches, step) = (random.usize(1..20), random.usize(..20));
        let mut delays: Vec<usize> = (0..branches)
            .map(|branch| if round % 2 == 0 { step * branch } else { random.usize(..=10 * step) })
            .collect();
        let listed = delays.clone();
        let mut stream = if round % 2 == 0 {
            Convolutional::forney(branches, step)
        } else {
            Convolutional::with_delays(&listed)
        }
        .unwrap();
        for _ in 0..3 {
            match round % 3 {
                0 => check(stream, &delays, |t| (t % 251) as u8, &mut random),
                1 => check(stream, &delays, |t| t as f32, &mut random),
                _ => check(stream, &delays, |t| (t as u8, t as u16), &mut random),
            }
            let longest = *delays.iter().max().unwrap();
            delays.iter_mut().for_each(|delay| *delay = longest - *delay);
            stream = stream.inverted();
        }
    }
}

#[test]
fn setting_the_branch_keeps_what_each_holds() {
    let (delays, mut random) = ([3, 0, 7, 1, 4], Rng::with_seed(7));
    let mut memory = [0; 16];
    let mut stream = Convolutional::with_delays(&delays).unwrap().start(&mut memory[..]).unwrap();
    let mut queues = delays.map(|delay| VecDeque::from(vec![0; delay]));
    for _ in 0..300 {
        let first = random.usize(..5);
        stream.set_branch(first).unwrap();
        let input: Vec<u32> = (0..random.usize(..120)).map(|_| random.u32(..)).collect();
        let mut output = input.clone();
        stream.process(&mut output);
        for ((t, symbol), found) in (first..).zip(input).zip(output) {
            queues[t % 5].push_back(symbol);
            assert_eq!(queues[t % 5].pop_front(), Some(found));
        }
    }
    assert!(stream.set_branch(5).unwrap_err().to_string().contains("0 to 4, but branch = 5"));
}

/// A speech frame's even bits go in its own four bursts, and its odd bits in the next frame's.
#[test]
fn gsm_speech_is_a_table_and_a_stream() {
    let frames: Vec<usize> = (1..=3 * 456).collect();
    let mut sent = frames.clone();
    sent.chunks_mut(456).for_each(|frame| interleaver!(gsm).interleave_in_place(frame).unwrap());
    Convolutional::with_delays(&[0, 228]).unwrap().start(vec![0; 229]).unwrap().process(&mut sent);
    for (n, k) in (0..2).flat_map(|n| (0..456).map(move |k| (n, k))) {
        assert_eq!(
            sent[114 * (4 * n + k % 8) + 2 * (49 * k % 57) + k % 8 / 4],
            frames[456 * n + k]
        );
    }
}

#[test]
fn mistakes_name_their_cause() {
    assert!(Convolutional::forney(0, 1).unwrap_err().to_string().contains("at least 1 branch"));
    assert!(Convolutional::with_delays(&[]).is_err());
    assert!(Convolutional::forney(3, usize::MAX / 4).unwrap_err().to_string().contains("overflow"));
    assert!(
        Convolutional::with_delays(&[0, usize::MAX / 2 + 1])
            .unwrap_err()
            .to_string()
            .contains("overflow")
    );
    let error = Convolutional::forney(3, 2).unwrap().start([0u8; 6]).unwrap_err();
    assert_eq!((error.buffer(), error.expected(), error.actual()), (Buffer::Memory, 7, 6));
}

#[test]
fn a_struct_owns_a_scaled_stream_and_resets_it() {
    struct Dab(interleaver::stream::Stream<'static, u8, Vec<u8>>);
    static PATTERN: [usize; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
    for factor in [0, 1, 3] {
        let delays = Convolutional::scaled(&PATTERN, factor).unwrap();
        let mut dab = Dab(delays.start(vec![7; delays.memory_len()]).unwrap());
        dab.0.process(&mut [9; 37]);
        dab.0.reset(0);
        let input: Vec<u8> = (0..2000).map(|t| (t % 251 + 1) as u8).collect();
        let mut symbols = input.clone();
        dab.0.process(&mut symbols);
        let expected =
            |t: usize| t.checked_sub(16 * factor * PATTERN[t % 16]).map_or(0, |t| input[t]);
        assert!((0..2000).all(|t| symbols[t] == expected(t)));
    }
    assert!(Convolutional::scaled(&PATTERN, usize::MAX / 16).is_err());
}

#[test]
fn memory_that_changes_its_length_causes_no_panic() {
    struct Fickle(Vec<u8>, fastrand::Rng, bool);
    impl AsMut<[u8]> for Fickle {
        fn as_mut(&mut self) -> &mut [u8] {
            let is_honest = !std::mem::replace(&mut self.2, true) || self.1.bool();
            let len = if is_honest { 31 } else { self.1.usize(..self.0.len()) };
            &mut self.0[..len]
        }
    }
    let memory = Fickle(vec![0; 90], fastrand::Rng::with_seed(1), false);
    let mut stream = Convolutional::forney(3, 10).unwrap().start(memory).unwrap();
    for round in 0..2000 {
        stream.process(&mut vec![1; round % 70]);
        assert_eq!((stream.set_branch(round % 3), stream.branch()), (Ok(()), round % 3));
    }
}
