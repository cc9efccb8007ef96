//! A table's points (x, π(x)), filed by square cells so that a point's neighbours are found at once.

use crate::math::measures::spread::Metric;
use crate::prelude::*;

const NONE: u32 = u32::MAX;

pub(crate) struct Grid {
    metric: Metric,
    /// The distance wanted between points.
    wanted: u32,
    /// The side of a cell, and the cells in a row.
    side: u32,
    width: u32,
    /// The first x in each cell.
    heads: Box<[u32]>,
    /// For each x: its y, and the next x in its cell.
    points: Box<[[u32; 2]]>,
    /// The last point that `shortfall` found too close.
    pub(crate) rival: [u32; 2],
}

impl Grid {
    /// A grid with no points yet.
    pub(crate) fn new(len: u32, metric: Metric, wanted: u32) -> Self {
        // About one point to a cell.
        let side = len.isqrt() + 1;
        let width = (len + wanted) / side + 1;
        let heads = vec![NONE; (width * width) as usize].into();
        Self {
            metric,
            wanted,
            side,
            width,
            heads,
            points: vec![[0, NONE]; len as usize].into(),
            rival: [0; 2],
        }
    }

    /// A grid with all points of a table.
    pub(crate) fn of(table: &[u32], metric: Metric, wanted: u32) -> Self {
        let mut grid = Self::new(table.len() as u32, metric, wanted);
        (0..).zip(table).for_each(|(x, &y)| grid.insert([x, y]));
        grid
    }

    pub(crate) fn insert(&mut self, [x, y]: [u32; 2]) {
        let head = &mut self.heads[(x / self.side * self.width + y / self.side) as usize];
        self.points[x as usize] = [y, *head];
        *head = x;
    }

    pub(crate) fn remove(&mut self, [x, y]: [u32; 2]) {
        let after = self.points[x as usize][1];
        let mut link = &mut self.heads[(x / self.side * self.width + y / self.side) as usize];
        while *link != x {
            let next = *link;
            link = &mut self.points[next as usize][1];
        }
        *link = after;
    }

    /// The sum, over the points in other columns, of how much too close they are to this one.
    pub(crate) fn shortfall(&mut self, point: [u32; 2]) -> u32 {
        let ([x, y], wanted, side) = (point, self.wanted, self.side);
        let (low, high) = (if y > wanted { (y - wanted) / side } else { 0 }, (y + wanted) / side);
        let (mut column, mut sum) = (if x > wanted { (x - wanted) / side } else { 0 }, 0);
        while column * side < x + wanted {
            let (mut cell, last) = (column * self.width + low, column * self.width + high);
            while cell <= last {
                let mut other = self.heads[cell as usize];
                while other != NONE {
                    let [other_y, next] = self.points[other as usize];
                    let distance = self.metric.distance(point, [other, other_y]);
                    if distance < wanted && other != x {
                        sum += wanted - distance;
                        self.rival = [other, other_y];
                    }
                    other = next;
                }
                cell += 1;
            }
            column += 1;
        }
        sum
    }
}
