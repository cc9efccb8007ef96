pub const PI: &[u8; 4] = &[2, 0, 0b11, 1u8];
pub fn first() -> u8 { PI[0] }
