//! Streams beside a queue for each branch.

use std::collections::VecDeque;

use interleaver::stream::Convolutional;

use crate::timing::compare;

struct Queues(Vec<VecDeque<u8>>, usize);

impl Queues {
    fn process(&mut self, symbols: &mut [u8]) {
        for symbol in symbols {
            let queue = &mut self.0[self.1];
            queue.push_back(*symbol);
            *symbol = queue.pop_front().unwrap();
            self.1 = if self.1 + 1 == self.0.len() { 0 } else { self.1 + 1 };
        }
    }
}

pub fn run() {
    for (name, branches, step, call) in [
        ("DVB", 12, 17, 8 * 204),
        ("DVB", 12, 17, 204),
        ("DVB", 12, 17, 1),
        ("Meteor", 36, 2048, 8192),
    ] {
        let delays = Convolutional::forney(branches, step).unwrap();
        let mut stream = delays.start(vec![0u8; delays.memory_len()]).unwrap();
        let mut queues =
            Queues((0..branches).map(|branch| vec![0; branch * step].into()).collect(), 0);
        let (work, call) = (format!("Stream, {name}, {call} a call"), std::hint::black_box(call));
        compare(
            &work,
            "a `VecDeque` a branch",
            call.max(1632),
            |_, data| data.chunks_mut(call).for_each(|part| stream.process(part)),
            |_, data| data.chunks_mut(call).for_each(|part| queues.process(part)),
        );
    }
}
