/// When to stop simulating.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    /// The most frames.
    pub frames: u64,
    /// Enough lost frames.
    pub lost: u64,
}

/// What happened at one noise level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// Eb/N0.
    pub decibels: f64,
    /// The frames sent.
    pub frames: u64,
    /// Those that were never right.
    pub lost: u64,
    /// The wrong bits in those.
    pub bit_errors: u64,
    /// The information bits of a frame.
    pub frame_bits: u64,
}

impl Point {
    /// Before any frame of `len` bits is sent.
    pub fn empty(decibels: f64, len: usize) -> Self {
        Self { decibels, frames: 0, lost: 0, bit_errors: 0, frame_bits: len as u64 }
    }

    /// The frame error rate.
    pub fn rate(&self) -> f64 {
        self.lost as f64 / self.frames as f64
    }

    /// The bit error rate.
    pub fn bit_rate(&self) -> f64 {
        self.bit_errors as f64 / (self.frames as f64 * self.frame_bits as f64)
    }

    /// Wilson's 95% interval, which stays sound when few frames or none are lost.
    pub fn interval(&self) -> (f64, f64) {
        let (z, n, p) = (1.96, self.frames as f64, self.rate());
        let centre = p + z * z / (2.0 * n);
        let half = z * (p * (1.0 - p) / n + z * z / (4.0 * n * n)).sqrt();
        let scale = 1.0 + z * z / n;
        (
            if self.lost == 0 { 0.0 } else { (centre - half) / scale },
            ((centre + half) / scale).min(1.0),
        )
    }
}
