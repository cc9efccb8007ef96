//! Ctrl-C. It ends the process, unless a command has asked to finish its work first.

use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, process, thread};

use crate::output;

/// The exit status after Ctrl-C, as shells give it.
pub const STATUS: u8 = 130;

static COUNT: AtomicU32 = AtomicU32::new(0);
static SURVIVED: AtomicU32 = AtomicU32::new(0);

/// Makes Ctrl-C remove any unfinished file before it ends the process.
pub fn watch() {
    // Without a handler, the signal still ends the process.
    let _ = ctrlc::set_handler(|| {
        if COUNT.fetch_add(1, SeqCst) >= SURVIVED.load(SeqCst) {
            let _no_more_writing = output::abandon();
            process::exit(STATUS.into());
        }
    });
}

/// Lets the process survive Ctrl-C this many times.
pub fn survive(times: u32) {
    SURVIVED.store(times, SeqCst);
}

/// How often it has come.
pub fn count() -> u32 {
    COUNT.load(SeqCst)
}

/// The result of `work`, or `None` as soon as Ctrl-C has come `times` times. Nothing then waits for the work,
/// so the process should end soon.
pub fn unless<T: Send + 'static>(
    times: u32,
    work: impl FnOnce() -> T + Send + 'static,
) -> Option<T> {
    let (sender, receiver) = mpsc::channel();
    let worker = (count() < times).then(|| thread::spawn(move || drop(sender.send(work()))))?;
    while count() < times {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(result) => return Some(result),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => panic::resume_unwind(worker.join().err()?),
        }
    }
    None
}
