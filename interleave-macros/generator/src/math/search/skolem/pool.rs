use crate::math::random::Random;
use crate::math::tables::tabulate;
use crate::prelude::*;

/// A set of small numbers from which a random one can be drawn.
pub(super) struct Pool {
    members: Box<[u32]>,
    slots: Box<[u32]>,
    len: u32,
}

impl Pool {
    /// The numbers below `len`.
    pub(super) fn all(len: u32) -> Self {
        let members: Box<[u32]> = tabulate(len, |i| i).into();
        Self { slots: members.clone(), members, len }
    }

    pub(super) fn all_but(len: u32, missing: u32) -> Self {
        let mut pool = Self::all(len);
        pool.remove(missing);
        pool
    }

    #[inline(always)]
    pub(super) fn len(&self) -> u32 {
        self.len
    }

    pub(super) fn members(&self) -> &[u32] {
        &self.members[..self.len as usize]
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, member: u32) {
        (self.members[self.len as usize], self.slots[member as usize]) = (member, self.len);
        self.len += 1;
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, member: u32) {
        self.len -= 1;
        let (slot, last) = (self.slots[member as usize], self.members[self.len as usize]);
        (self.members[slot as usize], self.slots[last as usize]) = (last, slot);
    }

    #[inline(always)]
    pub(super) fn draw(&self, random: &mut Random) -> u32 {
        self.members[random.below(self.len) as usize]
    }
}
